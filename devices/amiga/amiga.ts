/** An Amiga: the board, a 68000, and firmware, which is our stand-in or the user's own Kickstart. */
import type { Breakpoints, Framebuffer, Machine, Stop } from "../machine.ts";
import { branch, loadFields, loadWhole, type State, saveFields } from "../state.ts";
import { Board, type Hardware } from "./board.ts";
import { LINE_CYCLES } from "./chipset.ts";
import { PORT_CONTROLS } from "./input/game-ports.ts";
import { KEY_CODES, keysFor } from "./input/keys.ts";
import { ADDRESS_MASK, type M68000 } from "./m68000/cpu.ts";
import { type Firmware, MemoryMap } from "./memory-map.ts";

export type Fault = Extract<Stop, { reason: "fault" }>;

/** Firmware as the machine sees it: it starts the processor, and may have news for whoever runs the machine. */
export interface System extends Firmware {
  readonly symbols?: ReadonlyMap<string, number>;
  readonly stop?: Stop;
  /** Clears an exit, after which the machine runs on. A fault stays. */
  resume?(): void;
  start(board: Board, memory: MemoryMap): void;
  saveState(): State;
  loadState(state: State): void;
}

const CONTROLS: readonly string[] = [...PORT_CONTROLS, ...KEY_CODES.keys()];
const FRAME: Stop = { reason: "frame" };
const HALTED: Fault = { reason: "fault", problem: "the 68000 halted on an address error with an odd stack or vector" };
const NOWHERE = -1;
const SAVED = ["frame", "pausedAt"] as const;

export class Amiga implements Machine {
  readonly device = "amiga";
  readonly addressSpace = ADDRESS_MASK + 1;
  readonly controls = CONTROLS;
  readonly model: string;
  readonly frameRate: number;
  frame = 0;
  /** The breakpoint that was last reported, whose instruction has yet to run. */
  pausedAt = NOWHERE;
  readonly board: Board;
  readonly memory: MemoryMap;
  readonly cpu: M68000;
  private readonly system: System;

  constructor(model: string, hardware: Hardware, system: System) {
    this.model = model;
    this.frameRate = hardware.video.colorClock / (hardware.video.lines * LINE_CYCLES);
    this.board = new Board(hardware);
    this.memory = new MemoryMap(this.board, hardware.slowRam, system);
    this.cpu = this.memory.cpu;
    this.system = system;
    system.start(this.board, this.memory);
  }

  get programCounter(): number {
    return this.cpu.instructionAddress;
  }

  get log(): string {
    return this.board.log;
  }

  get symbols(): ReadonlyMap<string, number> | undefined {
    return this.system.symbols;
  }

  runFrame(breakpoints?: Breakpoints): Stop {
    const { cpu, memory, system } = this;
    const { agnus, interrupts } = this.board;
    const watching = Boolean(breakpoints?.addresses?.length || breakpoints?.bytes?.length);
    while (agnus.framesFinished === 0 && system.stop === undefined) {
      cpu.interruptLevel = interrupts.level;
      const hit = watching && breakpoints && this.breakpointHit(breakpoints);
      if (hit) return hit;
      this.pausedAt = NOWHERE;
      cpu.step();
      agnus.runUntil(cpu.clock >> 1);
      if (cpu.clock >= memory.ciaDue) memory.runCias();
    }
    const { stop } = system;
    if (stop?.reason === "exit") system.resume?.();
    if (stop) return stop;
    if (cpu.halted) return HALTED;
    agnus.framesFinished--;
    memory.rebaseClocks();
    this.frame++;
    return FRAME;
  }

  framebuffer(border = false): Framebuffer {
    return this.board.denise.monitor.framebuffer(border);
  }

  peek(address: number): number {
    return this.memory.peek(address);
  }

  poke(address: number, value: number): void {
    this.memory.poke(address, value);
  }

  setControl(control: string, pressed: boolean): void {
    const code = KEY_CODES.get(control);
    if (code !== undefined) this.board.keyboard.set(code, pressed);
    else if (CONTROLS.includes(control)) this.board.ports.set(CONTROLS.indexOf(control), pressed);
  }

  controlsFor(character: string): readonly string[] | undefined {
    return keysFor(character);
  }

  moveMouse(across: number, down: number): void {
    this.board.ports.moveMouse(across, down);
  }

  saveState(): State {
    return {
      ...saveFields(this, SAVED),
      cpu: this.cpu.saveState(),
      memory: this.memory.saveState(),
      board: this.board.saveState(),
      system: this.system.saveState(),
    };
  }

  loadState(state: State): void {
    loadWhole(state, this.saveState(), (from) => {
      loadFields(this, SAVED, from);
      for (const part of ["cpu", "memory", "board", "system"] as const) this[part].loadState(branch(from, part));
    });
  }

  private breakpointHit({ addresses, bytes }: Breakpoints): Stop | undefined {
    const { cpu, programCounter } = this;
    const aboutToRun = !cpu.stopped && cpu.interruptLevel <= cpu.interruptMask;
    if (aboutToRun && programCounter !== this.pausedAt && addresses?.includes(programCounter)) {
      this.pausedAt = programCounter;
      return { reason: "address", address: programCounter };
    }
    const byte = bytes?.find(({ address, value }) => this.peek(address) === value);
    return byte && { reason: "byte", address: byte.address };
  }
}
