import { unpackPixels } from "../../../binary/packed-pixels.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, unsupported } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { fromRgb12 } from "../../../picture/color.ts";
import { indexedPicture, type Palette, type Picture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { greyRamp, paletteFromRgb } from "../samples.ts";
import { HEADER_SIZE, LONGEST_RUN, MANUFACTURER, PALETTE_MARK, RUN } from "./layout.ts";

const EGA = [
  0x000, 0x00a, 0x0a0, 0x0aa, 0xa00, 0xa0a, 0xa50, 0xaaa, 0x555, 0x55f, 0x5f5, 0x5ff, 0xf55, 0xf5f, 0xff5, 0xfff,
];
const VERSIONS_WITHOUT_PALETTE = [0, 3];
const VGA_PALETTE_SIZE = 768;

export function readPcx(file: ByteReader, task: Task): Document<Picture> {
  const [version, encoding, bits] = file.expect([MANUFACTURER], "a PCX file").window(3);
  const [left, top, right, bottom, dpi] = [file.i16le(), file.i16le(), file.i16le(), file.i16le(), file.u16le()];
  const headerColors = file.skip(2).window(48);
  const [planes, rowBytes] = [file.skip(1).u8(), file.u16le()];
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
    depth === 8 ? readVgaPalette(file, task) : smallPalette(headerColors, version, bits, planes);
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

function readVgaPalette(file: ByteReader, task: Task): Palette {
  // The palette ends the file, unless a transfer padded it.
  const marked = [file.length - VGA_PALETTE_SIZE - 1, file.position].find(
    (at) => at >= file.position && file.data[at] === PALETTE_MARK,
  );
  if (marked !== undefined) return paletteFromRgb(file.seek(marked + 1).window(VGA_PALETTE_SIZE));
  task.warn("there is no palette, so index n is shown as grey n");
  return greyRamp(256);
}

function smallPalette(header: Uint8Array, version: number, bits: number, planes: number): Palette {
  const entries = 1 << (bits * planes);
  const stored = paletteFromRgb(header).slice(0, entries);
  const blank = stored.every((color) => color === stored[0]);
  if (entries === 2 && (blank || VERSIONS_WITHOUT_PALETTE.includes(version))) return greyRamp(2);
  if (bits === 2 && planes === 1 && !stored[2] && !stored[3] && version < 5) return cgaPalette(header);
  const absent = VERSIONS_WITHOUT_PALETTE.includes(version) && blank;
  return absent ? Uint32Array.from(EGA.slice(0, entries), fromRgb12) : stored;
}

/** A CGA file names its background, and one of the adapter's sets of three colours, dim or bright. */
function cgaPalette(header: Uint8Array): Palette {
  const [monochrome, cool, bright] = [0x80, 0x40, 0x20].map((flag) => header[3] & flag);
  const set = monochrome ? [3, 4, 7] : cool ? [3, 5, 7] : [2, 4, 6];
  return Uint32Array.from([header[0] >> 4, ...set.map((index) => index + (bright ? 8 : 0))], (i) => fromRgb12(EGA[i]));
}
