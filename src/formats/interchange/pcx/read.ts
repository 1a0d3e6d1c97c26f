import { unpackPixels } from "../../../binary/packed-pixels.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, unsupported } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { indexedPicture, type Palette, type Picture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { HEADER_SIZE, LONGEST_RUN, MANUFACTURER, RUN } from "./layout.ts";
import { headerPalette, readVgaPalette } from "./palette.ts";

export function readPcx(file: ByteReader, task: Task): Document<Picture> {
  const [version, encoding, bits] = file.expect([MANUFACTURER], "a PCX file").window(3);
  const [left, top, right, bottom, dpi] = [file.i16le(), file.i16le(), file.i16le(), file.i16le(), file.u16le()];
  const colors = file.skip(2).window(48);
  const [planes, rowBytes, paletteKind] = [file.skip(1).u8(), file.u16le(), file.u16le()];
  const [width, height, depth] = [right - left + 1, bottom - top + 1, bits * planes];
  const direct = bits === 8 && (planes === 3 || planes === 4);
  if (!direct && !([1, 2, 4, 8].includes(bits) && planes > 0 && (depth <= 4 || (bits === 8 && planes === 1)))) {
    throw unsupported(`a PCX with ${planes} planes of ${bits} bits cannot be read`);
  }
  checkSize(task.limits, width, height, 1, direct ? 4 : 1);
  if (rowBytes * 8 < width * bits) throw badInput(`rows of ${rowBytes} bytes cannot hold ${width} pixels`);
  const size = rowBytes * planes * height;
  checkLimit(task.limits, "maxBytes", size);
  file.seek(Math.min(HEADER_SIZE, file.length));
  const stored = encoding === 0 ? file.window(size) : unpackRuns(file, size);

  const pixels = direct ? new Uint8Array(width * height * 4).fill(255) : new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) task.progress("decode", y / height);
    for (let plane = 0; plane < planes; plane++) {
      const values = unpackPixels(stored.subarray((y * planes + plane) * rowBytes), width, 1, bits);
      if (direct) for (let x = 0; x < width; x++) pixels[(y * width + x) * 4 + plane] = values[x];
      else for (let x = 0; x < width; x++) pixels[y * width + x] |= values[x] << (plane * bits);
    }
  }
  const palette = (): Palette =>
    depth === 8
      ? readVgaPalette(file, task)
      : headerPalette({ version, width, height, bits, planes, paletteKind, colors });
  return {
    frames: [
      { content: direct ? rgbaPicture(width, height, pixels) : indexedPicture(width, height, pixels, palette()) },
    ],
    options: dpi ? { dpi } : {},
    details: { version, bits, planes },
  };
}

/** Runs may cross rows, though they should not. */
function unpackRuns(file: ByteReader, size: number): Uint8Array {
  if (size > file.remaining * LONGEST_RUN)
    throw file.error("the pixel data ends early", "the file is cut off or damaged");
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; ) {
    const byte = file.u8();
    if (byte < RUN) {
      bytes[at++] = byte;
    } else {
      bytes.fill(file.u8(), at, at + byte - RUN);
      at += byte - RUN;
    }
  }
  return bytes;
}
