import { expect, test } from "vitest";
import { toLab } from "../../src/picture/color.ts";
import { colorsOf } from "../../src/picture/pixels.ts";
import { choosePalette, reduceToPalette } from "../../src/quantize/index.ts";
import { colorAt, paint } from "../support/pictures.ts";
import { detail, poster, settings } from "./support.ts";

const apart = (a, b) => Math.hypot(...toLab(a).map((value, axis) => value - toLab(b)[axis]));
const nearest = (palette, color) => Math.min(...[...palette].map((entry) => apart(entry, color)));

test("pictures with few enough colours get exactly those", async () => {
  const colors = [0x102030, 0x112131, 0xff8000, 0x00ff7f, 0xffffff];
  const pictures = [paint(9, 9, (x) => colors[x % 3]), paint(9, 9, (x) => colors[3 + (x % 2)])];
  expect(new Set(await choosePalette(pictures, { colors: 8 }))).toEqual(new Set(colors));
});

test("a drawing's flat colours are kept exactly", async () => {
  const palette = await choosePalette([poster], { colors: 16 });
  expect([...palette]).toEqual(expect.arrayContaining([0x000000, 0xffffff, 0xffcc33, 0x223377, 0xd8403a, 0xe9c9a0]));
});

test("a small area of a strong colour gets an entry", async () => {
  const picture = paint(64, 48, (x, y) => (x < 4 && y < 4 ? 0x00ff00 + x : colorAt(detail, x, y)));
  expect(nearest(await choosePalette([picture], { colors: 32 }), 0x00ff00)).toBeLessThan(2);
});

test("clear pixels do not count", async () => {
  const picture = paint(16, 16, (x, y) => (x < 12 ? [0xff00ff, 0] : y * 0x0f0f0f));
  expect(nearest(await choosePalette([picture], { colors: 4 }), 0xff00ff)).toBeGreaterThan(80);
  expect(await choosePalette([paint(2, 2, () => [0xff00ff, 0])], { colors: 4 })).toHaveLength(1);
});

test("undithered, each pixel takes the nearest of a large palette", async () => {
  const palette = await choosePalette([detail], { colors: 70 });
  const shown = colorsOf(await reduceToPalette(detail, palette, settings({ dither: "none" })));
  const wanted = colorsOf(detail);
  for (let i = 0; i < wanted.length; i += 7)
    expect(apart(shown[i], wanted[i])).toBeCloseTo(nearest(palette, wanted[i]), 1);
});

test.each([0, 257, 2.5])("%s colours is a usage error", async (colors) => {
  await expect(choosePalette([detail], { colors })).rejects.toMatchObject({ code: "usage" });
});
