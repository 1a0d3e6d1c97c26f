/**
 * The H8S/2000 processor in advanced mode. Its instructions run in WebAssembly, built from assembly/.
 *
 * Emulated: every instruction with its flags and states, both interrupt control modes, tracing and sleep.
 * Not emulated: prefetch (its time is counted, but code is read when it runs), and standby, which acts as sleep.
 */
import { hex, hex24 } from "../../hex.ts";
import { loadFields, type State, saveFields } from "../../state.ts";
import { ADDRESS_MASK, ADDRESS_SPACE_AT, OPCODES_AT, PAGE_BITS, PAGES_AT, REGISTERS_AT } from "./assembly/shared.ts";
import { Fault } from "./fault.ts";
import { opcodeTable } from "./opcodes.ts";
import { WASM } from "./wasm.generated.ts";

export { ADDRESS_MASK };

/** Whatever is not RAM. The processor has counted the access's states when it calls. */
export interface Devices {
  fetch(address: number): number;
  read8(address: number): number;
  read16(address: number): number;
  write8(address: number, value: number): void;
  write16(address: number, value: number): void;
}

/** Accesses that take their time, as the processor's own do. Words are at even addresses. */
export type Bus = Omit<Devices, "fetch">;

type Variable = "instructionStart" | "exr" | "sleeping" | "shielded";

/** What assembly/index.ts exports. */
interface Core extends Bus, Record<Variable, { value: number }> {
  memory: WebAssembly.Memory;
  run(isSingle: number): number;
  getClock(): number;
  idle(states: number): void;
  pauseAt(clock: number): void;
  getPc(): number;
  jumpTo(address: number): void;
  ccr(): number;
  setCcr(value: number): void;
  usePriorities(used: number): void;
  maskLevel(): number;
  takeInterrupt(vector: number, level: number): void;
}

const WASM_PAGE_SIZE = 0x10000;

const FIELDS = ["er", "pc", "ccr", "exr", "clock", "sleeping", "shielded"] as const;

let built: { module: WebAssembly.Module; opcodes: Int8Array } | undefined;

export class Cpu {
  readonly er: Int32Array;
  /** Every address, though only RAM is kept here. What is never touched takes no memory. */
  readonly memory: Uint8Array;
  readonly bus: Bus;
  private readonly pages: Int8Array;
  private readonly core: Core;

  constructor(devices: Devices) {
    built ??= {
      module: new WebAssembly.Module(Uint8Array.from(atob(WASM), (character) => character.charCodeAt(0))),
      opcodes: opcodeTable(),
    };
    const host = {
      fetchDevice: (address: number) => devices.fetch(address),
      readDevice8: (address: number) => devices.read8(address),
      readDevice16: (address: number) => devices.read16(address),
      writeDevice8: (address: number, value: number) => devices.write8(address, value),
      writeDevice16: (address: number, value: number) => devices.write16(address, value),
      undefinedInstruction: () => this.undefinedInstruction(),
      missingHandler: (vector: number) => this.missingHandler(vector),
    };
    this.core = new WebAssembly.Instance(built.module, { host }).exports as unknown as Core;
    const { memory } = this.core;
    memory.grow((ADDRESS_SPACE_AT + ADDRESS_MASK + 1 - memory.buffer.byteLength) / WASM_PAGE_SIZE);
    new Int8Array(memory.buffer).set(built.opcodes, OPCODES_AT);
    this.er = new Int32Array(memory.buffer, REGISTERS_AT, 8);
    this.pages = new Int8Array(memory.buffer, PAGES_AT, (ADDRESS_MASK + 1) >> PAGE_BITS);
    this.memory = new Uint8Array(memory.buffer, ADDRESS_SPACE_AT);
    this.bus = this.core;
  }

  /** Makes whole KiB into RAM whose every access takes `states`, and gives its bytes. */
  mapRam(start: number, end: number, states: number): Uint8Array {
    this.pages.fill(states, start >> PAGE_BITS, end >> PAGE_BITS);
    return this.memory.subarray(start, end);
  }

  mapDevices(start: number, end: number, states: number): void {
    this.mapRam(start, end, -states);
  }

  isRam(address: number): boolean {
    return this.pages[address >> PAGE_BITS] > 0;
  }

  /** States since the frame began. */
  get clock(): number {
    return this.core.getClock();
  }

  set clock(value: number) {
    this.core.idle(value - this.clock);
  }

  get pc(): number {
    return this.core.getPc();
  }

  set pc(value: number) {
    this.core.jumpTo(value);
  }

  get exr(): number {
    return this.core.exr.value;
  }

  set exr(value: number) {
    this.core.exr.value = value;
  }

  get sleeping(): boolean {
    return this.core.sleeping.value !== 0;
  }

  set sleeping(value: boolean) {
    this.core.sleeping.value = Number(value);
  }

  /** The last instruction wrote CCR or EXR, so the next runs before any interrupt. */
  get shielded(): boolean {
    return this.core.shielded.value !== 0;
  }

  set shielded(value: boolean) {
    this.core.shielded.value = Number(value);
  }

  get ccr(): number {
    return this.core.ccr();
  }

  set ccr(value: number) {
    this.core.setCcr(value);
  }

  /** Makes `run` and `step` pause once the clock is here. A device that may want an interrupt sets 0. */
  pauseAt(clock: number): void {
    this.core.pauseAt(clock);
  }

  /** Runs at least one instruction, and on to the next pause. */
  run(): void {
    this.core.run(0);
  }

  /** Runs one instruction, and says whether the pause is still to come. */
  step(): boolean {
    return this.core.run(1) !== 0;
  }

  /** Goes back to the start of an instruction that faulted. */
  abandonInstruction(): void {
    this.pc = this.core.instructionStart.value;
  }

  /** Chooses interrupt control mode 2, in which EXR masks by level, or mode 0. */
  usePriorities(used: boolean): void {
    this.core.usePriorities(Number(used));
  }

  /** Interrupts at this level or below must wait. In mode 0 it is 0 or 7. */
  get maskLevel(): number {
    return this.core.maskLevel();
  }

  takeInterrupt(vector: number, level: number): void {
    this.core.takeInterrupt(vector, level);
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }

  /** The chip has no exception for this: what it would do is not defined. */
  private undefinedInstruction(): never {
    const start = this.core.instructionStart.value;
    throw new Fault(
      `the processor met the undefined instruction ${hex(this.bus.read16(start), 4)} at ${hex24(start)}`,
      "check that the program is built for the H8S (-ms) and linked at $480000",
    );
  }

  private missingHandler(vector: number): never {
    const place = hex24(this.core.instructionStart.value);
    throw new Fault(
      `exception ${vector} at ${place} has no handler, since the vectors are in the boot ROM`,
      `give the ROM with --roms DIR, or have the program write its handler's address to ${hex24(vector * 4)}`,
    );
  }
}
