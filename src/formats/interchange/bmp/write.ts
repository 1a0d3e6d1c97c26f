import { packPixels } from "../../../binary/packed-pixels.ts";
import { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture, RgbaPicture } from "../../../picture/picture.ts";
import { toRgba, transparencyOf } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { needPalettized, palettized } from "../palettized.ts";
import { densityOrUsual, METRES_PER_INCH } from "../resolution.ts";
import { smallestDepth } from "../samples.ts";
import {
  COMPRESSIONS,
  FILE_HEADER_SIZE,
  fieldOf,
  INFO_HEADER_SIZE,
  type Masks,
  RGB555,
  RGB888,
  rowBytesOf,
  V4_HEADER_SIZE,
} from "./header.ts";
import { type BitLayout, type BmpOptions, storageFor } from "./options.ts";
import { packRleRow } from "./rle.ts";

const MASKS: Record<BitLayout, Masks> = {
  x1r5g5b5: RGB555,
  r5g6b5: [0xf800, 0x7e0, 0x1f, 0],
  a1r5g5b5: RGB555.with(3, 0x8000),
  a4r4g4b4: [0xf00, 0xf0, 0xf, 0xf000],
  x8r8g8b8: RGB888,
  a8r8g8b8: RGB888.with(3, 0xff000000),
};

const USUAL_PER_METRE = 2835;
const SRGB = 0x73524742;

interface Plan {
  picture: Picture;
  depth: number;
  compression: (typeof COMPRESSIONS)[number];
  masks: Masks;
}

export function writeBmp(out: ByteWriter, document: Document<Picture>, options: BmpOptions, task: Task): void {
  const source = document.frames[0].content;
  const plan = planFor(source, options);
  const { picture, depth, compression, masks } = plan;
  const pixels = packRows(plan, options.topDown, task);
  const palette = picture.kind === "indexed" ? picture.palette : [];
  const perMetre = densityOrUsual(source.aspect, options.dpi && options.dpi / METRES_PER_INCH, USUAL_PER_METRE);

  const info = new ByteWriter().u32le(masks[3] ? V4_HEADER_SIZE : INFO_HEADER_SIZE);
  info.u32le(picture.width).u32le(options.topDown ? -picture.height : picture.height);
  info.u16le(1).u16le(depth).u32le(COMPRESSIONS.indexOf(compression)).u32le(pixels.length);
  info.u32le(perMetre.x).u32le(perMetre.y).u32le(palette.length).u32le(0);
  if (compression === "bitfields") for (const mask of masks.slice(0, 3)) info.u32le(mask);
  if (masks[3])
    info
      .u32le(masks[3])
      .u32le(SRGB)
      .fill(V4_HEADER_SIZE - info.length);
  for (const color of palette) info.u32le(color);

  const pixelsAt = FILE_HEADER_SIZE + info.length;
  out
    .latin1("BM")
    .u32le(pixelsAt + pixels.length)
    .u32le(0)
    .u32le(pixelsAt);
  out.bytes(info.finish()).bytes(pixels);
}

function planFor(picture: Picture, options: BmpOptions): Plan {
  const { depth, colors, layout, packed } = storageFor(options);
  const opaque = transparencyOf(picture) === "none";
  const masks = layout && (options.bitFields || !opaque) ? MASKS[layout] : depth === 16 ? RGB555 : RGB888;
  if (!opaque && !depth && !colors)
    return { picture: toRgba(picture), depth: 32, compression: "bitfields", masks: MASKS.a8r8g8b8 };
  if (!opaque && !masks[3]) throw usage("this kind of BMP cannot hold transparency", { remedy: "set depth=32" });
  const indexed = colors
    ? needPalettized(picture, colors, "this kind of BMP")
    : depth
      ? undefined
      : palettized(picture);
  if (indexed) {
    const bits = depth ?? smallestDepth(indexed.palette.length, packed ? [4, 8] : [1, 4, 8]);
    return { picture: indexed, depth: bits, compression: !packed ? "none" : bits === 4 ? "rle4" : "rle8", masks };
  }
  const plain = (masks === RGB555 || masks === RGB888) && options.compression === "none";
  return { picture: toRgba(picture), depth: depth ?? 24, compression: plain ? "none" : "bitfields", masks };
}

function packRows({ picture, depth, compression, masks }: Plan, topDown: boolean, task: Task): Uint8Array {
  const { width, height } = picture;
  const out = new ByteWriter();
  for (let line = 0; line < height; line++) {
    if (line % 64 === 0) task.progress("encode", line / height);
    const y = topDown ? line : height - 1 - line;
    if (picture.kind === "rgba") {
      out.bytes(packDirectRow(picture, y, depth, masks, task));
      continue;
    }
    const row = picture.indices.subarray(y * width, (y + 1) * width);
    if (compression === "none") out.bytes(packPixels(row, width, 1, depth, rowBytesOf(width, depth)));
    else packRleRow(out, row, depth, line === height - 1);
  }
  return out.finish();
}

function packDirectRow({ width, rgba }: RgbaPicture, y: number, depth: number, masks: Masks, task: Task): Uint8Array {
  const row = new Uint8Array(rowBytesOf(width, depth));
  const pixelBytes = depth / 8;
  let rounded = false;
  masks.map(fieldOf).forEach(({ shift, highest }, channel) => {
    for (let x = 0, from = y * width * 4 + channel; x < width && highest; x++, from += 4) {
      const value = Math.round((rgba[from] * highest) / 255);
      rounded ||= Math.round((value * 255) / highest) !== rgba[from];
      for (let byte = 0; byte < pixelBytes; byte++) row[x * pixelBytes + byte] |= (value << shift) >>> (byte * 8);
    }
  });
  if (rounded) task.lose("colours are rounded to fit 16 bits a pixel");
  return row;
}
