import { unpackPixels } from "../../../binary/packed-pixels.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { type Picture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { aspectFromDensity, dpiFromMetres, dpiOption } from "../resolution.ts";
import { checkedIndexed, DEEP_SAMPLES_LOSS } from "../samples.ts";
import { type BmpHeader, fieldOf, readHeader, rowBytesOf } from "./header.ts";
import { unpackRle } from "./rle.ts";

export async function readBmp(file: ByteReader, task: Task): Promise<Document<Picture>> {
  const header = readHeader(file);
  const { headerSize, depth, compression, topDown, perMetre } = header;
  const picture = await readPicture(file, header, task);
  return {
    frames: [{ content: { ...picture, ...aspectFromDensity(perMetre.x, perMetre.y) } }],
    options: dpiOption(dpiFromMetres(perMetre.x)),
    details: { headerSize, depth, compression, topDown },
  };
}

async function readPicture(file: ByteReader, header: BmpHeader, task: Task): Promise<Picture> {
  const { width, height, depth, compression, topDown } = header;
  if (compression === "png" || compression === "jpeg") {
    const read =
      compression === "png" ? (await import("../png/read.ts")).readPng : (await import("../jpeg/read.ts")).readJpeg;
    return (await read(file.chunk(file.remaining), task)).frames[0].content;
  }
  checkSize(task.limits, width, height, 1, depth <= 8 ? 1 : 4);
  const packed = compression.startsWith("rle");
  const used = packed ? width * Math.ceil(depth / 8) : Math.ceil((width * depth) / 8);
  const stride = packed ? used : rowBytesOf(width, depth);
  // The last row's padding is often missing.
  const stored = packed ? unpackRle(file, header, task) : file.window(stride * (height - 1) + used);
  const rowAt = (y: number): Uint8Array => {
    if (y % 64 === 0 && !packed) task.progress("decode", y / height);
    const start = (topDown ? y : height - 1 - y) * stride;
    return stored.subarray(start, start + used);
  };
  if (depth > 8) return readDirect(header, rowAt, task);
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) indices.set(unpackPixels(rowAt(y), width, 1, packed ? 8 : depth), y * width);
  if (header.palette.length === 0) throw badInput("the bitmap has no palette");
  return checkedIndexed(header, indices, header.palette, task);
}

function readDirect(header: BmpHeader, rowAt: (y: number) => Uint8Array, task: Task): Picture {
  const { width, height, depth, masks, compression } = header;
  const fields = masks.map(fieldOf);
  if (fields.some(({ highest }) => highest & (highest + 1)) || masks.every((mask) => mask === 0)) {
    throw badInput("the bit fields are empty or have gaps");
  }
  if (fields.some(({ highest }) => highest > 255)) task.lose(DEEP_SAMPLES_LOSS);
  const rgba = new Uint8Array(width * height * 4);
  const pixels = new Uint32Array(width);
  const pixelBytes = depth / 8;
  for (let y = 0; y < height; y++) {
    const row = rowAt(y);
    pixels.fill(0);
    for (let byte = 0; byte < pixelBytes; byte++) {
      for (let x = 0; x < width; x++) pixels[x] |= row[x * pixelBytes + byte] << (byte * 8);
    }
    fields.forEach(({ shift, highest }, channel) => {
      const scale = highest ? 255 / highest : 0;
      const base = channel === 3 && !highest ? 255 : 0.5;
      for (let x = 0, to = y * width * 4 + channel; x < width; x++, to += 4) {
        rgba[to] = (((pixels[x] >>> shift) & highest) >>> 0) * scale + base;
      }
    });
  }
  // Without bit fields, an alpha byte that is never set is only padding.
  if (compression === "none" && masks[3] && !rgba.some((value, at) => at % 4 === 3 && value > 0)) {
    for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  }
  return rgbaPicture(width, height, rgba);
}
