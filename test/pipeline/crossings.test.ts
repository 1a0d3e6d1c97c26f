// Conversions from one family's files to another's.
import { describe, expect, test } from "vitest";
import { convert, decode, diff, inspect, quantize, render, toRgba } from "../../src/index.ts";
import { colorAt, paint, photo } from "../support/pictures.ts";

const [BLACK, WHITE] = [0x000000, 0xffffff];
const dot = (size, x) => paint(size, size, (left, top) => (left === x && top === 3 ? BLACK : WHITE));
const shown = async ({ bytes }, name) => toRgba(render(await decode(bytes, { name })));

describe("C64 sprites", () => {
  test("take every frame of an animation, padded with the art's own background", async () => {
    const frames = [1, 2, 5].map((x) => ({ content: dot(16, x), duration: 40 }));
    const [{ content }] = (await decode((await convert({ frames }, { output: "a.spd" })).bytes)).frames;
    expect(content).toMatchObject({ mode: "c64-sprites", background: 1 });
    expect(content.sprites.map(({ data }) => [data[9], data.filter(Boolean).length])).toEqual([
      [0x40, 1],
      [0x20, 1],
      [0x04, 1],
    ]);
  });

  test("take every cell of a sheet that is sliced", async () => {
    const sheet = paint(32, 16, (x, y) => (x % 16 === 3 && y === 3 ? BLACK : WHITE));
    const { bytes } = await convert(sheet, { output: "a.bin", mode: "c64-sprites", slice: "16x16" });
    expect(bytes).toHaveLength(2 * 64);
  });

  test("are hires for hires art that is smaller than a sprite", async () => {
    expect((await convert(dot(16, 1), { output: "a.spd" })).mode).toBe("c64-sprites");
  });

  test("can be compared one by one", async () => {
    const sheet = (x) => paint(48, 21, (left, top) => (top === 3 && (left === 1 || left === x) ? BLACK : WHITE));
    const [a, b] = [await quantize(sheet(30), "c64-sprites"), await quantize(sheet(31), "c64-sprites")];
    expect([(await diff(a, b, { frame: 0 })).same, (await diff(a, b, { frame: 1 })).same]).toEqual([true, false]);
  });
});

test("a 160x200 photograph fills a multicolour screen", async () => {
  const { notices } = await convert(photo(160, 200), { output: "a.kla", effort: "fast" });
  expect(notices[0].message).toContain("two wide");
  expect(notices.some(({ message }) => message.startsWith("padded"))).toBe(false);
});

test("a bare bitmap shows a colour by its brightness", async () => {
  const reds = paint(320, 200, (x, y) => 0xc00000 + ((x + y) % 64) * 0x10000 + (x % 8));
  const { rgba } = await shown(await convert(reds, { output: "a.hbm", effort: "fast" }), "a.hbm");
  const lit = rgba.filter((level, i) => i % 4 === 0 && level > 0).length / (320 * 200);
  expect(lit).toBeGreaterThan(0.02);
});

test("a Cybiko record keeps its place on a whole screen", async () => {
  const source = paint(160, 100, (x, y) => (x >= 20 && x < 30 && y >= 40 && y < 45 ? BLACK : WHITE));
  const record = await convert(source, { output: "a.pic", trim: true });
  const screen = await shown(await convert(record.bytes, { output: "a.fb", exact: true }), "a.fb");
  expect([colorAt(screen, 20, 40), colorAt(screen, 19, 40)]).toEqual([BLACK, WHITE]);
});

test("colour cycling that fades becomes an ANIM of the original chipset", async () => {
  const content = await quantize(dot(16, 1), "amiga-ocs");
  const cells = [{ color: BLACK, entry: 0 }, { color: 0x7a7a7a }, { color: WHITE, entry: 1 }];
  const cycles = [{ low: 0, high: 1, stepsPerSecond: 10, reversed: false, cells }];
  const { bytes } = await convert({ frames: [{ content }], cycles }, { output: "a.anim" });
  expect(await inspect(bytes)).toMatchObject({ frames: 3, mode: "amiga-ocs" });
});

test("a hires screen goes to a mode that has no hires", async () => {
  const screen = await quantize(dot(16, 1), "amiga-ocs", { set: { hires: true } });
  const { document, notices } = await convert(screen, { output: "a.iff", mode: "amiga-ham6" });
  expect(document.frames[0].content).toMatchObject({ mode: "amiga-ham6", hires: false });
  expect(notices[0].message).toContain("twice as wide");
});

test("a limit on colours is met by a device that has no more", async () => {
  const modeFor = async (colors) => (await convert(photo(16, 16), { output: "a.pic", colors })).mode;
  expect([await modeFor(4), await modeFor(2)]).toEqual(["cybiko", "cybiko-mono"]);
  await expect(convert(photo(16, 16), { output: "a.kla", colors: 4 })).rejects.toThrow("16 colours of");
});

test.each([
  ["100%done.png", "100%done.png"],
  ["f%d.png", "f0.png"],
  ["f%02da.png", "f00a.png"],
])("the output %s is written as %s", async (output, name) => {
  expect((await convert(dot(4, 1), { output })).files[0].name).toBe(name);
});

test("a font's glyphs all become C64 characters", async () => {
  const frames = [1, 2, 5].map((x) => ({ content: dot(8, x) }));
  const { bytes } = await convert({ frames }, { format: "c64-charset", exact: true });
  expect([bytes[3], bytes[11], bytes[19]]).toEqual([0x40, 0x20, 0x04]);
});

test("frames around an insertion point keep their distances on the Cybiko", async () => {
  const frames = [-5, -2].map((x) => ({ content: { ...dot(4, 1), offset: { x, y: -7 } } }));
  const written = await decode((await convert({ frames }, { output: "a.pic" })).bytes);
  expect(written.frames.map(({ content }) => content.offset)).toEqual([undefined, { x: 3, y: 0 }]);
});

test("a palette file is reduced to the colours asked for", async () => {
  const palette = Uint32Array.from({ length: 32 }, (_, i) => i * 0x080402);
  expect((await convert({ frames: [], palette }, { output: "a.hex", colors: 8 })).document.palette).toHaveLength(8);
});
