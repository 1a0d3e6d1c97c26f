import { packedRowBytes, packPixels, unpackPixels } from "../../../binary/packed-pixels.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { BmpHeader } from "./header.ts";

const ESCAPE = 0;
const [END_OF_LINE, END_OF_BITMAP, MOVE] = [0, 1, 2];
const [SHORTEST_LITERAL, LONGEST] = [3, 255];

/** Unpacks to rows in the order stored, a byte an index or three a colour. Pixels that are skipped stay 0. */
export function unpackRle(file: ByteReader, { width, height, depth }: BmpHeader, task: Task): Uint8Array {
  const pixelBytes = depth === 24 ? 3 : 1;
  const rows = new Uint8Array(width * height * pixelBytes);
  const read = (pixels: number): Uint8Array => {
    const bytes = file.window(packedRowBytes(pixels, depth));
    return depth === 4 ? unpackPixels(bytes, pixels, 1, 4) : bytes;
  };
  let [x, y] = [0, 0];
  const put = (pattern: Uint8Array, pixels: number): void => {
    // Some writers pack a row's padding too.
    if ((x + pixels) * depth > Math.ceil((width * depth) / 32) * 32)
      throw file.error("a run passes the end of its row", "the file is damaged");
    const start = (y * width + x) * pixelBytes;
    for (let i = 0; i < Math.min(pixels, width - x) * pixelBytes; i++) rows[start + i] = pattern[i % pattern.length];
    x += pixels;
  };
  while (y < height && !(file.remaining === 0 && y === height - 1 && x >= width)) {
    const length = file.u8();
    if (length !== ESCAPE) {
      put(read(depth === 4 ? 2 : 1), length);
      continue;
    }
    const code = file.u8();
    if (code === END_OF_BITMAP) break;
    if (code === END_OF_LINE) {
      [x, y] = [0, y + 1];
      task.progress("decode", y / height);
    } else if (code === MOVE) {
      [x, y] = [x + file.u8(), y + file.u8()];
    } else {
      put(read(code), code);
      file.skip(packedRowBytes(code, depth) & 1);
    }
  }
  return rows;
}

export function packRleRow(out: ByteWriter, row: Uint8Array, depth: number, last: boolean): void {
  // At four bits a run repeats a pair of pixels.
  const period = 8 / depth;
  const runAt = (start: number): number => {
    let end = Math.min(row.length, start + period);
    while (end < row.length && end - start < LONGEST && row[end] === row[end - period]) end++;
    return end - start;
  };
  const pack = (start: number, length: number): Uint8Array =>
    packPixels(row.subarray(start, start + length), length, 1, depth);
  for (let at = 0, length = 0; at < row.length; at += length) {
    for (length = 0; at + length < row.length && length < LONGEST && runAt(at + length) < 3 * period; ) length++;
    // Readers disagree about the spare half of a literal's last byte.
    length -= length % period;
    if (length >= SHORTEST_LITERAL) {
      const literal = pack(at, length);
      out
        .u8(ESCAPE)
        .u8(length)
        .bytes(literal)
        .fill(literal.length & 1);
    } else {
      length = runAt(at);
      out.u8(length).bytes(pack(at, Math.min(period, length)));
    }
  }
  out.u8(ESCAPE).u8(last ? END_OF_BITMAP : END_OF_LINE);
}
