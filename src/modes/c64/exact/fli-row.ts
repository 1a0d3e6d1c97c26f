import { FLI_BUG_OPCODE } from "../render.ts";
import { COLUMNS, FLI_BUG_COLUMNS } from "../screen.ts";
import { ALL_COLORS, type ColorSet, cheapest, sizeOf } from "./color-set.ts";

/** What the FLI bug shows besides the background. */
export const BUG_COLORS: ColorSet = (1 << 15) | (1 << (FLI_BUG_OPCODE & 15));

const LINES = [0, 1, 2, 3, 4, 5, 6, 7];

/**
 * A row of FLI cells as a puzzle: eight lines have a background each, forty cells a colour RAM value each, and where a
 * line crosses a cell at most two other colours may be left. Rows do not affect each other.
 */
export class FliRow {
  private readonly slivers: Int32Array;
  /** For each line, the columns that restrict anything. */
  private readonly tight: number[][];

  /** `slivers` has the colours where each line crosses each cell, line by line. */
  constructor(slivers: Int32Array) {
    this.slivers = slivers;
    this.tight = LINES.map(() => []);
    slivers.forEach((set, i) => {
      const column = i % COLUMNS;
      if (column < FLI_BUG_COLUMNS ? set & ~BUG_COLORS : sizeOf(set) > 2)
        this.tight[Math.floor(i / COLUMNS)].push(column);
    });
  }

  /** The colour RAM values that serve each cell, given each line's background. */
  colorRamChoices(backgrounds: readonly number[]): ColorSet[] {
    const choices = new Array<ColorSet>(COLUMNS).fill(ALL_COLORS);
    for (const line of LINES) this.narrow(choices, line, backgrounds[line]);
    return choices;
  }

  offenders(backgrounds: readonly number[]): number {
    return this.colorRamChoices(backgrounds).filter((choices) => choices === 0).length;
  }

  /** Backgrounds that serve every cell, if there are any. The search takes the most restricted line first. */
  solve(candidates: readonly number[]): number[] | undefined {
    const backgrounds = LINES.map(() => candidates[0]);
    const search = (lines: readonly number[], choices: readonly ColorSet[]): boolean => {
      if (lines.length === 0) return true;
      const open = lines.map((line) => ({ line, colors: this.usefulBackgrounds(choices, line, candidates) }));
      const { line, colors } = cheapest(open, (each) => each.colors.length);
      const rest = lines.filter((other) => other !== line);
      return colors.some((color) => {
        backgrounds[line] = color;
        return search(rest, this.narrow([...choices], line, color));
      });
    };
    return search(LINES, new Array(COLUMNS).fill(ALL_COLORS)) ? backgrounds : undefined;
  }

  /** Backgrounds that leave few cells to complain about. */
  leastBad(candidates: readonly number[]): number[] {
    const cost = (backgrounds: number[]): number => this.offenders(backgrounds);
    const constant = candidates.map((color) => LINES.map(() => color));
    // Each line's own best guess is the better start where the artist changes the background from line to line.
    const alone = (line: number, color: number): number =>
      this.narrow(new Array(COLUMNS).fill(ALL_COLORS), line, color).reduce(
        (sum, set) => sum + (set ? Number(set !== ALL_COLORS) : COLUMNS),
        0,
      );
    let best = cheapest([...constant, LINES.map((line) => cheapest(candidates, (color) => alone(line, color)))], cost);
    for (const line of [...LINES, ...LINES]) {
      best = cheapest([best, ...candidates.map((color) => best.with(line, color))], cost);
    }
    return best;
  }

  private allowed(line: number, column: number, background: number): ColorSet {
    const rest = this.slivers[line * COLUMNS + column] & ~(1 << background);
    if (column < FLI_BUG_COLUMNS) return rest & ~BUG_COLORS ? 0 : ALL_COLORS;
    const size = sizeOf(rest);
    if (size === 3) return rest;
    return size < 3 ? ALL_COLORS : 0;
  }

  private narrow(choices: ColorSet[], line: number, background: number): ColorSet[] {
    for (const column of this.tight[line]) choices[column] &= this.allowed(line, column, background);
    return choices;
  }

  /** The backgrounds that a line can still have. One that takes no choice away makes trying others pointless. */
  private usefulBackgrounds(choices: readonly ColorSet[], line: number, candidates: readonly number[]): number[] {
    const columns = this.tight[line];
    const left = (column: number, color: number): ColorSet => choices[column] & this.allowed(line, column, color);
    const possible = candidates.filter((color) => columns.every((column) => left(column, color) !== 0));
    const harmless = possible.find((color) => columns.every((column) => left(column, color) === choices[column]));
    if (harmless !== undefined) return [harmless];
    // A colour that the line's tight cells lack is no better than any that they have.
    const present = columns.reduce((set, column) => set | this.slivers[line * COLUMNS + column], 0);
    const helpful = possible.filter((color) => present & (1 << color));
    return helpful.length ? helpful : possible.slice(0, 1);
  }
}
