// Containers that retroshot reads but does not write, around any content.
import { deflateSync } from "node:zlib";
import { ByteWriter } from "../../src/binary/writer.ts";
import { repairChecksums } from "./repair.ts";

export function pixcen(mode: number, width: number, height: number, sizes: number[], pages = 1): Uint8Array {
  const [mapsize, colorsize, screensize] = sizes;
  const settings = Object.entries({ xsize: width, ysize: height, mapsize, colorsize, screensize, backbuffers: pages });
  const out = new ByteWriter().u32le(4).u32le(mode).u32le(settings.length);
  for (const [name, value] of settings) out.latin1(`${name}\0`).bytes(Buffer.from(`${value}\0`, "utf16le"));
  return deflateSync(
    out
      .fill(64)
      .bytes(stripes(pages * (64 + mapsize + colorsize + screensize)))
      .finish(),
  );
}

/** Chunks that are marked as packed must start with their unpacked size. */
export function uaeState(chunks: Record<string, Uint8Array>, packed: readonly string[]): Uint8Array {
  const out = new ByteWriter();
  for (const [name, body] of Object.entries({ "ASF ": new Uint8Array(8), ...chunks })) {
    out
      .latin1(name)
      .u32be(body.length + 12)
      .u32be(Number(packed.includes(name)));
    out.bytes(body).fill(4 - (body.length & 3));
  }
  return out.latin1("END ").fill(4).finish();
}

export function xpk(method: string, size: number, blocks: [packed: Uint8Array, size: number][]): Uint8Array {
  const out = new ByteWriter().latin1("XPKF").u32be(0).latin1(method).u32be(size).fill(20);
  for (const [packed, blockSize] of blocks) {
    out
      .u8(1)
      .fill(3)
      .u16be(packed.length)
      .u16be(blockSize)
      .bytes(packed)
      .fill(-packed.length & 3);
  }
  return repairChecksums(out.finish());
}

export const wrappedBoot = (kind: number, stored: number[], size: number): Uint8Array =>
  new ByteWriter().bytes([kind, 0xc0, 0xff, 0xab]).u32be(stored.length).u32be(size).bytes(stored).finish();

export const stripes = (length: number): Uint8Array => new Uint8Array(length).map((_, i) => i >> 3);
