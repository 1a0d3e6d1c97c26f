import { packPixels, unpackPixels } from "../../binary/packed-pixels.ts";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs, Resolved } from "../../core/options.ts";
import type { Task } from "../../core/task.ts";
import { count } from "../../core/text.ts";
import type { CybikoScreen } from "../../modes/cybiko/screen.ts";
import { measureMap } from "../../picture/compare.ts";
import type { Point, Size } from "../../picture/picture.ts";
import type { Document } from "../document.ts";

/** A font's first glyph is the space. */
const SPACE = 32;

export const FONT_OPTIONS = {
  firstCharacter: {
    type: "integer",
    min: 0,
    max: 255,
    description: "the code of the sheet's first cell: 32, or 0 for a sheet of 256",
  },
  proportional: { type: "boolean", default: false, description: "trim each glyph and move it to the left edge" },
  spaceWidth: { type: "integer", min: 1, max: 255, description: "a proportional font's space; half a cell if absent" },
  invert: { type: "boolean", default: false, description: "the sheet's glyphs are white on black" },
} as const satisfies OptionSpecs;

const pixelsOf = ({ data, width, height }: CybikoScreen): Uint8Array => unpackPixels(data, width, height, 1);

function glyphOf({ width, height }: Size, pixels: Uint8Array, offset?: Point): CybikoScreen {
  return { mode: "cybiko-mono", width, height, data: packPixels(pixels, width, height, 1), ...(offset && { offset }) };
}

/** Fonts have no empty records: a trimmed blank is one white row, whose width is the gap that it makes. */
function blank(width: number, cell: Size): CybikoScreen {
  return glyphOf({ width, height: 1 }, new Uint8Array(width), { x: 0, y: cell.height - 1 });
}

/** Makes a sheet's cells into the glyphs that a font file stores. */
export function arrangeGlyphs(
  document: Document<CybikoScreen>,
  { firstCharacter, proportional, spaceWidth, invert }: Resolved<typeof FONT_OPTIONS>,
  task: Task,
): Document<CybikoScreen> {
  const cells = document.frames.map(({ content }) => (invert ? inverted(content) : content));
  const cell = document.canvas ?? cells[0];
  const first = firstCharacter ?? (cells.length === 256 ? 0 : SPACE);
  if (first + cells.length <= SPACE) throw usage(`every cell comes before the space, character ${SPACE}`);

  const dropped = cells.splice(0, Math.max(0, SPACE - first)).filter((glyph) => pixelsOf(glyph).includes(1));
  if (dropped.length > 0) task.lose(`left out ${count(dropped.length, "glyph")} before the space, where a font starts`);
  const missing = glyphOf(cell, new Uint8Array(cell.width * cell.height));
  const glyphs = [...Array.from({ length: Math.max(0, first - SPACE) }, () => missing), ...cells];

  const space = pixelsOf(glyphs[0]);
  if (glyphs.length === 1) task.warn("the font has one glyph; --slice WIDTHxHEIGHT cuts a sheet into many");
  else if (!space.includes(0)) task.warn("the space is solid black; --set invert=true reads white glyphs on black");
  else if (space.includes(1)) task.warn("the space is not blank; --set firstCharacter=N says where the sheet starts");

  const gap = blank(spaceWidth ?? Math.ceil(cell.width / 2), cell);
  const stored = proportional ? glyphs.map((glyph) => flushLeft(glyph) ?? gap) : glyphs;
  return { ...document, frames: stored.map((content) => ({ content })) };
}

function inverted(glyph: CybikoScreen): CybikoScreen {
  return glyphOf(
    glyph,
    pixelsOf(glyph).map((bit) => bit ^ 1),
    glyph.offset,
  );
}

/** Just a glyph's ink, at its old height. Undefined if it has none. */
function flushLeft(glyph: CybikoScreen): CybikoScreen | undefined {
  const pixels = pixelsOf(glyph);
  const { bounds } = measureMap(pixels, glyph.width);
  if (!bounds) return undefined;
  const { x, y, width, height } = bounds;
  const ink = new Uint8Array(width * height).map(
    (_, i) => pixels[(y + Math.floor(i / width)) * glyph.width + x + (i % width)],
  );
  return glyphOf(bounds, ink, { x: 0, y: (glyph.offset?.y ?? 0) + y });
}
