import { expect, test } from "vitest";
import { ByteReader } from "../../src/binary/reader.ts";
import { startTask } from "../../src/core/task.ts";
import { amigaWrappers } from "../../src/formats/amiga/index.ts";
import { fromHex, hexOf } from "./support.ts";

async function unpack(text, task = startTask()) {
  const bytes = fromHex(text);
  const unpacked = await amigaWrappers.find(({ matches }) => matches(bytes)).unpack(new ByteReader(bytes), task);
  return Buffer.from(unpacked).toString("latin1");
}

const ascii = (text) => hexOf(Buffer.from(text, "latin1"));
const xpk = (method, size, blocks, flags = "00") =>
  `${ascii("XPKF")} 00000000 ${ascii(method)} ${size} ${"00".repeat(16)} ${flags} 000000 ${blocks}`;

test("PowerPacker unpacks backwards", async () => {
  // Two literals, then three bytes from two back.
  const bits = "0 01 01100001 01100010 01 0000000001".replaceAll(" ", "").padEnd(32, "0");
  const packed = Number.parseInt([...bits].reverse().join(""), 2)
    .toString(16)
    .padStart(8, "0");
  const file = `${ascii("PP20")} 090a0c0d ${packed} 000005 00`;
  expect(await unpack(file)).toBe("ababa");
  await expect(unpack(file, startTask({ limits: { maxBytes: 4 } }))).rejects.toThrow("--max-bytes");
});

test("XPK joins stored and packed blocks, and checks them", async () => {
  const stored = "0000 6162 0002 0002 61620000";
  // One literal, then three bytes from one back.
  const sqsh = "0100 63a4 0005 0004 000463a000 000000";
  expect(await unpack(xpk("SQSH", "00000006", stored + sqsh))).toBe("abcccc");
  await expect(unpack(xpk("SQSH", "00000002", stored.replace("6162", "0000")))).rejects.toThrow("fails its checksum");
});

test.each([
  [xpk("MASH", "00000001", ""), "XPK MASH, which retroshot cannot unpack"],
  [xpk("NUKE", "00000001", "", "02"), "XPK NUKE and a password"],
  [ascii("IMP!...."), "Imploder"],
  [ascii("RNC\x01...."), "ProPack"],
])("another packer is named", (file, name) => expect(unpack(file)).rejects.toThrow(name));
