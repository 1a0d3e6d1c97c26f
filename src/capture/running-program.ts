import type { Breakpoints, DeviceId, Machine, Stop } from "../../devices/machine.ts";
import { branch, StateError } from "../../devices/state.ts";
import { badInput, RetroshotError, usage } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import { count, hex } from "../core/text.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { type Condition, describeCondition, type Location } from "./condition.ts";
import { framebufferPicture } from "./framebuffer.ts";
import { findLabel, type Labels } from "./labels.ts";
import { faultError } from "./settle.ts";
import { decodeState, encodeState } from "./state-file.ts";
import { watchStillness } from "./stillness.ts";

/** A minute on a PAL machine. */
export const DEFAULT_FRAME_LIMIT = 3000;
/** Long enough for a program that reads its keys once a frame, with debouncing. */
export const DEFAULT_PRESS_FRAMES = 3;

export interface ProgramSettings {
  labels?: Labels;
  /** How a C64's or Cybiko's fixed colours look. */
  palette?: Palette;
  task: Task;
  /** Called whenever the machine has run. Throwing ends the run. */
  onStop?(stop: Stop): void;
}

/** A program on its machine. It runs only while one of its methods does, so the same calls give the same pixels. */
export class RunningProgram {
  /** The status with which the program ended itself, once it has. */
  exitStatus: number | undefined;
  readonly machine: Machine;
  private readonly settings: ProgramSettings;

  constructor(machine: Machine, settings: ProgramSettings) {
    this.machine = machine;
    this.settings = settings;
  }

  get device(): DeviceId {
    return this.machine.device;
  }

  /** Frames finished so far. */
  get frame(): number {
    return this.machine.frame;
  }

  /** What it has printed on its console or serial port. */
  get log(): string {
    return this.machine.log;
  }

  runFrames(frames = 1): this {
    const end = this.frame + wholeNumber("frames", frames);
    while (this.frame < end) this.step();
    return this;
  }

  /** Runs until the condition is met. Throws if that takes more than `limit` frames. */
  runUntil(condition: Condition, { limit = DEFAULT_FRAME_LIMIT } = {}): this {
    if (this.tryUntil(condition, { limit })) return this;
    throw new RetroshotError(
      "timeout",
      `the program did not ${describeCondition(condition)} within ${count(limit, "frame")}`,
      {
        file: this.settings.task.name,
        remedy: `it was last at ${hex(this.machine.programCounter)}`,
      },
    );
  }

  /** As `runUntil`, but says whether the condition was met. */
  tryUntil(condition: Condition, { limit = DEFAULT_FRAME_LIMIT } = {}): boolean {
    const { address, label, memory, still, exit } = condition;
    if (!describeCondition(condition))
      throw usage("the condition is empty", { remedy: "give address, label, memory, still or exit" });
    const addresses = [address, label].filter((place) => place !== undefined).map((place) => this.addressOf(place));
    const bytes = memory ? [{ address: this.addressOf(memory.address), value: byteValue(memory.value) }] : [];
    if (bytes.some((byte) => this.machine.peek(byte.address) === byte.value) || (exit && this.exitStatus !== undefined))
      return true;
    const isStill = still ? watchStillness(still === true ? undefined : wholeNumber("still", still)) : undefined;
    for (const end = this.frame + wholeNumber("limit", limit); this.frame < end; ) {
      const { reason } = this.step({ addresses, bytes });
      if (reason === "address" || reason === "byte" || (reason === "exit" && exit)) return true;
      if (reason === "frame" && isStill?.(this.machine.framebuffer(true))) return true;
    }
    return false;
  }

  /** Holds controls for some frames and lets go. Join several with `+`: "up+fire". */
  press(controls: string, { frames = DEFAULT_PRESS_FRAMES } = {}): this {
    return this.hold(controls).runFrames(frames).release(controls);
  }

  hold(controls: string): this {
    for (const control of this.controlsNamed(controls)) this.machine.setControl(control, true);
    return this;
  }

  /** Lets go of the given controls, or of all. */
  release(controls?: string): this {
    const names = controls === undefined ? this.machine.controls : this.controlsNamed(controls);
    for (const control of names) this.machine.setControl(control, false);
    return this;
  }

  /** Presses each character's keys for `frames`, with as long a pause after. `\n` is the return key. */
  type(text: string, { frames = DEFAULT_PRESS_FRAMES } = {}): this {
    for (const keys of this.keysFor(text)) {
      for (const pressed of [true, false]) {
        for (const key of keys) this.machine.setControl(key, pressed);
        this.runFrames(frames);
      }
    }
    return this;
  }

  moveMouse(across: number, down: number): this {
    if (!this.machine.moveMouse) throw usage(`the ${this.device} has no mouse`);
    this.machine.moveMouse(across, down);
    return this;
  }

  peek(location: Location): number {
    return this.machine.peek(this.addressOf(location));
  }

  read(location: Location, length: number): Uint8Array {
    const start = this.rangeAt(location, length);
    return new Uint8Array(length).map((_, i) => this.machine.peek(start + i));
  }

  write(location: Location, data: number | ArrayLike<number>): this {
    const values = Array.from(typeof data === "number" ? [data] : data, byteValue);
    const start = this.rangeAt(location, values.length);
    for (const [i, value] of values.entries()) this.machine.poke(start + i, value);
    return this;
  }

  /** The last finished frame. On the C64 and Cybiko its indices are the device's colour numbers. */
  screen({ border = false } = {}): Picture {
    return framebufferPicture(this.machine.framebuffer(border), this.settings.palette);
  }

  /** The whole machine, as bytes that can be stored. */
  saveState(): Uint8Array {
    const { device, model } = this.machine;
    return encodeState({ device, model, exitStatus: this.exitStatus ?? -1, machine: this.machine.saveState() });
  }

  /** Goes back to a saved state of the same program. If that fails, nothing has changed. */
  restoreState(bytes: Uint8Array): this {
    const { machine } = this;
    const state = decodeState(bytes, this.settings.task.limits);
    if (state.device !== machine.device || state.model !== machine.model) {
      throw usage(`the state is of a ${state.device} ${state.model}, and this is a ${machine.device} ${machine.model}`);
    }
    try {
      machine.loadState(branch(state, "machine"));
    } catch (error) {
      throw error instanceof StateError ? badInput(error.message) : error;
    }
    this.exitStatus = typeof state.exitStatus === "number" && state.exitStatus >= 0 ? state.exitStatus : undefined;
    return this;
  }

  addressOf(location: Location): number {
    const { labels = new Map(), task } = this.settings;
    const { symbols = new Map(), addressSpace } = this.machine;
    const address =
      typeof location === "number" ? location : (findLabel(labels, location) ?? findLabel(symbols, location));
    if (address === undefined) {
      const remedy =
        labels.size + symbols.size > 0 ? "check its spelling" : "give the assembler's label file with --labels";
      throw usage(`there is no label "${location}"`, { file: task.name, remedy });
    }
    if (Number.isInteger(address) && address >= 0 && address < addressSpace) return address;
    throw usage(`${hex(address)} is not an address on the ${this.device}`);
  }

  /** @internal Checks control names without pressing them. */
  controlsNamed(names: string): string[] {
    const { controls } = this.machine;
    const key = names.toLowerCase();
    const parts = controls.includes(key) ? [key] : key.split("+").map((part) => part.trim());
    const unknown = parts.find((part) => !controls.includes(part));
    if (unknown === undefined) return parts;
    throw usage(`the ${this.device} has no control "${unknown}"`, { remedy: `it has ${controls.join(" ")}` });
  }

  /** @internal The keys for each character. */
  keysFor(text: string): (readonly string[])[] {
    return [...text].map((character) => {
      const keys = this.machine.controlsFor(character);
      if (!keys) throw usage(`the ${this.device}'s keyboard has no ${JSON.stringify(character)}`);
      return keys;
    });
  }

  private rangeAt(location: Location, length: number): number {
    const start = this.addressOf(location);
    if (wholeNumber("length", length) > 0) this.addressOf(start + length - 1);
    return start;
  }

  private step(breakpoints?: Breakpoints): Stop {
    const { task, onStop } = this.settings;
    task.progress("running", (this.frame % DEFAULT_FRAME_LIMIT) / DEFAULT_FRAME_LIMIT);
    const stop = this.machine.runFrame(breakpoints);
    if (stop.reason === "fault") throw faultError(stop, this.machine, task);
    if (stop.reason === "exit") this.exitStatus ??= stop.status;
    onStop?.(stop);
    return stop;
  }
}

function wholeNumber(name: string, value: number): number {
  if (!Number.isInteger(value) || value < 0) throw usage(`${name} must be a whole number, not ${value}`);
  return value;
}

function byteValue(value: number): number {
  if (wholeNumber("a byte", value) > 255) throw usage(`${value} does not fit in a byte`);
  return value;
}
