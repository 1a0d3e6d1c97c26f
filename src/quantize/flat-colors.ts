// The flat areas of drawings, which should stay flat.
import { fromRgb12, toLab, toRgb12 } from "../picture/color.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { rgbaRows } from "./bands.ts";
import type { Method } from "./method.ts";

/** Shorter runs of one colour happen in any photo. */
const SHORTEST_RUN = 6;
const MOST_ROWS = 256;
/** A colour is a step of a gradient if others within this many levels cover a tenth as much. */
const GRADIENT_STEP = 4;
/** The CIELAB distance below which a dither would be only a sprinkling of dots. */
const NEAR_ENOUGH = 8;
/** Cells cannot keep up a dither beside lines and letters, which would get halos. So a drawing's colours move further. */
const NEAR_ENOUGH_IN_CELLS = 30;
const DRAWING_COLORS = 3;
const LEAST_FLATTENED_SHARE = 0.002;

const colorAt = (rgba: Uint8Array, at: number): number => (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];

/** The colours of flat areas that each cover at least a share of some pictures, the largest first. */
export function flatColors(pictures: readonly Picture[], leastShare: number): number[] {
  const areas = new Map<number, number>();
  const step = Math.ceil(pictures.reduce((rows, { height }) => rows + height, 0) / MOST_ROWS);
  let seen = 0;
  for (const picture of pictures) {
    const row = new Uint8Array(picture.width * 4);
    const pixels = new Int32Array(row.buffer);
    for (let y = 0; y < picture.height; y += step, seen += pixels.length) {
      row.set(rgbaRows(picture, y, 1));
      addRuns(pixels, row, areas);
    }
  }
  const all = [...areas];
  const alike = (a: number, b: number): boolean =>
    [0, 8, 16].every((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) <= GRADIENT_STEP);
  const inGradient = (color: number, area: number): boolean =>
    all.some(([other, otherArea]) => other !== color && otherArea > area / 10 && alike(color, other));
  return all
    .filter(([color, area]) => area >= seen * leastShare && !inGradient(color, area))
    .sort(([, a], [, b]) => b - a)
    .map(([color]) => color);
}

function addRuns(pixels: Int32Array, rgba: Uint8Array, areas: Map<number, number>): void {
  for (let start = 0, end = 1; start < pixels.length; start = end++) {
    while (end < pixels.length && pixels[end] === pixels[start]) end++;
    if (end - start < SHORTEST_RUN || rgba[start * 4 + 3] < 128) continue;
    const color = colorAt(rgba, start * 4);
    areas.set(color, (areas.get(color) ?? 0) + end - start);
  }
}

function distance(first: number, second: number): number {
  const [a, b] = [toLab(first), toLab(second)];
  return Math.sqrt(a.reduce((sum, value, axis) => sum + (value - b[axis]) * (value - b[axis]), 0));
}

/** For `auto`: moves flat areas to the palette's colour if it has one that is near. */
export function flattenTo(picture: Picture, palette: Palette, method: Method, inCells = false): Picture {
  return flatten(picture, method, inCells, (color) => {
    const distances = Array.from(palette, (entry) => distance(color, entry));
    return palette[distances.indexOf(Math.min(...distances))];
  });
}

/** For `auto`: rounds flat areas to the levels that a channel has. */
export function flattenToLevels(picture: Picture, levels: 16 | 256, method: Method): Picture {
  return levels === 256 ? picture : flatten(picture, method, false, (color) => fromRgb12(toRgb12(color)));
}

function flatten(
  picture: Picture,
  { dither }: Method,
  inCells: boolean,
  nearestTo: (color: number) => number,
): Picture {
  if (dither !== "auto") return picture;
  const flat = flatColors([picture], LEAST_FLATTENED_SHARE);
  const reach = inCells && flat.length >= DRAWING_COLORS ? NEAR_ENOUGH_IN_CELLS : NEAR_ENOUGH;
  // No two areas may become one.
  const taken = new Set(flat);
  const moves = new Map<number, number>();
  for (const color of flat) {
    const nearest = nearestTo(color);
    if (taken.has(nearest) || distance(color, nearest) > reach) continue;
    taken.add(nearest);
    moves.set(color, nearest);
  }
  return moves.size ? replaceColors(picture, moves) : picture;
}

function replaceColors(picture: Picture, moves: ReadonlyMap<number, number>): Picture {
  if (picture.kind === "indexed")
    return { ...picture, palette: picture.palette.map((color) => moves.get(color) ?? color) };
  const rgba = new Uint8Array(picture.rgba);
  for (let at = 0; at < rgba.length; at += 4) {
    const color = moves.get(colorAt(rgba, at));
    if (color === undefined) continue;
    rgba[at] = color >> 16;
    rgba[at + 1] = color >> 8;
    rgba[at + 2] = color;
  }
  return { ...picture, rgba };
}
