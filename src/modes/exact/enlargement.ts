import { subsample } from "../../picture/geometry.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Located } from "../mode.ts";
import type { ColorList } from "./color-list.ts";
import { findEdges } from "./scan.ts";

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

export function findBlocks(list: ColorList): Blocks {
  const { rows, columns } = findEdges(list.indices, list);
  const sizeOf = (edges: Uint8Array): number =>
    edges.reduce((size, edge, at) => (edge ? greatestDivisor(size, at) : size), edges.length);
  const isBusy = (edges: Uint8Array): boolean => edges.filter((edge) => edge).length >= CONVINCING_EDGES;
  return { across: sizeOf(columns), down: sizeOf(rows), convincing: isBusy(rows) && isBusy(columns) };
}

export function divisorsOf(number: number): number[] {
  return Array.from({ length: number }, (_, i) => i + 1).filter((divisor) => number % divisor === 0);
}

export function shrink(picture: Picture, across: number, down: number): Located {
  if (across === 1 && down === 1) return { picture };
  const note = `undid a ${across}x${across === down ? "" : down} enlargement`;
  return { picture: subsample(picture, across, down), note };
}
