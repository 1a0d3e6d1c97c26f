import { hasMagic } from "../../../binary/bytes.ts";
import { ByteReader } from "../../../binary/reader.ts";
import { badInput, unsupported } from "../../../core/errors.ts";
import type { Palette, Point, Size } from "../../../picture/picture.ts";

export const COMPRESSIONS = ["none", "rle8", "rle4", "bitfields", "jpeg", "png", "alpha-bitfields"] as const;
const OS2_COMPRESSIONS = ["none", "rle8", "rle4", "huffman", "rle24"] as const;

export const FILE_HEADER_SIZE = 14;
export const [CORE_HEADER_SIZE, INFO_HEADER_SIZE, V4_HEADER_SIZE, V5_HEADER_SIZE] = [12, 40, 108, 124];

/** The bits of red, green, blue and alpha in a pixel. */
export type Masks = readonly number[];

export const RGB555: Masks = [0x7c00, 0x3e0, 0x1f, 0];
export const RGB888: Masks = [0xff0000, 0xff00, 0xff, 0];

export interface BmpHeader extends Size {
  headerSize: number;
  topDown: boolean;
  depth: number;
  compression: (typeof COMPRESSIONS | typeof OS2_COMPRESSIONS)[number];
  perMetre: Point;
  masks: Masks;
  palette: Palette;
}

const DEPTHS: Partial<Record<BmpHeader["compression"], number[]>> = {
  none: [1, 2, 4, 8, 16, 24, 32],
  rle8: [8],
  rle4: [4],
  rle24: [24],
  bitfields: [16, 32],
  "alpha-bitfields": [16, 32],
};

export function rowBytesOf(width: number, depth: number): number {
  return Math.ceil((width * depth) / 32) * 4;
}

/** Reads any generation of header, and leaves the file at the pixels. */
export function readHeader(file: ByteReader): BmpHeader {
  if (hasMagic(file.data, "BA")) file.skip(FILE_HEADER_SIZE); // An OS/2 array: one picture for each kind of display.
  const pixelsAt = hasMagic(file.data, "BM", file.position) ? file.skip(10).u32le() : 0;
  const headerSize = file.u32le();
  if (headerSize !== CORE_HEADER_SIZE && !(headerSize >= 16 && headerSize <= V5_HEADER_SIZE && headerSize % 4 === 0)) {
    throw file.error(`no BMP has a header of ${headerSize} bytes`);
  }
  // Later headers only add fields, and what an early one lacks is zero.
  const padded = new Uint8Array(V5_HEADER_SIZE);
  padded.set(file.window(headerSize - 4));
  const info = new ByteReader(padded);
  const core = headerSize === CORE_HEADER_SIZE;
  const os2 = headerSize < INFO_HEADER_SIZE || headerSize === 64;
  const [width, height] = core ? [info.u16le(), info.u16le()] : [info.i32le(), info.i32le()];
  const [planes, depth, method] = [info.u16le(), info.u16le(), info.u32le()];
  const perMetre = { x: info.skip(4).i32le(), y: info.i32le() };
  const colorsUsed = info.u32le();
  const compression = (os2 ? OS2_COMPRESSIONS : COMPRESSIONS)[method];
  if (!compression || compression === "huffman" || depth === 64) {
    throw unsupported(`BMP with compression ${compression ?? method} at ${depth} bits cannot be read`, {
      remedy: "save it uncompressed, at up to 32 bits",
    });
  }
  if (planes > 1) throw badInput(`a BMP has one plane, not ${planes}`);
  if (DEPTHS[compression]?.includes(depth) === false)
    throw badInput(`BMP has no depth ${depth} with compression ${compression}`);

  const inHeader = info.skip(4);
  let masks = depth === 16 ? RGB555 : RGB888;
  if (compression.endsWith("bitfields")) {
    const source = headerSize > INFO_HEADER_SIZE ? inHeader : file;
    const hasAlpha = source === inHeader || compression === "alpha-bitfields";
    masks = [source.u32le(), source.u32le(), source.u32le(), hasAlpha ? source.u32le() : 0];
  } else if (depth === 32 && !os2) {
    masks = RGB888.with(3, inHeader.skip(12).u32le() === 0xff000000 ? 0xff000000 : 0);
  }

  const entrySize = core ? 3 : 4;
  const room = pixelsAt ? Math.floor((pixelsAt - file.position) / entrySize) : Number.POSITIVE_INFINITY;
  if (room < 0) throw file.error("the pixels are said to start inside the header");
  const table = file.window(Math.min(colorsUsed || (depth > 0 && depth <= 8 ? 1 << depth : 0), room) * entrySize);
  const entries = Math.min(table.length / entrySize, 1 << Math.min(depth, 8));
  const palette = Uint32Array.from({ length: entries }, (_, i) => {
    const at = i * entrySize;
    return table[at] | (table[at + 1] << 8) | (table[at + 2] << 16);
  });
  if (pixelsAt) file.seek(pixelsAt);
  return {
    headerSize,
    width,
    height: Math.abs(height),
    topDown: height < 0,
    depth,
    compression,
    perMetre,
    masks,
    palette,
  };
}

/** Where a mask's channel starts, and its highest value. */
export function fieldOf(mask: number): { shift: number; highest: number } {
  const shift = mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
  return { shift, highest: mask >>> shift };
}
