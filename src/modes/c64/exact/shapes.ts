import type { Grid } from "./art.ts";
import { type ColorSet, membersOf } from "./color-set.ts";

/** A character's eight bytes, the top one highest. */
export type Glyph = bigint;

export const SOLID: Glyph = 0xffff_ffff_ffff_ffffn;
/** The second bit of each multicolour pixel. */
export const LOW_BITS: Glyph = 0x5555_5555_5555_5555n;

/** What one or more cells look like. */
export interface Shape {
  set: ColorSet;
  paired: boolean;
  /** For each colour, where it is. */
  planes: Glyph[];
}

/** The different looks of a grid's cells, and which each cell has. */
export function findShapes(grid: Grid): { shapes: Shape[]; shapeOf: Uint32Array } {
  const { numbers, width } = grid.art;
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length / 4);
  const known = new Map<string, number>();
  const shapes: Shape[] = [];
  const lines = new Int32Array(8);
  const shapeOf = new Uint32Array(grid.sets.length).map((_, cell) => {
    for (let y = 0, at = grid.start(cell) / 4; y < 8; y++, at += width / 4) lines[y] = words[at] | (words[at + 1] << 4);
    const key = lines.join();
    if (!known.has(key)) known.set(key, shapes.push(readShape(grid, cell)) - 1);
    return known.get(key) as number;
  });
  return { shapes, shapeOf };
}

function readShape(grid: Grid, cell: number): Shape {
  const { numbers, width } = grid.art;
  const bytes = new Uint8Array(16 * 8);
  for (let y = 0, at = grid.start(cell); y < 8; y++, at += width) {
    for (let x = 0; x < 8; x++) bytes[numbers[at + x] * 8 + y] |= 0x80 >> x;
  }
  const view = new DataView(bytes.buffer);
  const planes = new Array<Glyph>(16).fill(0n);
  for (const color of membersOf(grid.sets[cell])) planes[color] = view.getBigUint64(color * 8);
  return { set: grid.sets[cell], paired: grid.unpaired[cell] === 0, planes };
}

export function glyphBytes(glyphs: readonly Glyph[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(glyphs.length * 8));
  for (const [i, glyph] of glyphs.entries()) view.setBigUint64(i * 8, glyph);
  return new Uint8Array(view.buffer);
}
