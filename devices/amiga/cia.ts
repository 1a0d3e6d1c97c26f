/**
 * The 8520 CIA: two ports, two timers, the 24-bit event counter with its alarm, serial input and the interrupt logic.
 * Not emulated: timer output on port B, the CNT pin, and serial output.
 */
import { loadFields, type State, saveFields } from "../state.ts";

export interface CiaWiring {
  /** The levels that the outside puts on a port's pins. */
  input(port: number): number;
  output(port: number, pins: number): void;
  interrupt(active: boolean): void;
  /** The serial pin has become an output, or an input again. */
  serialDirection?(output: boolean): void;
}

export const CIA = {
  PRA: 0,
  PRB: 1,
  DDRA: 2,
  DDRB: 3,
  TALO: 4,
  TAHI: 5,
  TBLO: 6,
  TBHI: 7,
  TODLO: 8,
  TODMID: 9,
  TODHI: 10,
  SDR: 12,
  ICR: 13,
  CRA: 14,
  CRB: 15,
} as const;

const START = 0x01;
const ONE_SHOT = 0x08;
const LOAD = 0x10;
const COUNTS_PIN = 0x20;
const COUNTS_TIMER_A = 0x40;
const SERIAL_OUT = 0x40;
const SET_ALARM = 0x80;

const ALARM = 0x04;
const SERIAL = 0x08;
const FLAG = 0x10;

const NOT_LATCHED = -1;
const NEVER = 0x100000;

const SAVED = [
  "ports",
  "directions",
  "counters",
  "latches",
  "controls",
  "events",
  "eventsLatch",
  "eventsStopped",
  "alarm",
  "serial",
  "pending",
  "mask",
] as const;

export class Cia {
  readonly ports = new Uint8Array(2);
  readonly directions = new Uint8Array(2);
  readonly counters = Uint16Array.of(0xffff, 0xffff);
  readonly latches = Uint16Array.of(0xffff, 0xffff);
  readonly controls = new Uint8Array(2);
  events = 0;
  eventsLatch = NOT_LATCHED;
  eventsStopped = false;
  alarm = 0;
  serial = 0;
  pending = 0;
  mask = 0;
  private readonly wiring: CiaWiring;

  constructor(wiring: CiaWiring) {
    this.wiring = wiring;
  }

  /** E-clock ticks until a timer next runs out. */
  get ticksToUnderflow(): number {
    const a = this.countsTicks(0) ? this.counters[0] + 1 : NEVER;
    return Math.min(a, this.countsTicks(1) ? this.counters[1] + 1 : NEVER);
  }

  /** Reads without the side effects. */
  peek(register: number): number {
    const unit = register & 1;
    if (register <= CIA.PRB) return this.pins(unit) & this.wiring.input(unit);
    if (register <= CIA.DDRB) return this.directions[unit];
    if (register <= CIA.TBHI) return (this.counters[(register - CIA.TALO) >> 1] >> (8 * unit)) & 0xff;
    if (register < CIA.SDR) {
      return (
        ((this.eventsLatch === NOT_LATCHED ? this.events : this.eventsLatch) >> (8 * (register - CIA.TODLO))) & 0xff
      );
    }
    if (register === CIA.SDR) return this.serial;
    if (register === CIA.ICR) return this.pending | (this.pending & this.mask ? 0x80 : 0);
    return this.controls[unit];
  }

  read(register: number): number {
    const value = this.peek(register);
    if (register === CIA.TODHI && this.eventsLatch === NOT_LATCHED) this.eventsLatch = this.events;
    else if (register === CIA.TODLO) this.eventsLatch = NOT_LATCHED;
    else if (register === CIA.ICR) {
      this.pending = 0;
      this.raise(0);
    }
    return value;
  }

  write(register: number, value: number): void {
    const unit = register & 1;
    if (register <= CIA.DDRB) {
      (register <= CIA.PRB ? this.ports : this.directions)[unit] = value;
      this.wiring.output(unit, this.pins(unit));
    } else if (register <= CIA.TBHI) this.writeLatch((register - CIA.TALO) >> 1, unit === 1, value);
    else if (register <= CIA.TODHI) this.writeEvents(register, value);
    else if (register === CIA.SDR) this.serial = value;
    else if (register === CIA.ICR) {
      this.mask = value & 0x80 ? this.mask | (value & 0x1f) : this.mask & ~value;
      this.raise(0);
    } else if (register >= CIA.CRA) this.writeControl(unit, value);
  }

  run(ticks: number): void {
    const underflows = this.countsTicks(0) ? this.count(0, ticks) : 0;
    if (this.countsTicks(1)) this.count(1, ticks);
    else if (this.controls[1] & START && this.controls[1] & COUNTS_TIMER_A) this.count(1, underflows);
  }

  /** A pulse on the TOD pin: a frame for CIA A, a line for CIA B. */
  countEvent(): void {
    if (this.eventsStopped) return;
    this.events = (this.events + 1) & 0xffffff;
    if (this.events === this.alarm) this.raise(ALARM);
  }

  receive(byte: number): void {
    this.serial = byte;
    this.raise(SERIAL);
  }

  pulseFlag(): void {
    this.raise(FLAG);
  }

  raise(sources: number): void {
    this.pending |= sources;
    this.wiring.interrupt((this.pending & this.mask) !== 0);
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  /** Pins that are inputs are pulled up. */
  private pins(port: number): number {
    return (this.ports[port] | ~this.directions[port]) & 0xff;
  }

  private countsTicks(timer: number): boolean {
    return (this.controls[timer] & (START | COUNTS_PIN | (timer === 1 ? COUNTS_TIMER_A : 0))) === START;
  }

  /** Gives how many times the timer ran out. */
  private count(timer: number, pulses: number): number {
    const beyond = pulses - this.counters[timer] - 1;
    if (beyond < 0) {
      this.counters[timer] -= pulses;
      return 0;
    }
    const latch = this.latches[timer];
    const once = (this.controls[timer] & ONE_SHOT) !== 0;
    if (once) this.controls[timer] &= ~START;
    this.counters[timer] = once ? latch : latch - (beyond % (latch + 1));
    this.raise(1 << timer);
    return once ? 1 : 1 + Math.floor(beyond / (latch + 1));
  }

  private writeLatch(timer: number, high: boolean, value: number): void {
    const { latches, controls } = this;
    latches[timer] = high ? (value << 8) | (latches[timer] & 0xff) : (latches[timer] & 0xff00) | value;
    if (!high) return;
    if (!(controls[timer] & START) || controls[timer] & ONE_SHOT) this.counters[timer] = latches[timer];
    if (controls[timer] & ONE_SHOT) controls[timer] |= START;
  }

  private writeEvents(register: number, value: number): void {
    const shift = 8 * (register - CIA.TODLO);
    const field = this.controls[1] & SET_ALARM ? "alarm" : "events";
    this[field] = (this[field] & ~(0xff << shift)) | (value << shift);
    if (field === "events" && register !== CIA.TODMID) this.eventsStopped = register === CIA.TODHI;
  }

  private writeControl(timer: number, value: number): void {
    if (timer === 0 && (value ^ this.controls[0]) & SERIAL_OUT)
      this.wiring.serialDirection?.((value & SERIAL_OUT) !== 0);
    if (value & LOAD) this.counters[timer] = this.latches[timer];
    this.controls[timer] = value & ~LOAD;
  }
}
