import { deflateSync } from "node:zlib";
import { concatBytes } from "../../src/binary/bytes.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { longs } from "../support/amiga-programs.ts";

/** A UAE save state: one plane of stripes, from a copper list at $100 or, without `pointers`, from nowhere. */
export function saveState({ aga = false, pointers = true } = {}) {
  const chip = new DataView(new ArrayBuffer(356));
  chip.setUint32(0, aga ? 7 : 0);
  const registers = {
    134: 0x100,
    146: 0x2c81,
    148: 0x30c1,
    150: 0x38,
    152: 0xd0,
    154: 0x380,
    196: 0x1200,
    230: 0x0f80,
  };
  for (const [offset, value] of Object.entries(registers)) chip.setUint16(Number(offset), value);
  const ram = new Uint8Array(0x80000).fill(0x80, 0x1000);
  ram.set(pointers ? longs(0x00e00000, 0x00e21000, 0xfffffffe) : longs(0xfffffffe), 0x100);
  const chunks = [
    ["ASF ", 0, longs(0)],
    ["CHIP", 0, new Uint8Array(chip.buffer)],
    ["AGAC", 0, longs(0, 0x123456, ...new Array(254).fill(0))],
    ["CRAM", 1, concatBytes([longs(ram.length), deflateSync(ram)])],
  ];
  const out = new ByteWriter();
  for (const [name, flags, data] of chunks)
    out
      .latin1(name)
      .u32be(data.length + 12)
      .u32be(flags)
      .bytes(data)
      .fill(4 - (data.length & 3));
  return out.latin1("END ").u32be(8).finish();
}
