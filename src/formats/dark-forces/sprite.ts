// The frames and cells of FME and WAX. A frame places a cell, perhaps mirrored.
import type { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import type { OptionSpecs } from "../../core/options.ts";
import { pick } from "../../picture/geometry.ts";
import type { IndexedPicture, Point } from "../../picture/picture.ts";
import type { Document } from "../document.ts";
import type { Holds } from "../format.ts";
import { packColumns, readPackedColumns, readPlainColumns, writePlainColumns } from "./columns.ts";
import { shortest } from "./packets.ts";
import type { Painter } from "./pictures.ts";

export const FRAME_SIZE = 32;
export const CELL_HEADER_SIZE = 24;

export const SPRITE_HOLDS: Holds = { transparency: "binary", indicesOnly: "zero-is-clear", offsets: true };

export const SPRITE_OPTIONS = {
  compression: {
    type: "choice",
    choices: ["smallest", "none", "rle0"],
    default: "smallest",
    description: "packing of each cell",
  },
} as const satisfies OptionSpecs;

export type Compression = (typeof SPRITE_OPTIONS.compression.choices)[number];

export function mirrored(picture: IndexedPicture): IndexedPicture {
  const { width, height } = picture;
  return pick(
    picture,
    new Int32Array(width).map((_, x) => width - 1 - x),
    new Int32Array(height).map((_, y) => y),
  );
}

export interface StoredFrame {
  compression: Compression;
  /** The frame as the game shows it, with its insertion point as the offset. */
  read(): IndexedPicture;
}

export function findFrame(file: ByteReader, painter: Painter): StoredFrame {
  const offset = { x: file.i32le(), y: file.i32le() };
  const flipped = file.i32le() !== 0;
  const cell = file.i32le();
  const size = { width: file.seek(cell).i32le(), height: file.i32le() };
  const packing = file.i32le();
  if (packing !== 0 && packing !== 1) throw file.error("a cell's compression is unknown");
  painter.reserve(size);
  return {
    compression: packing ? "rle0" : "none",
    read() {
      file.seek(cell).skip(CELL_HEADER_SIZE);
      const indices = packing ? readPackedColumns(file, size, cell, "rle0") : readPlainColumns(file, size);
      const picture = painter.picture(size, indices, true);
      return { ...(flipped ? mirrored(picture) : picture), offset };
    },
  };
}

/** A sprite of the game's keeps its insertion point. Other art stands on the middle of its canvas's bottom edge. */
export function insertionPoint(picture: IndexedPicture, { canvas }: Document): Point {
  if (picture.offset && !canvas) return picture.offset;
  const [{ x, y }, { width, height }] = [picture.offset ?? { x: 0, y: 0 }, canvas ?? picture];
  return { x: x - (width >> 1), y: y - height };
}

export function writeFrame(out: ByteWriter, { x, y }: Point, flipped: boolean, cell: number): void {
  out.u32le(x).u32le(y).u32le(Number(flipped)).u32le(cell).fill(16);
}

export function cellBytes(picture: IndexedPicture, compression: Compression): Uint8Array {
  if (compression === "smallest") return shortest([cellBytes(picture, "none"), cellBytes(picture, "rle0")]);
  const out = new ByteWriter().u32le(picture.width).u32le(picture.height);
  if (compression === "none") {
    writePlainColumns(out.fill(16), picture);
    return out.finish();
  }
  const { data, starts } = packColumns(picture, "rle0");
  const dataStart = CELL_HEADER_SIZE + starts.length * 4;
  out
    .u32le(1)
    .u32le(dataStart + data.length)
    .fill(8);
  for (const start of starts) out.u32le(dataStart + start);
  return out.bytes(data).finish();
}
