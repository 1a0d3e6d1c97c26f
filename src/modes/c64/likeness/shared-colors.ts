import { toLab } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { type Grid, NO_COLOR } from "../exact/art.ts";
import { ALL_COLORS, type ColorSet, cheapest, membersOf } from "../exact/color-set.ts";

/** Enough cells of a large map to judge shared colours by. */
const MOST_SAMPLED = 1000;
const PASSES = 2;

/** Estimates how much cells suffer from being limited to some colours. */
export class ColorCosts {
  private readonly grid: Grid;
  private readonly apart: number[][];
  private readonly ownColors: number[];
  /** Sixteen for each cell: its pixels of each colour. */
  private readonly pixels: Uint16Array;
  /** The colours that each cell has. */
  private readonly colors: number[][];
  /** Room for how far each of a cell's colours is from the given ones. */
  private readonly without = new Float64Array(16);

  constructor(grid: Grid, palette: Palette, ownColors: ColorSet) {
    const looks = Array.from(palette, toLab);
    this.grid = grid;
    this.apart = looks.map((first) =>
      looks.map((second) => first.reduce((sum, value, i) => sum + (value - second[i]) * (value - second[i]), 0)),
    );
    this.ownColors = membersOf(ownColors);
    this.colors = Array.from(grid.sets, (set) => membersOf(set & ALL_COLORS));
    this.pixels = new Uint16Array(grid.sets.length * 16);
    const { numbers } = grid.art;
    for (let at = 0; at < numbers.length; at++) {
      if (numbers[at] !== NO_COLOR) this.pixels[grid.cellAt(at) * 16 + numbers[at]]++;
    }
  }

  /** A cell's error with these colours and the best one of its own. */
  inCell(cell: number, given: readonly number[], ownColors = this.ownColors): number {
    const { apart, pixels, without } = this;
    const colors = this.colors[cell];
    for (let i = 0; i < colors.length; i++) {
      without[i] = Number.POSITIVE_INFINITY;
      for (const other of given) without[i] = Math.min(without[i], apart[colors[i]][other]);
    }
    let least = Number.POSITIVE_INFINITY;
    for (const own of ownColors) {
      let cost = 0;
      for (let i = 0; i < colors.length && cost < least; i++)
        cost += pixels[cell * 16 + colors[i]] * Math.min(without[i], apart[colors[i]][own]);
      least = Math.min(least, cost);
    }
    return least;
  }

  /** The given colours and, one by one, those that then help a cell most. */
  extend(cell: number, given: readonly number[], more: number): readonly number[] {
    if (more === 0) return given;
    const own = cheapest(this.ownColors, (color) =>
      more > 1 ? this.inCell(cell, [...given, color]) : this.inCell(cell, given, [color]),
    );
    return this.extend(cell, [...given, own], more - 1);
  }

  /** Fills the registers that are not fixed, bettering one at a time. `candidates` are in order of preference. */
  choose(
    fixed: readonly (number | undefined)[],
    candidates: readonly number[],
    costOf: (cell: number, shared: readonly number[]) => number,
  ): number[] {
    const cells = this.grid.sets.length;
    const sampled = Math.min(cells, MOST_SAMPLED);
    const sample = Array.from({ length: sampled }, (_, i) => Math.floor((i * cells) / sampled));
    // The colours only ever get better, so a sum past the least so far need not be finished.
    let least = Number.POSITIVE_INFINITY;
    const total = (shared: readonly number[]): number => {
      let sum = 0;
      for (let i = 0; i < sampled && sum <= least; i++) sum += costOf(sample[i], shared);
      least = Math.min(least, sum);
      return sum;
    };
    const spare = candidates.filter((color) => !fixed.includes(color));
    let shared = fixed.map((color) => color ?? spare.shift() ?? 0);
    for (let pass = 0; pass < PASSES; pass++) {
      for (const [register, pin] of fixed.entries()) {
        if (pin !== undefined) continue;
        const others = candidates.filter((color) => !shared.includes(color));
        shared = cheapest([shared, ...others.map((color) => shared.with(register, color))], total);
      }
    }
    return shared;
  }
}
