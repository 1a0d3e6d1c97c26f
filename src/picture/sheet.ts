import { usage } from "../core/errors.ts";
import { measureMap } from "./compare.ts";
import type { Placed } from "./compose.ts";
import { crop } from "./geometry.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Picture, type Size, sizeText } from "./picture.ts";
import { alphaOf, colorsOf, transparencyOf } from "./pixels.ts";

/** Cuts a sheet into cells, row by row. `spacing` pixels lie between them. */
export function sliceSheet(sheet: Picture, cell: Size, spacing = 0): Picture[] {
  const cellsIn = (total: number, size: number): number =>
    // Some editors put the gap after the last cell too.
    [total + spacing, total].map((span) => span / (size + spacing)).find((cells) => Number.isInteger(cells)) ?? 0;
  const [columns, rows] = [cellsIn(sheet.width, cell.width), cellsIn(sheet.height, cell.height)];
  if (columns * rows === 0) {
    throw usage(`the ${sizeText(sheet)} sheet is not a whole number of ${sizeText(cell)} cells`, {
      remedy: "check --slice and --spacing, or --crop the sheet",
    });
  }
  return Array.from({ length: columns * rows }, (_, i) => {
    const [x, y] = [(i % columns) * (cell.width + spacing), Math.floor(i / columns) * (cell.height + spacing)];
    return crop(sheet, { x, y, ...cell });
  });
}

/** Arranges pictures as a table: a column is as wide as its widest picture, and a row as tall as its tallest. */
export function layOutSheet(
  pictures: readonly Picture[],
  columns: number,
  spacing: number,
): { size: Size; parts: Placed[] } {
  const widths: number[] = [];
  const heights: number[] = [];
  pictures.forEach(({ width, height }, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    widths[column] = Math.max(widths[column] ?? 0, width);
    heights[row] = Math.max(heights[row] ?? 0, height);
  });
  const starts = (sizes: number[]): number[] => {
    const at = [0];
    for (const size of sizes) at.push(at[at.length - 1] + size + spacing);
    return at;
  };
  const [lefts, tops] = [starts(widths), starts(heights)];
  return {
    size: { width: lefts[widths.length] - spacing, height: tops[heights.length] - spacing },
    parts: pictures.map((picture, i) => ({ picture, x: lefts[i % columns], y: tops[Math.floor(i / columns)] })),
  };
}

/** The colour around opaque art, which is that of its corner. Undefined if its margins are clear. */
export function marginColor(picture: Picture): number | undefined {
  if (transparencyOf(picture) !== "none") return undefined;
  return colorsOf(crop(picture, { x: 0, y: 0, width: 1, height: 1 }))[0];
}

/**
 * Cuts off margins that are clear, or of the given colour, and adds what was cut to the offset.
 * An empty picture keeps its bottom row, which is how Cybiko fonts give the space a width.
 */
export function trimMargins(picture: Picture, margin?: number): Picture {
  const alpha = alphaOf(picture);
  const ink = Uint8Array.from(colorsOf(picture), (color, i) => (alpha?.[i] === 0 || color === margin ? 0 : 1));
  const { bounds = { x: 0, y: picture.height - 1, width: picture.width, height: 1 } } = measureMap(ink, picture.width);
  const { x, y } = picture.offset ?? { x: 0, y: 0 };
  return { ...crop(picture, bounds), offset: { x: x + bounds.x, y: y + bounds.y } };
}

/** A pixel for each colour, `columns` across. The rest of the last row is clear. */
export function swatchSheet(palette: Palette, columns: number): IndexedPicture {
  const rows = Math.max(1, Math.ceil(palette.length / columns));
  const mask = new Uint8Array(columns * rows).fill(1, 0, palette.length);
  const indices = mask.map((used, i) => used * i);
  return { ...indexedPicture(columns, rows, indices, palette), mask };
}
