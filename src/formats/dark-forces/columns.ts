// BM, FME, WAX and FNT store columns, leftmost first and each from the bottom up.
import { latin1 } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import type { IndexedPicture, Size } from "../../picture/picture.ts";
import { type Packet, planPackets } from "./packets.ts";

/** `rle` packs runs of any index; `rle0` only those of index 0. */
export type Packing = "rle" | "rle0";

const RUN = 0x80;

function columnsOf({ width, height, indices }: IndexedPicture): Uint8Array[] {
  return Array.from({ length: width }, (_, x) =>
    new Uint8Array(height).map((_, y) => indices[(height - 1 - y) * width + x]),
  );
}

function fromColumns({ width, height }: Size, columnAt: (x: number) => Uint8Array): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let x = 0; x < width; x++) {
    const column = columnAt(x);
    for (let y = 0; y < height; y++) indices[(height - 1 - y) * width + x] = column[y];
  }
  return indices;
}

export function readPlainColumns(file: ByteReader, size: Size): Uint8Array {
  const data = file.chunk(size.width * size.height);
  return fromColumns(size, () => data.window(size.height));
}

export function writePlainColumns(out: ByteWriter, picture: IndexedPicture): void {
  for (const column of columnsOf(picture)) out.bytes(column);
}

/** Reads the table of column starts, which count from `origin`, and then the columns. */
export function readPackedColumns(file: ByteReader, size: Size, origin: number, packing: Packing): Uint8Array {
  const table = file.chunk(size.width * 4);
  const column = new Uint8Array(size.height);
  return fromColumns(size, () => unpackColumn(file.seek(origin + table.u32le()), column, packing));
}

function unpackColumn(file: ByteReader, column: Uint8Array, packing: Packing): Uint8Array {
  for (let y = 0, idle = 0; y < column.length; ) {
    const control = file.u8();
    // The game takes $80 for a run of nothing, not for 128 literals as the unofficial specification does.
    const length = control & ~RUN;
    if (y + length > column.length) throw file.error("a column has more pixels than the picture is high");
    if (length === 0 && ++idle > column.length) throw file.error("a column never reaches the picture's height");
    if (control < RUN) column.set(file.window(length), y);
    else column.fill(packing === "rle" ? file.u8() : 0, y, y + length);
    y += length;
  }
  return column;
}

/** Packs every column as short as it can be. Equal columns share their bytes. */
export function packColumns(picture: IndexedPicture, packing: Packing): { data: Uint8Array; starts: number[] } {
  const out = new ByteWriter();
  const known = new Map<string, number>();
  const starts = columnsOf(picture).map((column) => {
    const key = latin1(column);
    if (known.has(key)) return known.get(key) ?? 0;
    const start = out.length;
    known.set(key, start);
    const runSize = (value: number): number => (packing === "rle" ? 2 : value === 0 ? 1 : Number.POSITIVE_INFINITY);
    for (const packet of planPackets(column, runSize)) writePacket(out, packet, packing);
    return start;
  });
  return { data: out.finish(), starts };
}

function writePacket(out: ByteWriter, { run, pixels }: Packet, packing: Packing): void {
  if (!run) out.u8(pixels.length).bytes(pixels);
  else if (packing === "rle") out.u8(RUN | pixels.length).u8(pixels[0]);
  else out.u8(RUN | pixels.length);
}
