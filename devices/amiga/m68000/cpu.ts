/**
 * The Motorola 68000: every instruction, with its two-word prefetch queue, exceptions and cycle totals.
 * Not emulated: the order of bus cycles within an instruction, and how far one has got when an address error ends it.
 * RESET takes its time but resets nothing.
 */
import { loadFields, type State, saveFields } from "../../state.ts";

export interface Bus {
  read8(address: number): number;
  read16(address: number): number;
  write8(address: number, value: number): void;
  write16(address: number, value: number): void;
  /** Offered each illegal instruction first. If it answers true, the instruction does nothing more. */
  intercept(address: number): boolean;
}

/** In bytes. */
export type Size = 1 | 2 | 4;
export type Operation = (cpu: M68000) => void;

export const A0 = 8;
export const SP = 15;
export const ADDRESS_MASK = 0xffffff;

export const VECTOR = {
  addressError: 3,
  illegal: 4,
  zeroDivide: 5,
  check: 6,
  overflow: 7,
  privilege: 8,
  trace: 9,
  lineA: 10,
  lineF: 11,
  interrupt: 24,
  trap: 32,
} as const;

const BUS_CYCLE = 4;

/** Unwinds an instruction that used an odd address. */
class AddressError {
  readonly address: number;
  readonly reading: boolean;

  constructor(address: number, reading: boolean) {
    this.address = address;
    this.reading = reading;
  }
}

const SAVED = [
  "registers",
  "otherStack",
  "pc",
  "opcode",
  "prefetched",
  "status",
  "clock",
  "stopped",
  "halted",
  "interruptLevel",
] as const;

export class M68000 {
  /** D0-D7, then A0-A7. */
  readonly registers = new Int32Array(16);
  /** The stack pointer of the mode that the processor is not in. */
  otherStack = 0;
  /** The address of `prefetched`: two past the instruction when it starts. */
  pc = 0;
  opcode = 0;
  prefetched = 0;
  extend = false;
  negative = false;
  zero = false;
  overflow = false;
  carry = false;
  supervisor = true;
  tracing = false;
  interruptMask = 7;
  /** Clock cycles. The bus adds its wait states, and the machine may rebase it. */
  clock = 0;
  /** The level on the interrupt pins. */
  interruptLevel = 0;
  /** Waiting for an interrupt, after STOP. */
  stopped = false;
  /** An address error came while one was being taken. Only a reset ends this. */
  halted = false;
  /** Where the operand that is being modified lives. */
  operandAddress = 0;
  readonly bus: Bus;
  private readonly decode: (opcode: number) => Operation;
  private traceDue = false;

  constructor(bus: Bus, decode: (opcode: number) => Operation) {
    this.bus = bus;
    this.decode = decode;
  }

  get instructionAddress(): number {
    return (this.pc - 2) & ADDRESS_MASK;
  }

  get conditionCodes(): number {
    return (+this.extend << 4) | (+this.negative << 3) | (+this.zero << 2) | (+this.overflow << 1) | +this.carry;
  }

  set conditionCodes(bits: number) {
    this.extend = (bits & 16) !== 0;
    this.negative = (bits & 8) !== 0;
    this.zero = (bits & 4) !== 0;
    this.overflow = (bits & 2) !== 0;
    this.carry = (bits & 1) !== 0;
  }

  get status(): number {
    return (+this.tracing << 15) | (+this.supervisor << 13) | (this.interruptMask << 8) | this.conditionCodes;
  }

  set status(bits: number) {
    this.conditionCodes = bits;
    this.tracing = (bits & 0x8000) !== 0;
    this.interruptMask = (bits >> 8) & 7;
    this.setSupervisor((bits & 0x2000) !== 0);
  }

  /** Fills the queue so that the next instruction is the one at `address`. */
  startAt(address: number): void {
    this.jump(address);
    this.opcode = this.nextWord();
  }

  /** Takes an interrupt or runs one instruction. */
  step(): void {
    try {
      if (this.interruptLevel > this.interruptMask && !this.halted) this.takeInterrupt();
      else if (this.stopped) {
        this.clock += BUS_CYCLE;
        return;
      } else {
        this.traceDue = this.tracing;
        this.decode(this.opcode)(this);
        if (this.traceDue) this.exception(VECTOR.trace, this.pc);
      }
      this.opcode = this.nextWord();
    } catch (error) {
      if (!(error instanceof AddressError)) throw error;
      this.takeAddressError(error);
    }
  }

  /** Takes a word from the queue, which fetches another. */
  nextWord(): number {
    const word = this.prefetched;
    this.pc = (this.pc + 2) | 0;
    this.clock += BUS_CYCLE;
    this.prefetched = this.bus.read16(this.pc & ADDRESS_MASK);
    return word;
  }

  /** Takes a word from the queue without fetching another, before a jump. */
  lastWord(): number {
    this.pc = (this.pc + 2) | 0;
    return this.prefetched;
  }

  jump(address: number): void {
    this.prefetched = this.readWord(address);
    this.pc = address | 0;
  }

  /** Gives the value sign-extended. */
  read(address: number, size: Size): number {
    if (size === 2) return (this.readWord(address) << 16) >> 16;
    if (size === 4) return (this.readWord(address) << 16) | this.readWord((address + 2) | 0);
    this.clock += BUS_CYCLE;
    return (this.bus.read8(address & ADDRESS_MASK) << 24) >> 24;
  }

  write(address: number, size: Size, value: number): void {
    if (size === 2) this.writeWord(address, value);
    else if (size === 4) {
      this.writeWord(address, value >> 16);
      this.writeWord((address + 2) | 0, value);
    } else {
      this.clock += BUS_CYCLE;
      this.bus.write8(address & ADDRESS_MASK, value & 0xff);
    }
  }

  push(size: Size, value: number): void {
    this.registers[SP] -= size;
    this.write(this.registers[SP], size, value);
  }

  pop(size: Size): number {
    const value = this.read(this.registers[SP], size);
    this.registers[SP] += size;
    return value;
  }

  /** Enters supervisor mode with what RTE needs on the stack. */
  pushFrame(returnAddress: number): void {
    const { status } = this;
    this.setSupervisor(true);
    this.tracing = false;
    this.stopped = false;
    this.clock += 6;
    this.push(4, returnAddress);
    this.push(2, status);
  }

  exception(vector: number, returnAddress: number): void {
    this.pushFrame(returnAddress);
    this.jump(this.read(vector * 4, 4));
  }

  /** Takes an exception in place of the instruction that has just begun. */
  refuse(vector: number): void {
    this.traceDue = false;
    this.exception(vector, this.pc - 2);
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    // The status goes first, since setting it swaps the stack pointers.
    loadFields(this, ["status", ...SAVED], state);
  }

  private readWord(address: number): number {
    this.clock += BUS_CYCLE;
    if (address & 1) throw new AddressError(address, true);
    return this.bus.read16(address & ADDRESS_MASK);
  }

  private writeWord(address: number, value: number): void {
    this.clock += BUS_CYCLE;
    if (address & 1) throw new AddressError(address, false);
    this.bus.write16(address & ADDRESS_MASK, value & 0xffff);
  }

  private setSupervisor(supervisor: boolean): void {
    if (supervisor === this.supervisor) return;
    this.supervisor = supervisor;
    const stack = this.registers[SP];
    this.registers[SP] = this.otherStack;
    this.otherStack = stack;
  }

  private takeInterrupt(): void {
    const level = this.interruptLevel;
    this.clock += 10;
    this.exception(VECTOR.interrupt + level, this.pc - 2);
    this.interruptMask = level;
  }

  private takeAddressError({ address, reading }: AddressError): void {
    const access = (this.opcode & 0xffe0) | (+reading << 4) | (+this.supervisor << 2) | 1;
    try {
      this.clock += 4;
      this.pushFrame(this.pc);
      this.push(2, this.opcode);
      this.push(4, address);
      this.push(2, access);
      this.startAt(this.read(VECTOR.addressError * 4, 4));
    } catch (error) {
      if (!(error instanceof AddressError)) throw error;
      this.halted = this.stopped = true;
    }
  }
}
