import { isCopperSlot } from "../../../../devices/amiga/agnus/copper.ts";
import { fetchesPlane, LINE_CYCLES } from "../../../../devices/amiga/chipset.ts";
import type { Layout } from "./layout.ts";

/** Follows the copper down a list, to tell where on the screen each MOVE lands while bitplanes take its cycles. */
export class CopperClock {
  /** Colour clocks from the top of the frame. */
  private now = 0;
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  /** Two cycles to fetch and one to decode, then one to wake, in which the comparator is two cycles ahead. */
  wait(line: number, position: number): void {
    for (let i = 0; i < 3; i++) this.takeSlot();
    this.now = Math.max(this.now, line * LINE_CYCLES + position - 2);
    this.takeSlot();
  }

  /** Gives the first lores pixel that the MOVE affects, counted from the start of `line`. */
  move(line: number): number {
    this.takeSlot();
    return 2 * (this.takeSlot() - line * LINE_CYCLES);
  }

  private takeSlot(): number {
    while (!this.isFree(this.now % LINE_CYCLES)) this.now++;
    return this.now++;
  }

  private isFree(cycle: number): boolean {
    const { fetchStart, fetchWidth, fetchPeriod, planes } = this.layout;
    const fetching = cycle >= fetchStart && cycle < fetchStart + fetchWidth / 2;
    return isCopperSlot(cycle) && !(fetching && fetchesPlane(cycle - fetchStart, fetchPeriod, planes));
  }
}
