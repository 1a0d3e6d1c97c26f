import { type ColorSet, cheapest, membersOf, setOf, tally } from "./color-set.ts";

/**
 * Decides which pixel value each colour takes in each cell. Every colour has a home value, so that bitmaps pack well
 * and code can recolour them; it moves only in a cell that it shares with a more used colour of the same home.
 */
export class BitPairs {
  private readonly values: readonly number[];
  private readonly homes: number[];
  /** Pinned colours, then the others by the number of cells that they are in. */
  private readonly order: number[];
  private readonly layouts = new Map<ColorSet, number[]>();

  /** `sets` are the colours of each cell, which must share out `values`. `pins` has a colour for any value. */
  constructor(sets: ArrayLike<ColorSet>, values: readonly number[], pins: readonly (number | undefined)[]) {
    const together = countTogether(sets);
    const pinned = values.flatMap((value) => pins[value] ?? []);
    const free = membersOf(0xffff & ~setOf(pinned)).filter((color) => together[color][color] > 0);
    free.sort((first, second) => together[second][second] - together[first][first]);
    this.values = values;
    this.order = [...new Set(pinned), ...free];
    this.homes = [];
    for (const value of values) if (pins[value] !== undefined) this.homes[pins[value]] ??= value;
    if (!this.separate(free, together)) this.compromise(free, together);
  }

  /** The colour of each pixel value in a cell with these colours. Values that it does not need are left empty. */
  layout(set: ColorSet): readonly (number | undefined)[] {
    let layout = this.layouts.get(set);
    if (layout) return layout;
    layout = [];
    const displaced = [];
    const { order, homes, values } = this;
    for (let i = 0; i < order.length; i++) {
      const color = order[i];
      if (!(set & (1 << color))) continue;
      if (layout[homes[color]] === undefined) layout[homes[color]] = color;
      else displaced.push(color);
    }
    for (let i = 0; displaced.length > 0 && i < values.length; i++) layout[values[i]] ??= displaced.shift() as number;
    this.layouts.set(set, layout);
    return layout;
  }

  /** In how many cells a colour would meet another with this home. */
  private clashes(color: number, value: number, together: number[][]): number {
    let cells = 0;
    for (let other = 0; other < 16; other++) {
      if (other !== color && this.homes[other] === value) cells += together[color][other];
    }
    return cells;
  }

  /** Searches for homes that never clash, taking the colour with the fewest choices first. */
  private separate(colors: readonly number[], together: number[][]): boolean {
    if (colors.length === 0) return true;
    const choices = (color: number): number[] => this.values.filter((value) => !this.clashes(color, value, together));
    const color = cheapest(colors, (each) => choices(each).length);
    const rest = colors.filter((each) => each !== color);
    for (const value of choices(color)) {
      this.homes[color] = value;
      if (this.separate(rest, together)) return true;
    }
    this.homes[color] = -1;
    return false;
  }

  private compromise(colors: readonly number[], together: number[][]): void {
    for (let pass = 0; pass < 3; pass++) {
      for (const color of colors)
        this.homes[color] = cheapest(this.values, (value) => this.clashes(color, value, together));
    }
  }
}

/** For any two colours, how many cells have both. */
function countTogether(sets: ArrayLike<ColorSet>): number[][] {
  const together = Array.from({ length: 16 }, () => new Array<number>(16).fill(0));
  tally(sets).forEach((times, set) => {
    const colors = membersOf(set);
    for (let i = 0; i < colors.length; i++)
      for (let j = 0; j < colors.length; j++) together[colors[i]][colors[j]] += times;
  });
  return together;
}

/** Marks a pixel value that a cell does not use. */
const UNUSED = 0xff;

/** Which colour has which pixel value in each cell, or in each line of each cell. */
export class Layouts {
  readonly bytes: Uint8Array;

  constructor(count: number) {
    this.bytes = new Uint8Array(count * 4).fill(UNUSED);
  }

  set(index: number, layout: readonly (number | undefined)[]): void {
    for (let value = 0; value < layout.length; value++) this.bytes[index * 4 + value] = layout[value] ?? UNUSED;
  }

  /** The colour of one pixel value everywhere. Where it is unused it stays as it was, which packs well. */
  colorsOf(value: number, first = 0): Uint8Array {
    const colors = new Uint8Array(this.bytes.length / 4);
    for (let i = 0, color = first; i < colors.length; i++) {
      if (this.bytes[i * 4 + value] !== UNUSED) color = this.bytes[i * 4 + value];
      colors[i] = color;
    }
    return colors;
  }

  /** Hires has value 1 in the high nibble and 0 in the low one; multicolour has 1 and 2. */
  screenBytes(multicolor: boolean, pins: readonly (number | undefined)[]): Uint8Array {
    const lowValue = multicolor ? 2 : 0;
    const low = this.colorsOf(lowValue, pins[lowValue]);
    return this.colorsOf(1, pins[1]).map((high, i) => (high << 4) | low[i]);
  }
}
