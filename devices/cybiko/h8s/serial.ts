/**
 * One serial port (SCI).
 *
 * Emulated: sending at the set speed, with its flags and interrupts. Not emulated: receiving.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import type { Module } from "./module.ts";

const FIRST_BASE = 0xffff78;
const FIRST_VECTOR = 80;

const SMR = 0;
const BRR = 1;
const SCR = 2;
const TDR = 3;
const SSR = 4;
const RDR = 5;

// SMR
const CLOCKED = 0x80;
const SEVEN_BITS = 0x40;
const PARITY = 0x20;
const TWO_STOP_BITS = 0x08;

// SCR
const TIE = 0x80;
const TE = 0x20;
const RE = 0x10;
const TEIE = 0x04;

// SSR
const TDRE = 0x80;
const TEND = 0x04;

/** A program that prints for ever must not fill memory, so older text is dropped beyond this. */
const LONGEST_LOG = 1 << 20;

const FIELDS = ["registers", "statesLeft", "sent"] as const;

export class SerialPort implements Module {
  readonly registers = Uint8Array.of(0, 0xff, 0, 0xff, TDRE | TEND, 0, 0xf2);
  /** Until the byte on the line has gone. */
  statesLeft = 0;
  /** One character a byte. */
  sent = "";
  /** The interrupt that asks for another byte. */
  readonly emptyVector: number;
  private readonly base: number;

  constructor(channel: number) {
    this.base = FIRST_BASE + channel * 8;
    this.emptyVector = FIRST_VECTOR + channel * 4 + 2;
  }

  /** Switches the port on with eight bits, no parity and one stop bit. */
  open(statesPerBit: number): void {
    this.registers[BRR] = statesPerBit / 32 - 1;
    this.registers[SCR] = TE | RE;
  }

  answers(address: number): boolean {
    return address >= this.base && address < this.base + this.registers.length;
  }

  read(address: number): number {
    return this.registers[address - this.base];
  }

  write(address: number, value: number): void {
    const { registers } = this;
    const register = address - this.base;
    if (register === SSR) {
      if (!(value & TDRE)) this.acknowledge();
    } else if (register !== RDR) {
      registers[register] = value;
    }
    if (!(registers[SCR] & TE)) {
      registers[SSR] |= TDRE | TEND;
      this.statesLeft = 0;
    }
  }

  /** The program or a DMA transfer says that TDR holds a byte to send. */
  acknowledge(): void {
    if (!(this.registers[SCR] & TE)) return;
    this.registers[SSR] &= ~(TDRE | TEND);
    if (this.statesLeft === 0) this.startByte();
  }

  advance(from: number, to: number): void {
    let states = to - from;
    while (this.statesLeft > 0 && states >= this.statesLeft) {
      states -= this.statesLeft;
      this.statesLeft = 0;
      if (this.registers[SSR] & TDRE) this.registers[SSR] |= TEND;
      else this.startByte();
    }
    if (this.statesLeft > 0) this.statesLeft -= states;
  }

  nextEvent(now: number): number {
    return this.statesLeft > 0 ? now + this.statesLeft : Number.POSITIVE_INFINITY;
  }

  request(vectors: number[]): void {
    const { registers } = this;
    if (registers[SCR] & TIE && registers[SSR] & TDRE) vectors.push(this.emptyVector);
    if (registers[SCR] & TEIE && registers[SSR] & TEND) vectors.push(this.emptyVector + 1);
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }

  private startByte(): void {
    const { registers } = this;
    const mode = registers[SMR];
    const bits = 10 - (mode & SEVEN_BITS ? 1 : 0) + (mode & PARITY ? 1 : 0) + (mode & TWO_STOP_BITS ? 1 : 0);
    this.statesLeft = ((mode & CLOCKED ? 8 * 4 : bits * 32) * (registers[BRR] + 1)) << (2 * (mode & 3));
    registers[SSR] |= TDRE;
    if (this.sent.length >= LONGEST_LOG) this.sent = this.sent.slice(LONGEST_LOG / 2);
    this.sent += String.fromCharCode(registers[TDR]);
  }
}
