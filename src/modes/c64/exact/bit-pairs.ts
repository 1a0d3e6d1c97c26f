import { type ColorSet, cheapest, has, membersOf, setOf, tally } from "./color-set.ts";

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
  constructor(sets: Iterable<ColorSet>, values: readonly number[], pins: readonly (number | undefined)[]) {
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
    for (const color of this.order) {
      if (!has(set, color)) continue;
      if (layout[this.homes[color]] === undefined) layout[this.homes[color]] = color;
      else displaced.push(color);
    }
    for (const value of this.values)
      if (layout[value] === undefined && displaced.length) layout[value] = displaced.shift() as number;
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
function countTogether(sets: Iterable<ColorSet>): number[][] {
  const together = Array.from({ length: 16 }, () => new Array<number>(16).fill(0));
  for (const [set, times] of tally(sets)) {
    const colors = membersOf(set);
    for (const first of colors) for (const second of colors) together[first][second] += times;
  }
  return together;
}

/** Eight pixels as a byte, given the value of each colour. */
export function packHires(numbers: Uint8Array, at: number, values: Uint8Array): number {
  let byte = 0;
  for (let x = 0; x < 8; x++) byte = (byte << 1) | values[numbers[at + x]];
  return byte;
}

export function packMulticolor(numbers: Uint8Array, at: number, values: Uint8Array): number {
  return (
    (values[numbers[at]] << 6) |
    (values[numbers[at + 2]] << 4) |
    (values[numbers[at + 4]] << 2) |
    values[numbers[at + 6]]
  );
}

/** The colour that each pixel value has, and the reverse. What a cell leaves unused stays as it was, which packs well. */
export class CellColors {
  readonly colors = new Uint8Array(4);
  readonly values = new Uint8Array(17);

  constructor(pins: readonly (number | undefined)[]) {
    this.use(pins);
  }

  use(layout: readonly (number | undefined)[]): void {
    for (let value = 0; value < layout.length; value++) {
      const color = layout[value];
      if (color !== undefined) this.set(value, color);
    }
  }

  set(value: number, color: number): void {
    this.colors[value] = color;
    this.values[color] = value;
  }

  get hiresByte(): number {
    return (this.colors[1] << 4) | this.colors[0];
  }

  get multicolorByte(): number {
    return (this.colors[1] << 4) | this.colors[2];
  }
}
