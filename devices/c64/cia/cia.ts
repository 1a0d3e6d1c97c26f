// The 6526 CIA, as in the first C64s: two ports, two timers to the cycle, the time of day, and interrupts one cycle
// after their cause. The serial register only times its output. The CNT, FLAG and PC pins are not connected.

import type { C64Model } from "../models.ts";
import { TimeOfDay } from "./time-of-day.ts";
import { OUTPUT_ON, Timer } from "./timer.ts";

const PORT_A = 0x0;
const PORT_B = 0x1;
const DIRECTION_A = 0x2;
const DIRECTION_B = 0x3;
const TIMER_A = 0x4;
const TIMER_B = 0x6;
const TIME_OF_DAY = 0x8;
const SERIAL_DATA = 0xc;
const INTERRUPT_CONTROL = 0xd;
const CONTROL_A = 0xe;
const CONTROL_B = 0xf;

const TIMER_A_FLAG = 0b0000_0001;
const TIMER_B_FLAG = 0b0000_0010;
const ALARM_FLAG = 0b0000_0100;
const SERIAL_FLAG = 0b0000_1000;
const INTERRUPTING = 0b1000_0000;

// CONTROL_A
const A_COUNTS_CNT = 0b0010_0000;
const SERIAL_OUTPUT = 0b0100_0000;
const MAINS_50_HZ = 0b1000_0000;
// CONTROL_B
const B_INPUT = 0b0110_0000;
const B_COUNTS_A = 0b0100_0000;
const SET_ALARM = 0b1000_0000;

/** What a CIA is connected to. */
export interface CiaWiring {
  /** The levels on both ports, A in the low byte, given what the chip itself drives. */
  sense(driven: number): number;
  portsChanged(): void;
  interrupt(low: boolean): void;
}

export class Cia {
  static readonly STATE = [
    ...["ports", "flags", "mask", "interruptDue", "sinceAcknowledged", "timerBFlagLost"],
    ...["serialData", "serialWaiting", "serialSteps", "untilMains", "sleep", "sleepLeft"],
  ] as const;

  /** The two data registers and the two direction registers. */
  ports = new Uint8Array(4);
  flags = 0;
  mask = 0;
  interruptDue = false;
  /** Cycles since the flags were read, up to 2. */
  sinceAcknowledged = 2;
  /** Timer B's flag does not stay if it comes just after the flags were read. */
  timerBFlagLost = false;
  serialData = 0;
  serialWaiting = false;
  serialSteps = 0;
  untilMains: number;
  // Cycles in which nothing but counting happens are passed over, and made up when the chip is next needed.
  sleep = 0;
  sleepLeft = 0;

  readonly timerA = new Timer();
  readonly timerB = new Timer();
  readonly clock = new TimeOfDay();
  private readonly wiring: CiaWiring;
  private readonly mainsPeriod: number;

  constructor({ clockRate, mainsRate }: C64Model, wiring: CiaWiring) {
    this.wiring = wiring;
    this.untilMains = this.mainsPeriod = Math.round(clockRate / mainsRate);
  }

  /** What the chip drives on both ports, A in the low byte. Inputs float high. */
  get driven(): number {
    const { ports, timerA, timerB } = this;
    let b = ports[PORT_B] | (ports[DIRECTION_B] ^ 0xff);
    if (timerA.control & OUTPUT_ON) b = (b & ~0x40) | (timerA.output ? 0x40 : 0);
    if (timerB.control & OUTPUT_ON) b = (b & ~0x80) | (timerB.output ? 0x80 : 0);
    return ports[PORT_A] | (ports[DIRECTION_A] ^ 0xff) | (b << 8);
  }

  tick(): void {
    if (this.sleepLeft > 0) this.sleepLeft--;
    else this.runCycle();
  }

  peek(register: number): number {
    this.catchUp();
    if (register <= PORT_B) return (this.wiring.sense(this.driven) >> (register * 8)) & 0xff;
    if (register <= DIRECTION_B) return this.ports[register];
    if (register < TIME_OF_DAY) return (this.timerAt(register).counter >> ((register & 1) * 8)) & 0xff;
    if (register < SERIAL_DATA) return this.clock.peek(register - TIME_OF_DAY);
    if (register === SERIAL_DATA) return this.serialData;
    if (register === INTERRUPT_CONTROL) return this.flags & ~(this.timerBFlagLost ? TIMER_B_FLAG : 0);
    return (register === CONTROL_A ? this.timerA : this.timerB).control;
  }

  read(register: number): number {
    if (register >= TIME_OF_DAY && register < SERIAL_DATA) return this.clock.read(register - TIME_OF_DAY);
    const value = this.peek(register);
    if (register === INTERRUPT_CONTROL) {
      this.wake();
      this.flags = this.sinceAcknowledged = 0;
      this.interruptDue = this.timerBFlagLost = false;
      this.wiring.interrupt(false);
    }
    return value;
  }

  write(register: number, value: number): void {
    this.wake();
    if (register < TIMER_A) {
      this.ports[register] = value;
      this.wiring.portsChanged();
    } else if (register < TIME_OF_DAY) {
      this.timerAt(register).writeLatch(value, (register & 1) === 1);
    } else if (register < SERIAL_DATA) {
      this.clock.write(register - TIME_OF_DAY, value, (this.timerB.control & SET_ALARM) !== 0);
      if (this.clock.alarmStarts()) this.raise(ALARM_FLAG);
    } else if (register === SERIAL_DATA) {
      this.serialData = value;
      this.serialWaiting = (this.timerA.control & SERIAL_OUTPUT) !== 0;
    } else if (register === INTERRUPT_CONTROL) {
      this.mask = value & 0x80 ? this.mask | (value & 0x1f) : this.mask & ~value;
    } else if (register === CONTROL_B) {
      this.timerB.writeControl(value, (value & B_INPUT) === 0);
    } else {
      if ((value ^ this.timerA.control) & SERIAL_OUTPUT) this.serialSteps = 0;
      this.timerA.writeControl(value, (value & A_COUNTS_CNT) === 0);
    }
  }

  /** Takes up interrupt flags that were saved elsewhere. */
  resumeFlags(flags: number): void {
    this.flags = (flags & 0x1f) | (flags & this.mask ? INTERRUPTING : 0);
    this.wiring.interrupt(this.flags >= INTERRUPTING);
  }

  private raise(flags: number): void {
    this.flags |= flags;
  }

  private timerAt(register: number): Timer {
    return register < TIMER_B ? this.timerA : this.timerB;
  }

  private runCycle(): void {
    const { timerA, timerB } = this;
    this.catchUp();
    if (this.interruptDue) {
      this.flags |= INTERRUPTING;
      this.wiring.interrupt(true);
    }
    if (this.sinceAcknowledged < 2) this.sinceAcknowledged++;
    timerA.tick();
    timerB.tick();
    if (timerA.underflowed) {
      this.raise(TIMER_A_FLAG);
      timerB.pulse = (timerB.control & B_COUNTS_A) !== 0;
      if (timerA.control & SERIAL_OUTPUT) this.shiftOut();
    }
    if (timerB.underflowed) {
      this.raise(TIMER_B_FLAG);
      this.timerBFlagLost = this.sinceAcknowledged === 1;
    }
    if (--this.untilMains === 0) this.countMains();
    this.interruptDue = (this.flags & this.mask) !== 0 && !(this.flags & INTERRUPTING);
    if (this.interruptDue || this.sinceAcknowledged < 2) return;
    this.sleep = this.sleepLeft = Math.min(timerA.quietCycles(), timerB.quietCycles(), this.untilMains - 1);
  }

  private countMains(): void {
    this.untilMains = this.mainsPeriod;
    this.clock.pulse(this.timerA.control & MAINS_50_HZ ? 5 : 6);
    if (this.clock.alarmStarts()) this.raise(ALARM_FLAG);
  }

  /** A bit goes out on every second underflow of timer A. */
  private shiftOut(): void {
    if (this.serialSteps === 0 && this.serialWaiting) {
      this.serialWaiting = false;
      this.serialSteps = 16;
    }
    if (this.serialSteps > 0 && --this.serialSteps === 1) this.raise(SERIAL_FLAG);
  }

  private catchUp(): void {
    const slept = this.sleep - this.sleepLeft;
    this.timerA.skip(slept);
    this.timerB.skip(slept);
    this.untilMains -= slept;
    this.sleep = this.sleepLeft;
  }

  private wake(): void {
    this.catchUp();
    this.sleep = this.sleepLeft = 0;
  }
}
