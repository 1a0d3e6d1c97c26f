/**
 * The six 16-bit timers of the timer pulse unit (TPU).
 *
 * Emulated: internal clocks on one edge or both, compare matches, clearing, overflow and cascading.
 * Not emulated: the pins (capture, PWM output, phase counting), buffering and synchronous operation.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { loadParts, saveParts } from "../parts.ts";
import { Counter, OVERFLOW, ticksBetween } from "./counter.ts";
import { halfOf, type Module, withHalf } from "./module.ts";

const TSTR = 0xffffc0;

// A channel's registers
const TCR = 0;
const TIER = 4;
const TSR = 5;
const TCNT = 6;
const TGRA = 8;

const BOTH_EDGES = 0x10;
/** The clock setting with which channels 1 and 4 count the next channel's overflows. */
const CASCADE = 7;
/** By the top three bits of TCR. */
const CLEARS = [0, 1, 2, 0, 0, 4, 8, 0];

const CHANNELS = [
  { base: 0xffffd0, vector: 32, compares: 4, dividers: [1, 4, 16, 64, 0, 0, 0, 0] },
  { base: 0xffffe0, vector: 40, compares: 2, dividers: [1, 4, 16, 64, 0, 0, 256, 0] },
  { base: 0xfffff0, vector: 44, compares: 2, dividers: [1, 4, 16, 64, 0, 0, 0, 1024] },
  { base: 0xfffe80, vector: 48, compares: 4, dividers: [1, 4, 16, 64, 0, 1024, 256, 4096] },
  { base: 0xfffe90, vector: 56, compares: 2, dividers: [1, 4, 16, 64, 0, 0, 1024, 0] },
  { base: 0xfffea0, vector: 60, compares: 2, dividers: [1, 4, 16, 64, 0, 0, 256, 0] },
];

/** The vector of each channel's match A, which can also start a DMA transfer. */
export const MATCH_A_VECTORS: readonly number[] = CHANNELS.map(({ vector }) => vector);

/** Bit 8 of an address tells the two groups of three apart. */
const channelAt = (address: number): number => ((address >> 4) & 15) - (address & 0x100 ? 13 : 5);

const FIELDS = ["started", "settings"] as const;

export class WordTimers implements Module {
  started = 0;
  /** Eight bytes a channel, of which TCR to TIER are used. */
  readonly settings = new Uint8Array(CHANNELS.length * 8);
  private readonly counters = CHANNELS.map(({ compares }) => new Counter(0xffff, compares));

  answers(address: number): boolean {
    return (
      address === TSTR || CHANNELS.some(({ base, compares }) => address >= base && address < base + TGRA + compares * 2)
    );
  }

  read(address: number): number {
    if (address === TSTR) return this.started;
    const channel = channelAt(address);
    const register = address & 15;
    const counter = this.counters[channel];
    if (register >= TGRA) return halfOf(counter.compares[(register - TGRA) >> 1], address);
    if (register >= TCNT) return halfOf(counter.value, address);
    if (register === TSR) return 0xc0 | counter.flags;
    return this.settings[channel * 8 + register] | (register === TIER ? 0x40 : 0);
  }

  write(address: number, value: number): void {
    if (address === TSTR) {
      this.started = value & 0x3f;
      return;
    }
    const channel = channelAt(address);
    const register = address & 15;
    const counter = this.counters[channel];
    const compare = (register - TGRA) >> 1;
    if (register >= TGRA) counter.compares[compare] = withHalf(counter.compares[compare], address, value);
    else if (register >= TCNT) counter.value = withHalf(counter.value, address, value);
    else if (register === TSR) counter.flags &= value;
    else this.settings[channel * 8 + register] = value;
    if (register === TCR) counter.clearedBy = CLEARS[(value >> 5) & (counter.compares.length * 2 - 1)];
  }

  advance(from: number, to: number): void {
    let overflows = 0;
    for (let channel = CHANNELS.length - 1; channel >= 0; channel--) {
      let ticks = 0;
      if (this.isRunning(channel))
        ticks = this.cascades(channel) ? overflows : ticksBetween(from, to, this.divider(channel));
      overflows = this.counters[channel].count(ticks, OVERFLOW);
    }
  }

  nextEvent(now: number): number {
    let next = Number.POSITIVE_INFINITY;
    for (let channel = 0; channel < CHANNELS.length; channel++) {
      if (!this.enabled(channel)) continue;
      const driver = this.cascades(channel) ? channel + 1 : channel;
      next = Math.min(next, this.counters[driver].nextEvent(now, this.divider(driver)));
    }
    return next;
  }

  request(vectors: number[]): void {
    CHANNELS.forEach(({ vector, compares }, channel) => {
      const events = this.counters[channel].flags & this.enabled(channel);
      for (let i = 0; i < compares; i++) if (events & (1 << i)) vectors.push(vector + i);
      if (events & OVERFLOW) vectors.push(vector + compares);
    });
  }

  /** A DMA transfer has answered a channel's match A. */
  acknowledge(channel: number): void {
    this.counters[channel].flags &= ~1;
  }

  saveState(): State {
    return { ...saveFields(this, FIELDS), ...saveParts(this.counters) };
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.counters, state);
  }

  private enabled(channel: number): number {
    return this.settings[channel * 8 + TIER] & 0x1f;
  }

  private isRunning(channel: number): boolean {
    return (this.started & (1 << channel)) !== 0;
  }

  private cascades(channel: number): boolean {
    return channel % 3 === 1 && this.isRunning(channel) && (this.settings[channel * 8 + TCR] & 7) === CASCADE;
  }

  private divider(channel: number): number {
    const tcr = this.settings[channel * 8 + TCR];
    const divider = this.isRunning(channel) ? CHANNELS[channel].dividers[tcr & 7] : 0;
    return tcr & BOTH_EDGES && divider > 1 ? divider / 2 : divider;
  }
}
