import { describe, expect, it } from "vitest";
import { packCybikoLz, unpackCybikoLz } from "../../src/binary/cybiko-lz.ts";
import { ByteReader } from "../../src/binary/reader.ts";
import { startTask } from "../../src/core/task.ts";
import { cybikoArchive } from "../../src/formats/cybiko/archive.ts";
import { member, readArchive, writeArchive } from "./call-format.ts";

/** Bits in the order in which they are read. */
function stream(bits) {
  const bytes = bits.replaceAll(" ", "").match(/.{1,8}/g);
  return Uint8Array.from(bytes, (byte) => Number.parseInt([...byte].reverse().join(""), 2));
}

describe("the LZ method", () => {
  // Two literals, 2 bytes with no gap, then 3 bytes with a gap of 1.
  const packed = stream("0 00000001 0 00000010 1 00 111000 1 01 111001");

  it("counts a copy's gap from its end", () => {
    expect([...unpackCybikoLz(new ByteReader(packed), 7)]).toEqual([1, 2, 1, 2, 1, 2, 1]);
  });

  it("refuses copies from before the start or past the end, and sizes out of reach", () => {
    expect(() => unpackCybikoLz(new ByteReader(stream("1 00 111000")), 2)).toThrow(/outside the data/);
    expect(() => unpackCybikoLz(new ByteReader(packed), 6)).toThrow(/outside the data/);
    expect(() => unpackCybikoLz(new ByteReader(packed), 1e9)).toThrow(/cannot hold/);
  });

  it("reaches back 8191 bytes and no further, as CyOS does", () => {
    const phrase = Array.from({ length: 200 }, (_, i) => i + 1);
    const sizeAt = (distance) =>
      packCybikoLz(Uint8Array.from([...phrase, ...Array(distance - 200).fill(0), ...phrase])).length;
    expect(sizeAt(8192) - sizeAt(8191)).toBeGreaterThan(200);
  });
});

describe("the archive", () => {
  it("is laid out as CyOS expects", () => {
    const bytes = writeArchive([member("a", [7, 8])]);
    expect([...bytes]).toEqual([0x43, 0x79, 0, 1, 0, 12, 0, 16, 0, 0, 0, 18, 0, 0, 0, 3, 0x61, 0, 0, 7, 8]);
    expect(cybikoArchive.sniff(bytes)).toBe("certain");
  });

  it("is not text that starts the same way", () => {
    expect(cybikoArchive.sniff(new TextEncoder().encode("Cybiko games, a list"))).toBe("by-name");
  });

  it("packs only what gets shorter, and copies stored members untouched", () => {
    const loose = { name: "loose", stored: new Uint8Array(100) };
    const members = readArchive(writeArchive([member("zeros", Array(99).fill(0)), member("one", [1]), loose]));
    expect(members.map(({ stored, size }) => [stored[0], size])).toEqual([
      [2, 99],
      [0, 1],
      [0, 99],
    ]);
  });

  it("keeps sound members readable beside a cut-off one", () => {
    const [first, second] = readArchive(writeArchive([member("a", [1]), member("b", [2, 3])]).slice(0, -1));
    expect([...first.read()]).toEqual([1]);
    expect(() => second.read()).toThrow(/"b" ends early/);
  });

  it("obeys the limit on unpacked bytes, and names an unknown method", () => {
    const bytes = writeArchive([member("a", Array(500).fill(0)), { name: "b", stored: Uint8Array.of(1, 0) }]);
    expect(() => readArchive(bytes, startTask({ limits: { maxBytes: 499 } }))).toThrow(/over the limit/);
    expect(() => readArchive(bytes)[1].read()).toThrow(/unknown method 1/);
  });

  it.each(["a\0b", "日本"])("refuses the name %j", (name) => {
    expect(() => writeArchive([member(name, [])])).toThrow(/cannot hold the name/);
  });
});
