// The sequences of bus cycles that the 6502's instructions are made of, the wasted accesses included.

import { type InterruptLines, IRQ, NMI } from "../interrupts.ts";
import { Alu, type BREAK_FLAG } from "./alu.ts";
import { Mode } from "./opcodes.ts";

const NMI_VECTOR = 0xfffa;
export const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;
export const STACK = 0x100;

/** Each call is one cycle, after any for which the processor is held. */
export interface Bus {
  readonly lines: InterruptLines;
  /** Whether the last read was held up by RDY. */
  readonly waited: boolean;
  read(address: number): number;
  write(address: number, value: number): void;
}

export class Core extends Alu {
  static readonly STATE = ["a", "x", "y", "s", "pc", "status", "opcode", "interruptDue", "jammed"] as const;

  s = 0xfd;
  pc = 0;
  /** The last one run; 0 after an interrupt, which is a forced BRK. */
  opcode = 0;
  interruptDue = false;
  jammed = false;
  /** Set by the few instructions that decide on interrupts in their own way. */
  protected polled = false;
  readonly bus: Bus;

  constructor(bus: Bus) {
    super();
    this.bus = bus;
  }

  /** Decides whether an interrupt follows this instruction: normally from the lines as its last cycle began. */
  poll(requests: number, interruptsOff: boolean): void {
    this.interruptDue = (requests & (interruptsOff ? NMI : NMI | IRQ)) !== 0;
    this.polled = true;
  }

  enterHandler(breakFlag: 0 | typeof BREAK_FLAG): void {
    const { lines } = this.bus;
    this.pushAddress(this.pc);
    this.push(this.status | breakFlag);
    // An NMI that comes by now takes over an IRQ or BRK.
    const nmi = lines.sampled & NMI;
    lines.requests &= ~nmi;
    this.interruptsOff = true;
    this.pc = this.readPointer(nmi ? NMI_VECTOR : IRQ_VECTOR);
    this.poll(0, true);
  }

  fetch(): number {
    const value = this.bus.read(this.pc);
    this.pc = (this.pc + 1) & 0xffff;
    return value;
  }

  /** A cycle with nothing to fetch still reads the next byte. */
  idle(): void {
    this.bus.read(this.pc);
  }

  push(value: number): void {
    this.bus.write(STACK | this.s, value);
    this.s = (this.s - 1) & 0xff;
  }

  pushAddress(address: number): void {
    this.push(address >> 8);
    this.push(address & 0xff);
  }

  /** The two cycles before anything is pulled. */
  startPulling(): void {
    this.idle();
    this.bus.read(STACK | this.s);
  }

  pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.bus.read(STACK | this.s);
  }

  load(mode: number): number {
    return mode === Mode.imm ? this.fetch() : this.bus.read(this.address(mode, false));
  }

  store(mode: number, value: number): void {
    this.bus.write(this.address(mode, true), value);
  }

  /** Read, modify, write: the old value is written back before the new one. */
  modify(mode: number, change: (cpu: Core, value: number) => number): number {
    if (mode === Mode.acc) {
      this.idle();
      this.a = change(this, this.a);
      return this.a;
    }
    const address = this.address(mode, true);
    const value = this.bus.read(address);
    this.bus.write(address, value);
    const changed = change(this, value);
    this.bus.write(address, changed);
    return changed;
  }

  /** The unstable stores mix the address's high byte, plus one, into the value; across a page, also the reverse. */
  storeUnstable(mode: number, value: number): void {
    const index = mode === Mode.abx ? this.x : this.y;
    const address = this.address(mode, true);
    const basePage = ((address - index) >> 8) & 0xff;
    const mixed = value & (basePage + 1);
    const target = basePage === address >> 8 ? address : (mixed << 8) | (address & 0xff);
    this.bus.write(target, this.bus.waited ? value : mixed);
  }

  branch(taken: boolean): void {
    const offset = (this.fetch() << 24) >> 24;
    if (!taken) return;
    const target = (this.pc + offset) & 0xffff;
    const samePage = target >> 8 === this.pc >> 8;
    // A taken branch does not look at the interrupt lines again in its third cycle.
    if (samePage) this.poll(this.bus.lines.sampled, this.interruptsOff);
    this.idle();
    if (!samePage) this.bus.read((this.pc & 0xff00) | (target & 0xff));
    this.pc = target;
  }

  address(mode: number, writing: boolean): number {
    const low = this.fetch();
    if (mode === Mode.zp) return low;
    if (mode === Mode.abs) return low | (this.fetch() << 8);
    if (mode === Mode.abx) return this.indexed(low | (this.fetch() << 8), this.x, writing);
    if (mode === Mode.aby) return this.indexed(low | (this.fetch() << 8), this.y, writing);
    if (mode === Mode.izy) return this.indexed(this.readPointer(low), this.y, writing);
    if (mode === Mode.ind) return this.readPointer(low | (this.fetch() << 8));
    this.bus.read(low);
    const address = (low + (mode === Mode.zpy ? this.y : this.x)) & 0xff;
    return mode === Mode.izx ? this.readPointer(address) : address;
  }

  /** The carry into the high byte takes a cycle, during which the wrong page is read. Writes always wait for it. */
  private indexed(base: number, index: number, writing: boolean): number {
    const address = (base + index) & 0xffff;
    const early = (base & 0xff00) | (address & 0xff);
    if (writing || early !== address) this.bus.read(early);
    return address;
  }

  /** A pointer's second byte is always in the same page as its first. */
  private readPointer(address: number): number {
    return this.bus.read(address) | (this.bus.read((address & 0xff00) | ((address + 1) & 0xff)) << 8);
  }
}
