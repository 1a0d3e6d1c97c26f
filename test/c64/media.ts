// Disk, cartridge and snapshot files, built from their descriptions.

import { ByteWriter } from "../../src/binary/writer.ts";

/** Offset of a sector on the first 18 tracks. */
export const sectorAt = (track, sector) => ((track - 1) * 21 + sector) * 256;

/** Each file gets a track of its own, from 1. */
export function d64(files) {
  const image = new Uint8Array(174_848);
  image.fill(0xa0, sectorAt(18, 0) + 0x90, sectorAt(18, 0) + 0xab);
  Object.entries(files).forEach(([name, data], i) => {
    const blocks = Math.ceil(data.length / 254);
    image.set([0x82, i + 1, 0, ...Buffer.from(name.padEnd(16, "\xa0"), "latin1")], sectorAt(18, 1) + i * 32 + 2);
    image[sectorAt(18, 1) + i * 32 + 30] = blocks;
    for (let block = 0; block < blocks; block++) {
      const part = data.subarray(block * 254, (block + 1) * 254);
      image.set(
        [...(block === blocks - 1 ? [0, part.length + 1] : [i + 1, block + 1]), ...part],
        sectorAt(i + 1, block),
      );
    }
  });
  return image;
}

export function crt({ type = 0, exrom = 0, game = 1 }, chips) {
  const out = new ByteWriter()
    .latin1("C64 CARTRIDGE   ")
    .u32be(0x40)
    .u16be(0x100)
    .u16be(type)
    .u8(exrom)
    .u8(game)
    .fill(38);
  for (const { bank = 0, address, data } of chips) {
    out
      .latin1("CHIP")
      .u32be(data.length + 16)
      .u16be(0)
      .u16be(bank)
      .u16be(address)
      .u16be(data.length)
      .bytes(data);
  }
  return out.finish();
}

/** As x64 saves it, with a text screen in a red border and the processor at `pc`. */
export function vsf({ pc, ram = new Uint8Array(0x10000), machine = "C64" }) {
  const out = new ByteWriter().latin1("VICE Snapshot File\x1a").u16be(0x101).latin1(machine.padEnd(16, "\0"));
  const module = (name, size, fields) => {
    const body = new Uint8Array(size);
    for (const [at, bytes] of Object.entries(fields)) body.set(bytes, Number(at));
    out
      .latin1(name.padEnd(16, "\0"))
      .u16be(0x101)
      .u32le(size + 22)
      .bytes(body);
  };
  module("MAINCPU", 47, { 4: [1, 2, 3, 0xf0, pc & 255, pc >> 8, 0x24] });
  module("C64MEM", 65_543, { 0: [0x37, 0x2f], 4: ram });
  module("CIA1", 45, {});
  module("CIA2", 45, { 0: [0x17, 0, 0x3f] });
  module("VIC-II", 1229, {
    1116: [20, 150],
    [1119 + 0x11]: [0x1b],
    [1119 + 0x16]: [8, 0, 0x14],
    [1119 + 0x20]: [2, 5],
  });
  return out.finish();
}
