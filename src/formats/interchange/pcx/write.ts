import { packPixels } from "../../../binary/packed-pixels.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { IndexedPicture, Picture } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { needPalettized, palettized } from "../palettized.ts";
import { paletteToRgb } from "../samples.ts";
import { HEADER_SIZE, LONGEST_RUN, MANUFACTURER, PALETTE_MARK, type PcxOptions, RUN } from "./layout.ts";

const [VERSION, RUN_LENGTH_ENCODED, IN_COLOR] = [5, 1, 1];

export function writePcx(out: ByteWriter, document: Document<Picture>, options: PcxOptions, task: Task): void {
  const source = document.frames[0].content;
  const { picture, depth } = chooseDepth(source, options);
  const { width, height } = picture;
  const bits = depth < 8 ? 1 : 8;
  const planes = depth / bits;
  const rowBytes = Math.ceil((width * bits) / 16) * 2;

  const start = out.length;
  out.bytes([MANUFACTURER, VERSION, RUN_LENGTH_ENCODED, bits]);
  out
    .u16le(0)
    .u16le(0)
    .u16le(width - 1)
    .u16le(height - 1)
    .u16le(options.dpi)
    .u16le(options.dpi);
  out
    .bytes(paletteToRgb(picture.kind === "indexed" ? picture.palette : new Uint32Array(0), 16))
    .u8(0)
    .u8(planes)
    .u16le(rowBytes)
    .u16le(IN_COLOR);
  out.fill(start + HEADER_SIZE - out.length);

  const values = new Uint8Array(width);
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) task.progress("encode", y / height);
    for (let plane = 0; plane < planes; plane++) {
      for (let x = 0, pixel = y * width; x < width; x++, pixel++) {
        if (picture.kind === "rgba") values[x] = picture.rgba[pixel * 4 + plane];
        else values[x] = bits === 8 ? picture.indices[pixel] : (picture.indices[pixel] >> plane) & 1;
      }
      packRuns(out, packPixels(values, width, 1, bits, rowBytes));
    }
  }
  if (picture.kind === "indexed" && depth === 8) out.u8(PALETTE_MARK).bytes(paletteToRgb(picture.palette, 256));
}

function chooseDepth(source: Picture, options: PcxOptions): { picture: Picture; depth: number } {
  if (options.depth === "auto") {
    const indexed = palettized(source);
    return indexed ? { picture: indexed, depth: 8 } : { picture: toRgba(source), depth: 24 };
  }
  const depth = Number(options.depth);
  if (depth > 8) return { picture: toRgba(source), depth };
  const indexed = needPalettized(source, 1 << depth, `a ${depth}-bit PCX`);
  return { picture: depth === 1 ? withTwoColors(indexed) : indexed, depth };
}

/** Two equal colours mean black and white to a reader, so a plain picture gets a second that it does not use. */
function withTwoColors(picture: IndexedPicture): IndexedPicture {
  const [first, second = first] = picture.palette;
  if (first !== second) return picture;
  return {
    ...picture,
    indices: new Uint8Array(picture.indices.length),
    palette: Uint32Array.of(first, first ^ 0xffffff),
  };
}

function packRuns(out: ByteWriter, row: Uint8Array): void {
  for (let at = 0, run = 1; at < row.length; at += run) {
    for (run = 1; run < LONGEST_RUN && row[at + run] === row[at]; ) run++;
    if (run > 1 || row[at] >= RUN) out.u8(RUN + run);
    out.u8(row[at]);
  }
}
