import { describe, expect, test } from "vitest";
import { findChunk, form, readIff, writeIff } from "../../src/formats/amiga/iff.ts";
import {
  chunkOf,
  documentOf,
  fromHex,
  headerOf,
  hexOf,
  read,
  recognize,
  roundTrip,
  screenOf,
  write,
} from "./support.ts";

/** An empty unpacked picture with these chunks. */
function ilbmOf(header, ...chunks) {
  const { width = 16, height = 1, depth = 1 } = header;
  return writeIff(
    form("ILBM", [headerOf(header), ...chunks, { id: "BODY", data: new Uint8Array((width / 8) * height * depth) }]),
  );
}
const screenIn = async (bytes, options) => (await read("ilbm", bytes, options)).frames[0].content;
const colorMap = (count, color = "112233") => chunkOf("CMAP", color.repeat(count));

describe("colours", () => {
  test("old 4-bit ones are widened unless the header declares 8 bits", async () => {
    expect([...(await screenIn(ilbmOf({}, colorMap(1, "f0a000")))).colors]).toEqual([0xffaa00]);
    expect([...(await screenIn(ilbmOf({ fullColorMap: true }, colorMap(1, "f0a000")))).colors]).toEqual([0xf0a000]);
  });

  test.each([
    [16, "amiga-ham6"],
    [32, "amiga-ehb"],
    [64, "amiga-aga"],
  ])("six planes with %i and no CAMG are %s", async (count, mode) => {
    expect((await screenIn(ilbmOf({ depth: 6 }, colorMap(count)))).mode).toBe(mode);
  });

  test("CTBL gives a palette a line, and an interlaced SHAM one a pair of lines", async () => {
    const table = `${"0000".repeat(16)} 0f00 ${"0000".repeat(15)}`;
    const red = { register: 0, color: 0xff0000 };
    expect((await screenIn(ilbmOf({ height: 2 }, chunkOf("CTBL", table)))).colorChanges).toEqual([{ line: 1, ...red }]);
    const laced = ilbmOf({ height: 4 }, chunkOf("CAMG", "00000004"), chunkOf("SHAM", `0000 ${table}`));
    expect((await screenIn(laced)).colorChanges).toEqual([{ line: 2, ...red }]);
  });

  test("PCHG may start above the picture, and may be Huffman-packed", async () => {
    const header = (compression) => `${compression} 0001 ffff 0003 0002 0000 0001 0001 00000002`;
    const plain = chunkOf("PCHG", `${header("0000")} a0000000 0100 0100 0100 01a0`);
    // The codes are 1 for $00, 01 for $01 and 00 for $A0: 00 1 1 1, 01 1 01 1, 01 1 01 00.
    const packed = chunkOf("PCHG", `${header("0001")} 00000006 0000000c 01a0 0001 0000 3b6d00`);
    for (const chunk of [plain, packed]) {
      const { colors, colorChanges } = await screenIn(ilbmOf({ height: 2 }, chunk));
      expect([colors[0], colorChanges]).toEqual([0x110000, [{ line: 1, register: 0, color: 0x11aa00 }]]);
    }
  });

  test("SHAM is refused for what it cannot hold", async () => {
    const screen = screenOf(1, 2, 5, [0, 0], { colorChanges: [{ line: 1, register: 20, color: 0xffffff }] });
    await expect(write("ilbm", documentOf(screen), { lineColors: "sham" })).rejects.toThrow("lineColors=pchg");
  });

  test("a file with colours and no BODY is a palette, but a cut-off picture is not", async () => {
    const bytes = writeIff(form("ILBM", [colorMap(2)]));
    expect([...(await read(recognize(bytes), bytes)).palette]).toEqual([0x112233, 0x112233]);
    const cut = ilbmOf({}, colorMap(2)).subarray(0, -10);
    await expect(read(recognize(cut), cut)).rejects.toThrow("no BODY chunk");
  });
});

test("a painting's transparent colour is ignored unless asked for, but ours reads back", async () => {
  const painting = ilbmOf({ width: 320, height: 200, masking: 2 });
  expect((await screenIn(painting)).transparentIndex).toBeUndefined();
  const kept = await screenIn(painting, { masking: "keep" });
  expect(kept.transparentIndex).toBe(0);
  expect((await roundTrip("ilbm", documentOf(kept))).frames[0].content.transparentIndex).toBe(0);
});

test("cycles come from CRNG, DRNG and CCRT, without idle or junk ranges", async () => {
  const ranges = [
    chunkOf("CRNG", "0000 4000 0003 0103"),
    chunkOf("CRNG", "0000 4000 0000 0405"),
    chunkOf("CRNG", "e101 00fc ed55 001f"),
    chunkOf("DRNG", "0002 2000 0001 0003 0008 0109 020a"),
    chunkOf("CCRT", "0001 1011 00000000 0007a120 0000"),
  ];
  expect((await read("ilbm", ilbmOf({ depth: 5 }, colorMap(32), ...ranges))).cycles).toEqual([
    { low: 1, high: 3, stepsPerSecond: 60, reversed: true },
    { low: 8, high: 10, stepsPerSecond: 30, reversed: false },
    { low: 16, high: 17, stepsPerSecond: 2, reversed: false },
  ]);
});

test("a DRNG with colours of its own and gaps is a ring of cells, which is written back", async () => {
  const document = await read("ilbm", ilbmOf({}, colorMap(2), chunkOf("DRNG", "0002 4000 0001 0101 02334455 0001")));
  const cells = [{ color: 0x112233, entry: 1 }, { color: 0x223344 }, { color: 0x334455 }];
  expect(document.cycles).toEqual([{ low: 1, high: 1, stepsPerSecond: 60, reversed: false, cells }]);
  expect((await roundTrip("ilbm", { ...document, kept: undefined })).cycles).toEqual(document.cycles);
});

test("a changed picture keeps unknown chunks and idle ranges, and loses its old thumbnail", async () => {
  const others = [chunkOf("XTRA", "010203"), chunkOf("CRNG", "0000 0000 0000 0001"), chunkOf("TINY", "00")];
  const document = await read("ilbm", ilbmOf({}, colorMap(2), ...others));
  const written = readIff(await write("ilbm", { ...document, ...documentOf(screenOf(2, 1, 1, [0, 1])) }));
  expect(written.chunks.map(({ id }) => id)).toEqual(["BMHD", "CAMG", "CMAP", "XTRA", "CRNG", "BODY"]);
  expect(hexOf(findChunk(written, "XTRA").data)).toBe("010203");
  expect(hexOf(findChunk(written, "BODY").data)).toBe("4000");
});

test("an unchanged picture is written afresh when an option changes", async () => {
  const document = await read("ilbm", ilbmOf({}, colorMap(2)));
  const written = readIff(await write("ilbm", document, { compression: "byterun1", planes: 2 }));
  expect(hexOf(findChunk(written, "BODY").data)).toBe("ff00ff00");
});

test("VDAT goes down columns of words", async () => {
  const body = chunkOf("BODY", "56444154 00000008 0004 03ff aaaa 1234");
  const { planes } = await screenIn(writeIff(form("ILBM", [headerOf({ width: 32, height: 2, compression: 2 }), body])));
  expect(planes).toEqual(fromHex("aaaa aaaa aaaa 1234"));
});

test("a header that claims too much is refused before anything is allocated", async () => {
  const claim = (size) =>
    writeIff(form("ILBM", [headerOf({ width: size, height: size, compression: 1 }), chunkOf("BODY", "8100")]));
  await expect(read("ilbm", claim(65_535))).rejects.toThrow("--max-pixels");
  await expect(read("ilbm", claim(5000))).rejects.toThrow("cut off or damaged");
});
