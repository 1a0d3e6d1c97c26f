import { planeRowBytes } from "../../../binary/planar.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { type RetroshotError, unsupported } from "../../../core/errors.ts";
import type { Size } from "../../../picture/picture.ts";
import { chunkReader, type IffChunk } from "../iff.ts";
import { planeSize } from "../screens.ts";
import type { FrameHeader } from "./frame-header.ts";

export const Operation = {
  whole: 0,
  longRuns: 2,
  wordRuns: 3,
  byteColumns: 5,
  stereoByteColumns: 6,
  splitColumns: 7,
  wideColumns: 8,
  rectangles: 0x4a,
} as const;

export interface Bitmap extends Size {
  depth: number;
  planes: Uint8Array;
}

const POINTERS = 8;
const DAMAGED = "the file is damaged";

export function unsupportedOperation(operation: number): RetroshotError {
  return unsupported(`ANIM operation ${operation} is not supported`, { remedy: "save it as ANIM 5, 7 or 8" });
}

/** Changes a bitmap as a DLTA chunk says. */
export function applyDelta(bitmap: Bitmap, delta: IffChunk, header: FrameHeader): void {
  const { operation, longData, xor } = header;
  if (!Object.values<number>(Operation).includes(operation) || operation === Operation.whole) {
    throw unsupportedOperation(operation);
  }
  if (bitmap.depth > POINTERS) throw unsupported(`ANIM deltas of ${bitmap.depth} planes are not supported`);
  if (delta.data.length === 0) return;
  if (operation === Operation.rectangles) {
    applyRectangles(bitmap, chunkReader(delta));
    return;
  }
  const pointer = (index: number): number =>
    chunkReader(delta)
      .seek(index * 4)
      .u32be();
  const size = planeSize(bitmap);
  const unit = longData ? 4 : 2;
  for (let index = 0; index < bitmap.depth; index++) {
    if (pointer(index) === 0) continue;
    const plane = bitmap.planes.subarray(index * size, (index + 1) * size);
    const ops = chunkReader(delta).seek(pointer(index));
    if (operation <= Operation.wordRuns) applyRuns(plane, ops, operation === Operation.longRuns ? 4 : 2);
    else if (operation === Operation.splitColumns) {
      applyColumns(plane, bitmap, { ops, values: chunkReader(delta).seek(pointer(index + POINTERS)), unit, xor });
    } else {
      applyColumns(plane, bitmap, { ops, values: ops, unit: operation === Operation.wideColumns ? unit : 1, xor });
    }
  }
}

interface ColumnData {
  ops: ByteReader;
  /** Where values have a list of their own, ops are bytes. Otherwise they are as wide as the values. */
  values: ByteReader;
  /** A column's width in bytes. */
  unit: number;
  xor: boolean;
}

/** Each column has a count of ops, which go down it: skip some rows, repeat a value, or copy values. */
function applyColumns(plane: Uint8Array, { width, height }: Size, { ops, values, unit, xor }: ColumnData): void {
  const rowBytes = planeRowBytes(width);
  const source = values.data;
  for (let column = 0; column < rowBytes; column += unit) {
    // A row of an odd number of words ends in half a long column.
    const columnBytes = Math.min(unit, rowBytes - column);
    const [opBytes, valueBytes] = ops === values ? [columnBytes, columnBytes] : [1, unit];
    const readOp = (): number => (opBytes === 1 ? ops.u8() : opBytes === 2 ? ops.u16be() : ops.u32be());
    const copyFlag = 2 ** (opBytes * 8 - 1);
    for (let left = readOp(), row = 0; left > 0; left--) {
      const op = readOp();
      if (op > 0 && op < copyFlag) {
        row += op;
        continue;
      }
      const [rows, step] = op === 0 ? [readOp(), 0] : [op - copyFlag, valueBytes];
      if (rows > 0 && row + rows > height) throw ops.error("a delta runs below the picture", DAMAGED);
      let from = values.position;
      values.skip(step ? rows * step : valueBytes);
      for (const end = row + rows; row < end; row++, from += step) {
        for (let i = 0, to = row * rowBytes + column; i < columnBytes; i++, to++) {
          plane[to] = xor ? plane[to] ^ source[from + i] : source[from + i];
        }
      }
    }
  }
}

/** VideoScape's: a step along the plane and a value, or if the step is negative, a run of values. */
function applyRuns(plane: Uint8Array, file: ByteReader, unit: number): void {
  for (let at = 0, step = file.i16be(); step !== -1; step = file.i16be()) {
    at += (step < 0 ? -step - 2 : step) * unit;
    const run = file.window((step < 0 ? file.u16be() : 1) * unit);
    // A run starts after the place stepped to, and leaves the place on its last value.
    const start = step < 0 ? at + unit : at;
    if (start + run.length > plane.length) throw file.error("a delta runs below the picture", DAMAGED);
    plane.set(run, start);
    if (step < 0) at += run.length;
  }
}

/** Sculpt's ANIM-J: lists of rectangles of one size, through all planes. */
function applyRectangles({ width, height, depth, planes }: Bitmap, file: ByteReader): void {
  const rowBytes = planeRowBytes(width);
  // A narrow picture's offsets count from the corner of a 320-pixel screen in whose middle it stands.
  const [pitch, margin] = width < 320 ? [40, (320 - width) >> 4] : [(width + 7) >> 3, 0];
  while (file.remaining >= 2) {
    const kind = file.u16be();
    if (kind !== 1 && kind !== 2) return;
    const [xor, rows, columns, rectangles] = [file.u16be(), file.u16be(), kind === 2 ? file.u16be() : 1, file.u16be()];
    for (let n = 0; n < rectangles; n++) {
      const offset = file.u16be();
      const [top, left] = [Math.floor(offset / pitch), (offset % pitch) - margin];
      if (left < 0 || left + columns > rowBytes || top + rows > height) {
        throw file.error("a delta lies outside the picture", DAMAGED);
      }
      const values = file.window(rows * depth * columns);
      values.forEach((value, i) => {
        const line = Math.floor(i / columns);
        const to = ((line % depth) * height + top + Math.floor(line / depth)) * rowBytes + left + (i % columns);
        planes[to] = xor ? planes[to] ^ value : value;
      });
      file.skip(values.length & 1);
    }
  }
}
