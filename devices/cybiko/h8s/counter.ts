import { loadFields, type State, saveFields } from "../../state.ts";

/** Events: bit n is a match with compare register n. */
export const MATCH_A = 0x01;
export const MATCH_B = 0x02;
export const OVERFLOW = 0x10;

const FIELDS = ["value", "compares", "flags", "clearedBy"] as const;

/** What both kinds of timer are built on. A match happens as the counter leaves the compared value. */
export class Counter {
  value = 0;
  readonly compares: Uint16Array;
  /** Events that the program has not acknowledged. */
  flags = 0;
  /** The match that sends it back to zero, if any. */
  clearedBy = 0;
  private readonly top: number;

  constructor(top: number, compares: number) {
    this.top = top;
    this.compares = new Uint16Array(compares).fill(top);
  }

  get ticksToEvent(): number {
    let next = this.top;
    for (let i = 0; i < this.compares.length; i++) {
      if (this.compares[i] >= this.value) next = Math.min(next, this.compares[i]);
    }
    return next - this.value + 1;
  }

  /** Counts on, and says how often `watched` happened, for a counter that is driven by this one. */
  count(ticks: number, watched = 0): number {
    if (ticks === 0) return 0;
    let seen = 0;
    let left = ticks;
    for (let distance = this.ticksToEvent; distance <= left; distance = this.ticksToEvent) {
      left -= distance;
      const last = this.value + distance - 1;
      let events = last === this.top ? OVERFLOW : 0;
      for (let i = 0; i < this.compares.length; i++) if (this.compares[i] === last) events |= 1 << i;
      this.value = events & (this.clearedBy | OVERFLOW) ? 0 : last + 1;
      this.flags |= events;
      if (events & watched) seen++;
    }
    this.value += left;
    return seen;
  }

  /** When the next event comes, if a tick takes `divider` states. A divider of 0 is a stopped clock. */
  nextEvent(now: number, divider: number): number {
    return divider ? (Math.floor(now / divider) + this.ticksToEvent) * divider : Number.POSITIVE_INFINITY;
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }
}

/** The prescaler runs from power-on, whether or not a timer listens. */
export function ticksBetween(from: number, to: number, divider: number): number {
  return divider ? Math.floor(to / divider) - Math.floor(from / divider) : 0;
}
