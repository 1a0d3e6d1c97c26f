/**
 * The two 8-bit timers (TMR).
 *
 * Emulated: internal clocks, compare matches, clearing, overflow, and both ways of joining the two.
 * Not emulated: external clocks and resets, and the output pins.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { loadParts, saveParts } from "../parts.ts";
import { Counter, MATCH_A, MATCH_B, OVERFLOW, ticksBetween } from "./counter.ts";
import type { Module } from "./module.ts";

// Timer 1's register follows each of these.
const TCR = 0xffffb0;
const TCSR = 0xffffb2;
const TCORA = 0xffffb4;
const TCORB = 0xffffb6;
const TCNT = 0xffffb8;

const DIVIDERS = [0, 8, 64, 8192, 0, 0, 0, 0];
const CLEARS = [0, MATCH_A, MATCH_B, 0];
/** The clock setting that counts the other timer's events. */
const CASCADE = 4;

const FIRST_VECTOR = 64;
/** In the order of their vectors: each event, and its bit as a flag in TCSR and as an enable in TCR. */
const EVENTS = [
  { event: MATCH_A, bit: 0x40 },
  { event: MATCH_B, bit: 0x80 },
  { event: OVERFLOW, bit: 0x20 },
];

const FIELDS = ["tcr", "outputs"] as const;

export class ByteTimers implements Module {
  readonly tcr = new Uint8Array(2);
  /** The bits of TCSR that are not flags. */
  readonly outputs = new Uint8Array(2);
  private readonly counters = [new Counter(0xff, 2), new Counter(0xff, 2)];
  private readonly joined = new Counter(0xffff, 2);

  answers(address: number): boolean {
    return address >= TCR && address <= TCNT + 1;
  }

  read(address: number): number {
    const timer = address & 1;
    const { flags, compares, value } = this.counters[timer];
    switch (address - timer) {
      case TCR:
        return this.tcr[timer];
      case TCSR:
        return EVENTS.reduce(
          (tcsr, { event, bit }) => (flags & event ? tcsr | bit : tcsr),
          this.outputs[timer] | (timer << 4),
        );
      case TCORA:
        return compares[0];
      case TCORB:
        return compares[1];
      default:
        return value;
    }
  }

  write(address: number, value: number): void {
    const timer = address & 1;
    const counter = this.counters[timer];
    switch (address - timer) {
      case TCR:
        this.tcr[timer] = value;
        counter.clearedBy = CLEARS[(value >> 3) & 3];
        break;
      case TCSR:
        this.outputs[timer] = value & 0x1f;
        for (const { event, bit } of EVENTS) if (!(value & bit)) counter.flags &= ~event;
        break;
      case TCORA:
        counter.compares[0] = value;
        break;
      case TCORB:
        counter.compares[1] = value;
        break;
      default:
        counter.value = value;
    }
  }

  advance(from: number, to: number): void {
    const first = this.counters[0];
    const second = this.counters[1];
    const ticks = ticksBetween(from, to, this.divider(1));
    if ((this.tcr[0] & 7) === CASCADE) {
      this.countAsWord(ticks);
      return;
    }
    const matches = first.count(ticksBetween(from, to, this.divider(0)), MATCH_A);
    second.count((this.tcr[1] & 7) === CASCADE ? matches : ticks);
  }

  nextEvent(now: number): number {
    if (!((this.tcr[0] | this.tcr[1]) & 0xe0)) return Number.POSITIVE_INFINITY;
    return Math.min(this.counters[0].nextEvent(now, this.divider(0)), this.counters[1].nextEvent(now, this.divider(1)));
  }

  request(vectors: number[]): void {
    this.counters.forEach(({ flags }, timer) => {
      EVENTS.forEach(({ event, bit }, i) => {
        if (flags & event && this.tcr[timer] & bit) vectors.push(FIRST_VECTOR + timer * 4 + i);
      });
    });
  }

  saveState(): State {
    return { ...saveFields(this, FIELDS), ...saveParts(this.counters) };
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.counters, state);
  }

  private divider(timer: number): number {
    return DIVIDERS[this.tcr[timer] & 7];
  }

  /** Timer 0 is the high byte, and has the flags and the clearing of the whole word. Timer 1 keeps its own flags. */
  private countAsWord(ticks: number): void {
    const { joined } = this;
    const [high, low] = this.counters;
    for (const i of [0, 1]) joined.compares[i] = (high.compares[i] << 8) | low.compares[i];
    joined.value = (high.value << 8) | low.value;
    joined.clearedBy = high.clearedBy;
    joined.flags = high.flags;
    for (let left = ticks; left > 0; ) {
      const stretch = Math.min(left, low.ticksToEvent);
      left -= stretch;
      joined.count(stretch);
      low.count(stretch);
      low.value = joined.value & 0xff;
    }
    high.value = joined.value >> 8;
    high.flags = joined.flags;
  }
}
