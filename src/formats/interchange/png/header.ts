import type { ByteReader } from "../../../binary/reader.ts";
import { ByteWriter } from "../../../binary/writer.ts";
import type { Palette, Size } from "../../../picture/picture.ts";

export type ColorType = "grey" | "rgb" | "indexed" | "grey-alpha" | "rgba";

export const COLOR_TYPES: Record<ColorType, { code: number; channels: number; depths: readonly number[] }> = {
  grey: { code: 0, channels: 1, depths: [1, 2, 4, 8, 16] },
  rgb: { code: 2, channels: 3, depths: [8, 16] },
  indexed: { code: 3, channels: 1, depths: [1, 2, 4, 8] },
  "grey-alpha": { code: 4, channels: 2, depths: [8, 16] },
  rgba: { code: 6, channels: 4, depths: [8, 16] },
};

/** How pixels are stored: IHDR, with what PLTE and tRNS add. */
export interface Header extends Size {
  colorType: ColorType;
  /** Bits in a sample. */
  depth: number;
  interlace: boolean;
  palette?: Palette;
  paletteAlpha?: Uint8Array;
  /** The red, green and blue samples of the one transparent colour. */
  colorKey?: readonly number[];
}

export function readHeader(body: ByteReader): Header {
  const [width, height, depth, code] = [body.u32be(), body.u32be(), body.u8(), body.u8()];
  const [compression, filtering, interlacing] = body.window(3);
  const colorType = (Object.keys(COLOR_TYPES) as ColorType[]).find((name) => COLOR_TYPES[name].code === code);
  if (!colorType || !COLOR_TYPES[colorType].depths.includes(depth)) {
    throw body.seek(8).error(`PNG has no colour type ${code} at ${depth} bits`);
  }
  if (compression || filtering || interlacing > 1) {
    throw body.seek(10).error("the compression, filter or interlace method is unknown");
  }
  return { width, height, colorType, depth, interlace: interlacing === 1 };
}

export function packHeader({ width, height, depth, colorType, interlace }: Header): ByteWriter {
  const body = new ByteWriter().u32be(width).u32be(height);
  return body.bytes([depth, COLOR_TYPES[colorType].code, 0, 0, Number(interlace)]);
}

export function bitsPerPixel({ colorType, depth }: Header): number {
  return COLOR_TYPES[colorType].channels * depth;
}

/** A grid of pixels that is stored as a picture of its own. */
export interface Pass extends Size {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
}

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function passesOf({ width, height, interlace }: Header): Pass[] {
  return (interlace ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, stepX, stepY]) => {
      const size = { width: Math.ceil((width - left) / stepX), height: Math.ceil((height - top) / stepY) };
      return { left, top, stepX, stepY, ...size };
    })
    .filter((pass) => pass.width > 0 && pass.height > 0);
}
