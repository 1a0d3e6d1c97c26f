/** The Cybiko Xtreme, as its boot ROM hands it to a program. */
import type { Breakpoints, Framebuffer, Machine, Stop } from "../machine.ts";
import { loadFields, loadWhole, type State, saveFields } from "../state.ts";
import { Board, FAST_RAM_END, type Firmware, RETURN_ADDRESS } from "./board.ts";
import { ADDRESS_MASK, type Cpu } from "./h8s/cpu.ts";
import { Fault } from "./h8s/fault.ts";
import { Hd66421, LCD_HEIGHT, LCD_WIDTH } from "./hd66421.ts";
import { KEYS, keysFor } from "./keyboard.ts";
import { loadParts, type Stateful, saveParts } from "./parts.ts";

const STATES_PER_SECOND = 18_432_000;
const FRAME_RATE = 60;
const STATES_PER_FRAME = STATES_PER_SECOND / FRAME_RATE;

const CONSOLE_PORT = 1;
const CONSOLE_BAUD = 57_600;

const SP = 7;

const FIELDS = ["frame", "stoppedAt"] as const;

export class Xtreme implements Machine {
  readonly device = "cybiko";
  readonly model = "xtreme";
  readonly frameRate = FRAME_RATE;
  readonly addressSpace = ADDRESS_MASK + 1;
  readonly controls = KEYS;
  frame = 0;
  /** The address breakpoint that was just reported, and must let its instruction run. */
  stoppedAt = -1;
  readonly board: Board;
  readonly cpu: Cpu;
  /** The controller as the last frame left it. */
  private readonly shown = new Hd66421();

  /** The processor sleeps until {@link boot} gives it a program. */
  constructor(firmware: Firmware = {}) {
    this.board = new Board(firmware);
    this.cpu = this.board.cpu;
    this.cpu.sleeping = true;
    this.board.peripherals.serialPorts[CONSOLE_PORT].open(STATES_PER_SECOND / CONSOLE_BAUD);
  }

  /** Copies an image to RAM and calls `entry`, with the stack in on-chip RAM and interrupts masked. */
  boot(image: Uint8Array, address: number, entry: number): void {
    const { cpu } = this;
    cpu.memory.set(image, address);
    cpu.er[SP] = FAST_RAM_END - 4;
    new DataView(cpu.memory.buffer, cpu.memory.byteOffset).setUint32(cpu.er[SP], RETURN_ADDRESS);
    cpu.pc = entry;
    cpu.sleeping = false;
  }

  get programCounter(): number {
    return this.cpu.pc;
  }

  get log(): string {
    this.board.peripherals.catchUp();
    return this.board.peripherals.serialPorts[CONSOLE_PORT].sent;
  }

  runFrame(breakpoints: Breakpoints = {}): Stop {
    const { board, cpu } = this;
    try {
      while (cpu.clock < STATES_PER_FRAME) {
        const stop = this.runToNextEvent(breakpoints);
        if (stop) return stop;
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      cpu.abandonInstruction();
      return { reason: "fault", problem: error.message, remedy: error.remedy };
    }
    board.peripherals.moveOrigin(STATES_PER_FRAME);
    this.frame++;
    this.latchScreen();
    return { reason: "frame" };
  }

  /** Makes what the controller holds now the last finished frame. */
  latchScreen(): void {
    this.shown.loadState(this.board.lcd.saveState());
  }

  /** Indices go from the lightest shade to the darkest, so they are the pixel values unless the levels cross. */
  framebuffer(): Framebuffer {
    const { shown } = this;
    const values = [0, 1, 2, 3].sort((a, b) => shown.brightness(b) - shown.brightness(a));
    const colors = Uint32Array.from(values, (value) => shown.brightness(value) * 0x010101);
    const pixels = new Uint8Array(LCD_WIDTH * LCD_HEIGHT);
    for (let line = 0; line < LCD_HEIGHT; line++) shown.scanLine(line, pixels, line * LCD_WIDTH);
    const indices = values.every((value, i) => value === i) ? pixels : pixels.map((value) => values.indexOf(value));
    return { kind: "indexed", width: LCD_WIDTH, height: LCD_HEIGHT, pixelAspect: 1, indices, colors };
  }

  peek(address: number): number {
    return this.board.peek(address & ADDRESS_MASK);
  }

  poke(address: number, value: number): void {
    this.board.poke(address & ADDRESS_MASK, value & 0xff);
  }

  setControl(control: string, pressed: boolean): void {
    this.board.keyboard.setKey(control, pressed);
  }

  controlsFor(character: string): readonly string[] | undefined {
    return keysFor(character);
  }

  saveState(): State {
    return { ...saveFields(this, FIELDS), ...saveParts(this.parts()) };
  }

  /** Loads all or nothing. */
  loadState(state: State): void {
    loadWhole(state, this.saveState(), (from) => {
      loadFields(this, FIELDS, from);
      loadParts(this.parts(), from);
    });
  }

  private parts(): Record<string, Stateful> {
    return { board: this.board, shown: this.shown };
  }

  /** Runs until an interrupt or transfer could be due, or the frame ends. */
  private runToNextEvent({ addresses = [], bytes = [] }: Breakpoints): Stop | undefined {
    const { board, cpu } = this;
    if (board.peripherals.serve()) return undefined;
    const deadline = Math.min(STATES_PER_FRAME, board.peripherals.nextEvent());
    cpu.pauseAt(deadline);
    if (cpu.sleeping) {
      const stop = this.byteStop(bytes);
      if (!stop) cpu.clock = deadline;
      return stop;
    }
    if (addresses.length + bytes.length === 0) {
      this.stoppedAt = -1;
      cpu.run();
      return undefined;
    }
    do {
      const stop = this.byteStop(bytes) ?? this.addressStop(addresses);
      if (stop) return stop;
      this.stoppedAt = -1;
    } while (cpu.step());
    return undefined;
  }

  private byteStop(bytes: NonNullable<Breakpoints["bytes"]>): Stop | undefined {
    for (const { address, value } of bytes) if (this.peek(address) === value) return { reason: "byte", address };
    return undefined;
  }

  private addressStop(addresses: readonly number[]): Stop | undefined {
    const address = this.cpu.pc;
    if (address === this.stoppedAt || !addresses.includes(address)) return undefined;
    this.stoppedAt = address;
    return { reason: "address", address };
  }
}
