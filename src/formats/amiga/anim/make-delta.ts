import { sameValues } from "../../../binary/bytes.ts";
import { planeRowBytes } from "../../../binary/planar.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { chunk, type IffChunk } from "../iff.ts";
import { planeSize } from "../screens.ts";
import type { Bitmap } from "./apply-delta.ts";

const POINTERS = 16;
const COPY = 0x80;
const LONGEST_SKIP_OR_COPY = 127;
const LONGEST_REPEAT = 255;
const MOST_OPS = 255;

/** A column of this height can always be written, as nothing but copies. */
export const TALLEST_DELTA = MOST_OPS * LONGEST_SKIP_OR_COPY;

/** The operation 5 delta that turns `before` into `after`. */
export function deltaChunk(before: Uint8Array, after: Bitmap): IffChunk {
  const size = planeSize(after);
  const rowBytes = planeRowBytes(after.width);
  const [was, is] = [new Uint8Array(after.height), new Uint8Array(after.height)];
  return chunk("DLTA", (out) => {
    out.fill(POINTERS * 4);
    for (let plane = 0, start = 0; plane < after.depth; plane++, start += size) {
      if (sameValues(before.subarray(start, start + size), after.planes.subarray(start, start + size))) continue;
      const pointer = out.length;
      out.patch(plane * 4, () => out.u32be(pointer));
      for (let column = 0; column < rowBytes; column++) {
        for (let row = 0, at = start + column; row < is.length; row++, at += rowBytes) {
          was[row] = before[at];
          is[row] = after.planes[at];
        }
        writeColumn(out, was, is);
      }
    }
    out.fill(out.length & 1);
  });
}

function writeColumn(out: ByteWriter, was: Uint8Array, is: Uint8Array): void {
  let end = is.length;
  while (end > 0 && was[end - 1] === is[end - 1]) end--;
  let ops = planOps(was, is.subarray(0, end));
  if (ops.length > MOST_OPS) ops = copies(is.subarray(0, end));
  out.u8(ops.length);
  for (const op of ops) out.bytes(op);
}

function planOps(was: Uint8Array, is: Uint8Array): number[][] {
  const ops: number[][] = [];
  let copyStart = 0;
  for (let row = 0; row < is.length; ) {
    let [unchanged, repeated] = [0, 1];
    while (unchanged < LONGEST_SKIP_OR_COPY && is[row + unchanged] === was[row + unchanged]) unchanged++;
    while (repeated < LONGEST_REPEAT && is[row + repeated] === is[row]) repeated++;
    // Breaking into a copy costs one more byte, to start the next.
    const breakCost = Number(row > copyStart);
    const skips = unchanged > breakCost && unchanged + 3 > Math.min(repeated, LONGEST_SKIP_OR_COPY);
    if (!skips && repeated < 3 + breakCost) {
      row++;
      continue;
    }
    ops.push(...copies(is.subarray(copyStart, row)), skips ? [unchanged] : [0, repeated, is[row]]);
    row += skips ? unchanged : repeated;
    copyStart = row;
  }
  return [...ops, ...copies(is.subarray(copyStart))];
}

function copies(values: Uint8Array): number[][] {
  const ops: number[][] = [];
  for (let at = 0; at < values.length; at += LONGEST_SKIP_OR_COPY) {
    const run = values.subarray(at, at + LONGEST_SKIP_OR_COPY);
    ops.push([COPY | run.length, ...run]);
  }
  return ops;
}
