import { subsample } from "../../picture/geometry.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Located } from "../mode.ts";
import type { ColorList } from "./color-list.ts";

/** The largest equal blocks that a picture is made of. */
export interface Blocks {
  across: number;
  down: number;
  /** Whether so many rows and columns differ that the blocks are no accident. */
  convincing: boolean;
}

const CONVINCING_EDGES = 10;

export function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

export function findBlocks({ width, height, indices }: ColorList): Blocks {
  const rows = measure(height, width, 1, width, indices);
  const columns = measure(width, height, width, 1, indices);
  return { across: columns.size, down: rows.size, convincing: Math.min(rows.edges, columns.edges) >= CONVINCING_EDGES };
}

/** Compares each row or column with the one before, wherever a block could continue. */
function measure(lines: number, length: number, along: number, between: number, indices: Uint8Array) {
  let [size, edges] = [lines, 0];
  for (let line = 1; line < lines; line++) {
    if (edges >= CONVINCING_EDGES && line % size === 0) continue;
    const end = line * between + length * along;
    let at = line * between;
    while (at < end && indices[at] === indices[at - between]) at += along;
    if (at === end) continue;
    size = greatestDivisor(size, line);
    edges++;
  }
  return { size, edges };
}

export function divisorsOf(number: number): number[] {
  return Array.from({ length: number }, (_, i) => i + 1).filter((divisor) => number % divisor === 0);
}

export function shrink(picture: Picture, across: number, down: number): Located {
  if (across === 1 && down === 1) return { picture };
  const note = `undid a ${across}x${across === down ? "" : down} enlargement`;
  return { picture: subsample(picture, across, down), note };
}
