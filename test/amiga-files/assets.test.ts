import { describe, expect, test } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { documentOf, fromHex, hexOf, read, screenOf, write, writeOut } from "./support.ts";

const expectBytes = async (written, text) => expect(hexOf(await written)).toBe(text.replaceAll(" ", ""));
const sectionsOf = (out) => Object.fromEntries(out.sections().map(({ name, bytes }) => [name, hexOf(bytes)]));

/** Plane 0 has the rows 4000 and 8000, plane 1 has 2000 and 8000. */
const small = documentOf(screenOf(3, 2, 2, [0, 1, 2, 3, 0, 0]));

describe("amiga-raw", () => {
  test("is planar or interleaved, with empty planes on request", async () => {
    await expectBytes(write("amiga-raw", small), "4000 8000 2000 8000");
    const out = await writeOut("amiga-raw", small, { layout: "interleaved", planes: 3 });
    await expectBytes(out.finish(), "4000 2000 0000 8000 8000 0000");
    expect(Object.fromEntries(out.constants)).toEqual({
      width: 3,
      height: 2,
      planes: 3,
      row_bytes: 2,
      plane_offset: 2,
      modulo: 4,
    });
    await expect(write("amiga-raw", small, { planes: 1 })).rejects.toThrow("--colors 2");
  });

  test("has HAM8's control planes first, as chip RAM does", async () => {
    const screen = screenOf(1, 1, 8, [0b1000_0001], { mode: "amiga-ham8", chipset: "aga" });
    await expectBytes(write("amiga-raw", documentOf(screen)), `0000 8000 8000 ${"0000".repeat(5)}`);
  });

  test("follows colours that change with a copper list, which waits out line 255", async () => {
    const colorChanges = [1, 212].map((line) => ({ line, register: 1, color: line === 1 ? 0xff0000 : 0x00ff00 }));
    const screen = screenOf(1, 213, 1, Array(213).fill(1), { colors: Uint32Array.of(0, 0xffffff), colorChanges });
    const { copper } = sectionsOf(await writeOut("amiga-raw", documentOf(screen)));
    await expectBytes(fromHex(copper), "01800000 01820fff 2d07fffe 01820f00 ffdffffe 0007fffe 018200f0 fffffffe");
  });

  test("is read given its width and planes, and says what is missing or does not add up", async () => {
    const bytes = new Uint8Array(12);
    expect((await read("amiga-raw", bytes, { width: 16, planes: 2 })).frames[0].content.height).toBe(3);
    await expect(read("amiga-raw", bytes, { width: 16 })).rejects.toThrow("--set planes=N");
    await expect(read("amiga-raw", bytes, { width: 16, planes: 4 })).rejects.toThrow(
      "not a whole number of 8-byte rows",
    );
  });
});

describe("amiga-bob", () => {
  test.each([
    [{}, "4000 8000 2000 8000  6000 8000"],
    [{ invertMask: true }, "4000 8000 2000 8000  9fff 7fff"],
    [{ transparentIndex: 3 }, "4000 8000 2000 8000  e000 6000"],
    [{ layout: "interleaved" }, "4000 2000 8000 8000  6000 6000 8000 8000"],
    [{ layout: "interleaved", mask: "rows" }, "4000 6000 2000 6000 8000 8000 8000 8000"],
    [{ mask: "none", shiftWord: true }, "40000000 80000000 20000000 80000000"],
  ])("with %o", (options, bytes) => expectBytes(write("amiga-bob", small, options), bytes));

  test("keeps the frames' pictures and masks in a section each", async () => {
    const out = await writeOut("amiga-bob", documentOf(screenOf(2, 1, 2, [1, 0]), screenOf(2, 1, 1, [0, 1])));
    expect(sectionsOf(out)).toEqual({ bitmap: "8000000040000000", mask: "80004000" });
    expect(Object.fromEntries(out.constants)).toMatchObject({
      frames: 2,
      frame_bytes: 4,
      frame_mask_bytes: 2,
      blit_size: 65,
    });
  });
});

describe("amiga-sprite", () => {
  const row = (values, depth = 5) => documentOf(screenOf(values.length, 1, depth, values));

  test.each([
    [{}, "2c40 2e00  4000 2000 8000 8000  0000 0000"],
    [{ spriteX: 1, spriteY: 211 }, "ff40 0103  4000 2000 8000 8000  0000 0000"],
    [{ controlWords: "none" }, "4000 2000 8000 8000"],
    [{ spriteWidth: 32 }, `2c400000 2e000000 40000000 20000000 80000000 80000000 ${"0".repeat(16)}`],
  ])("with %o", (options, bytes) => expectBytes(write("amiga-sprite", small, options), bytes));

  test("attaches a second sprite for more than three colours, which its control words tell a reader", async () => {
    const bytes = await write("amiga-sprite", row([17, 18, 20, 24]));
    await expectBytes(bytes, "2c40 2d00 8000 4000 00000000  2c40 2d80 2000 1000 00000000");
    expect((await read("amiga-sprite", bytes)).frames.map(({ content }) => [content.height, content.depth])).toEqual([
      [1, 4],
    ]);
  });

  test("puts a wide picture's sprites side by side", () =>
    expectBytes(
      write("amiga-sprite", row([...Array(16).fill(0), 22])),
      "2c40 2d00 00000000 00000000  2c48 2d00 00008000 00000000",
    ));

  test("renumbers scattered registers and says so, and refuses too many", async () => {
    const task = startTask();
    await expectBytes(write("amiga-sprite", row([4, 9]), { controlWords: "none" }, task), "8000 4000");
    expect(task.notices[0].message).toContain("registers 4, 9");
    await expect(write("amiga-sprite", row([1, 2, 3, 4]), { attached: false })).rejects.toThrow("4 opaque colours");
  });
});

describe("amiga-tiles", () => {
  const strip = documentOf(screenOf(6, 1, 1, [1, 0, 0, 1, 1, 0]));
  const size = { tileWidth: 2, tileHeight: 1 };

  test("merges duplicates unless told to keep them", async () => {
    expect(sectionsOf(await writeOut("amiga-tiles", strip, size))).toEqual({ tiles: "80004000", map: "000000010000" });
    const kept = await writeOut("amiga-tiles", strip, { ...size, keepDuplicates: true, mapBits: 8 });
    expect(sectionsOf(kept)).toEqual({ tiles: "800040008000", map: "000102" });
  });

  test("refuses more tiles than a map entry can name", async () => {
    const long = documentOf(screenOf(514, 1, 1, Array(514).fill(0)));
    await expect(write("amiga-tiles", long, { ...size, keepDuplicates: true, mapBits: 8 })).rejects.toThrow(
      "257 tiles",
    );
  });
});

test("ace-bm has a header of nine bytes", () =>
  expectBytes(write("ace-bm", small, { layout: "interleaved" }), "0003 0002 02 00 01 0000  4000 2000 8000 8000"));

describe("palettes", () => {
  const colors = (...palette) => ({ frames: [], palette: Uint32Array.from(palette) });

  test.each([
    ["loadrgb4", colors(0x112233, 0xffffff), {}, "0123 0fff"],
    ["loadrgb32", colors(0x123456), { firstColor: 16 }, "0001 0010 12121212 34343434 56565656 00000000"],
    ["copper", colors(0x112233), { firstColor: 17, endList: true }, "01a2 0123 ffff fffe"],
    [
      "copper",
      colors(0x123456, 0xabcdef),
      { firstColor: 31 },
      "01060000 01be0135 01060200 01be0246 01062000 01800ace 01062200 01800bdf",
    ],
  ])("%s", (id, document, options, bytes) => expectBytes(write(id, document, options), bytes));

  test("rounding to 12 bits is a loss", async () => {
    await expect(write("loadrgb4", colors(0x123456), {}, startTask({ exact: true }))).rejects.toThrow(
      "rounded to 12 bits",
    );
  });
});
