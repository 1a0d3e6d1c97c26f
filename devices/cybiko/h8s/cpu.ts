/**
 * The H8S/2000 processor in advanced mode: its registers, its way to memory, and exceptions.
 *
 * Emulated: every instruction with its flags and states, both interrupt control modes, tracing and sleep.
 * Not emulated: prefetch (its time is counted, but code is read when it runs), and standby, which acts as sleep.
 *
 * Operands travel left-aligned in 32 bits, so that sign, carry and half carry sit in the same place for every size.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { ADDRESS_MASK, type Bus, Fault, hexText } from "./bus.ts";

/** An operand's size, as the number of unused bits below it. */
export type Size = typeof BYTE | typeof WORD | typeof LONG;
export const BYTE = 24;
export const WORD = 16;
export const LONG = 0;

export const SP = 7;

const INTERRUPT_MASK = 0x80;
/** I, UI and U: the bits of CCR that arithmetic leaves alone. */
const CONTROL_BITS = 0xd0;

const TRACE = 0x80;
const MASK_LEVEL = 0x07;
const RESERVED_EXR = 0x78;

const FIELDS = ["er", "pc", "ccr", "exr", "hasPriorities", "sleeping", "hold"] as const;

export class Cpu {
  readonly er = new Int32Array(8);
  pc = 0;
  /** Where the running instruction began. */
  start = 0;
  exr = RESERVED_EXR | MASK_LEVEL;
  /** Interrupt control mode 2, in which EXR masks by level and is stacked. */
  hasPriorities = false;
  sleeping = false;
  /** Pauses still to pass before an interrupt is taken. None comes straight after a write to CCR or EXR. */
  hold = 0;

  // Each flag is the sign of its field, but Z is set when `nonZero` is 0.
  negative = 0;
  nonZero = 1;
  overflow = 0;
  carry = 0;
  halfCarry = 0;
  private control = INTERRUPT_MASK;

  readonly bus: Bus;

  constructor(bus: Bus) {
    this.bus = bus;
  }

  /** The low four bits of CCR. */
  get nzvc(): number {
    return (
      ((this.negative >> 31) & 8) | (this.nonZero === 0 ? 4 : 0) | ((this.overflow >> 31) & 2) | (this.carry >>> 31)
    );
  }

  get ccr(): number {
    return this.control | ((this.halfCarry >> 31) & 0x20) | this.nzvc;
  }

  set ccr(value: number) {
    this.control = value & CONTROL_BITS;
    this.halfCarry = value << 26;
    this.negative = value << 28;
    this.nonZero = ~value & 4;
    this.overflow = value << 30;
    this.carry = value << 31;
  }

  /** Bytes are numbered R0H-R7H, R0L-R7L; words R0-R7, E0-E7. Higher bits of `register` are ignored. */
  get(size: Size, register: number): number {
    return (this.er[register & 7] >> positionOf(size, register)) << size;
  }

  put(size: Size, register: number, value: number): void {
    const position = positionOf(size, register);
    const others = this.er[register & 7] & ~((-1 >>> size) << position);
    this.er[register & 7] = others | ((value >>> size) << position);
  }

  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 2) & ADDRESS_MASK;
    return this.bus.fetch(pc);
  }

  fetchSigned(): number {
    return (this.fetch() << 16) >> 16;
  }

  fetchLong(): number {
    return (this.fetch() << 16) | this.fetch();
  }

  load(size: Size, address: number): number {
    const { bus } = this;
    if (size === BYTE) return bus.read8(address & ADDRESS_MASK) << BYTE;
    const high = bus.read16(address & 0xfffffe) << WORD;
    return size === WORD ? high : high | bus.read16((address + 2) & 0xfffffe);
  }

  store(size: Size, address: number, value: number): void {
    const { bus } = this;
    if (size === BYTE) bus.write8(address & ADDRESS_MASK, value >>> BYTE);
    else bus.write16(address & 0xfffffe, value >>> WORD);
    if (size === LONG) bus.write16((address + 2) & 0xfffffe, value & 0xffff);
  }

  push(value: number): void {
    this.er[SP] -= 4;
    this.store(LONG, this.er[SP], value);
  }

  pop(): number {
    this.er[SP] += 4;
    return this.load(LONG, this.er[SP] - 4);
  }

  /** Spends states inside the processor. */
  idle(states: number): void {
    this.bus.clock += states;
  }

  /** Spends the fetch of the word after a one-word branch. */
  dropPrefetch(): void {
    this.bus.wasteFetch(this.pc);
  }

  jump(address: number): void {
    this.pc = address & 0xfffffe;
  }

  readControl(isExr: boolean): number {
    return isExr ? this.exr : this.ccr;
  }

  writeControl(isExr: boolean, value: number): void {
    if (isExr) this.exr = (value & 0xff) | RESERVED_EXR;
    else this.ccr = value;
    this.hold = 2;
    this.bus.deadline = 0;
  }

  sleep(): void {
    this.sleeping = true;
    this.bus.deadline = 0;
  }

  get tracing(): boolean {
    return this.hasPriorities && (this.exr & TRACE) !== 0;
  }

  /** Interrupts at this level or below must wait. */
  get maskLevel(): number {
    if (this.hold > 0) return MASK_LEVEL;
    if (this.hasPriorities) return this.exr & MASK_LEVEL;
    return this.control & INTERRUPT_MASK ? MASK_LEVEL : 0;
  }

  takeInterrupt(vector: number, level: number): void {
    this.start = this.pc;
    this.dropPrefetch();
    this.idle(3);
    this.takeException(vector);
    if (this.hasPriorities) this.exr = RESERVED_EXR | level;
  }

  takeException(vector: number): void {
    const handler = this.load(LONG, vector * 4);
    if (handler === 0) {
      throw new Fault(
        `exception ${vector} at ${hexText(this.start)} has no handler, since the vectors are in the boot ROM`,
        `give the ROM with --roms DIR, or have the program write its handler's address to ${hexText(vector * 4)}`,
      );
    }
    this.push((this.ccr << 24) | this.pc);
    if (this.hasPriorities) {
      this.er[SP] -= 2;
      this.store(WORD, this.er[SP], this.exr << BYTE);
      this.exr &= ~TRACE;
    }
    this.control |= INTERRUPT_MASK;
    this.sleeping = false;
    this.dropPrefetch();
    this.idle(2);
    this.jump(handler);
  }

  returnFromException(): void {
    this.dropPrefetch();
    if (this.hasPriorities) {
      this.exr = (this.load(WORD, this.er[SP]) >>> BYTE) | RESERVED_EXR;
      this.er[SP] += 2;
    }
    const frame = this.pop();
    this.ccr = frame >>> 24;
    this.idle(1);
    this.jump(frame);
    this.bus.deadline = 0;
  }

  require(isDefined: boolean): void {
    if (!isDefined) throw this.undefinedInstruction();
  }

  /** The chip has no exception for this: what it would do is not defined. */
  undefinedInstruction(): Fault {
    const first = hexText(this.bus.fetch(this.start), 4);
    return new Fault(
      `the processor met the undefined instruction ${first} at ${hexText(this.start)}`,
      "check that the program is built for the H8S (-ms) and linked at $480000",
    );
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }
}

/** The lowest bit of a byte or word register within its ERn. */
function positionOf(size: Size, register: number): number {
  return size === BYTE ? ~register & 8 : size === WORD ? (register & 8) << 1 : 0;
}
