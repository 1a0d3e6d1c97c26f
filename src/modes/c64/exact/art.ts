import type { Palette, Picture, Rectangle, Size } from "../../../picture/picture.ts";
import { CLEAR, type ColorList, listColors, opaqueColors, TRANSLUCENT, translate } from "../../exact/color-list.ts";
import { countValues, findCellSets } from "../../exact/scan.ts";
import { HALF_TRANSPARENT, tooManyColors } from "../../exact/violations.ts";
import type { Violation } from "../../mode.ts";
import { COLOR_NAMES } from "../options.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../screen.ts";
import { ALL_COLORS, type ColorSet, has, membersOf, setOf } from "./color-set.ts";
import { FEW_COLORS, GIVEN, isInC64Order, matchPalette, type PaletteMatch } from "./match-palette.ts";

/** The number that a clear pixel has. */
export const NO_COLOR = 16;

/** With more colours than this, the picture is no C64 art with a few slips, and is not examined further. */
const MOST_EXAMINED = 40;

/** A picture in the VIC-II's colour numbers. */
export interface Art extends Size {
  numbers: Uint8Array;
  /** Pixels of each number, and last those of `NO_COLOR`. */
  counts: number[];
  /** The picture's own colour for each number that it uses. */
  looks: number[];
}

export interface Reading {
  art: Art;
  match: PaletteMatch;
  list: ColorList;
}

/** Identifies a picture's colours, or says why they cannot be the C64's. */
export function readArt(picture: Picture, given: Palette | undefined): Reading | Violation {
  const list = listColors(picture);
  if (!list || list.colors.length > MOST_EXAMINED) return tooManyColors(list && opaqueColors(list).length, 16);
  if (list.colors.includes(TRANSLUCENT)) return { message: HALF_TRANSPARENT };
  const colors = opaqueColors(list);
  const match = identify(picture, colors, given);
  const numberOf = (color: number): number => (color === CLEAR ? NO_COLOR : match.numbers[colors.indexOf(color)]);
  const counts = new Array<number>(NO_COLOR + 1).fill(0);
  const looks: number[] = [];
  for (const [i, color] of list.colors.entries()) counts[numberOf(color)] += list.counts[i];
  for (const color of colors) looks[numberOf(color)] ??= color;
  return {
    art: { width: list.width, height: list.height, numbers: translate(list, numberOf), counts, looks },
    match,
    list,
  };
}

/** Art that was made here, and so has no colours of its own. */
export function artOf({ width, height }: Size, numbers: Uint8Array): Art {
  const counts = [...countValues(numbers).subarray(0, NO_COLOR + 1)];
  return { width, height, numbers, counts, looks: [] };
}

/** Unused palette entries are evidence too: with all sixteen in order, nothing needs guessing. */
export function identify(picture: Picture, colors: readonly number[], given: Palette | undefined): PaletteMatch {
  const match = matchPalette(colors, given);
  const certain = match.identical && (match.name === GIVEN || colors.length > FEW_COLORS);
  if (certain || picture.kind === "rgba") return match;
  const numbers = colors.map((color) => picture.palette.subarray(0, 16).indexOf(color));
  return !numbers.includes(-1) && isInC64Order(picture.palette) ? { ...match, numbers, strays: [] } : match;
}

export function paletteNote({ name, identical }: PaletteMatch): string | undefined {
  if (identical) return name === GIVEN || name === "colodore" ? undefined : `the art is in the ${name} palette`;
  return `matched the art's colours one to one; the ${name} palette is the most alike`;
}

/** The colours that the art uses, the most used first. */
export function byUse({ counts }: Art): number[] {
  return membersOf(ALL_COLORS)
    .filter((color) => counts[color] > 0)
    .sort((first, second) => counts[second] - counts[first]);
}

/** Dark and quiet colours first. */
const BACKDROPS = [0, 11, 6, 12, 9, 14, 15, 5, 2, 4, 8, 3, 10, 13, 7, 1];

/** A background for clear pixels, against which all of the art stays visible. */
export function spareColor(art: Art): number {
  const used = setOf(byUse(art));
  return BACKDROPS.find((color) => !has(used, color)) ?? 0;
}

export function namesOf(colors: readonly number[]): string {
  return colors.map((color) => COLOR_NAMES[color]).join(", ");
}

/** Art cut into whole cells, and the colours in each. */
export class Grid {
  readonly art: Art;
  readonly cell: Size;
  readonly columns: number;
  readonly rows: number;
  readonly sets: Int32Array;
  /** For each cell, the colours of its pixel pairs whose halves differ. Multicolour cannot show those. */
  readonly unpaired: Int32Array;

  constructor(art: Art, cell: Size) {
    this.art = art;
    this.cell = cell;
    this.columns = art.width / cell.width;
    this.rows = art.height / cell.height;
    const { sets, unpaired } = findCellSets(art.numbers, art, cell);
    this.sets = sets;
    this.unpaired = unpaired;
  }

  area(index: number): Rectangle {
    const { width, height } = this.cell;
    return { x: (index % this.columns) * width, y: Math.floor(index / this.columns) * height, width, height };
  }

  /** The cell that a place in `art.numbers` is in. */
  cellAt(at: number): number {
    const { art, cell, columns } = this;
    return Math.floor(at / art.width / cell.height) * columns + Math.floor((at % art.width) / cell.width);
  }

  /** Where a cell's first pixel is in `art.numbers`. */
  start(index: number): number {
    const { x, y } = this.area(index);
    return y * this.art.width + x;
  }

  violation(index: number, problem: string): Violation {
    const area = this.area(index);
    const cell: Violation["cell"] = [index % this.columns, Math.floor(index / this.columns)];
    const message = `${this.cell.width === CELL.width ? "cell" : "sprite"} ${cell} (pixel ${area.x},${area.y}): ${problem}`;
    return { message, area, cell, colors: membersOf(this.sets[index]).flatMap((color) => this.art.looks[color] ?? []) };
  }

  /** A violation for each cell about which `problemOf` has something to say. */
  violations(problemOf: (set: ColorSet, index: number) => string | undefined): Violation[] {
    const found: Violation[] = [];
    this.sets.forEach((set, index) => {
      const problem = problemOf(set, index);
      if (problem) found.push(this.violation(index, problem));
    });
    return found;
  }
}

export const SCREEN: Size = { width: SCREEN_WIDTH, height: SCREEN_HEIGHT };
export const CELL: Size = { width: 8, height: 8 };
export const UNPAIRED = "single pixels, where multicolour pixels are two wide";
