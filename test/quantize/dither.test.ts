import { describe, expect, test } from "vitest";
import { score } from "../../bench/photo/score.ts";
import { COLODORE } from "../../devices/c64/colors.ts";
import { startTask } from "../../src/core/task.ts";
import { grey, TO_LINEAR } from "../../src/picture/color.ts";
import { crop } from "../../src/picture/geometry.ts";
import { colorsOf, toRgba } from "../../src/picture/pixels.ts";
import { pairPixels, reduceInCells, reduceToPalette } from "../../src/quantize/index.ts";
import { orderedThresholds } from "../../src/quantize/patterns.ts";
import { DITHERS } from "../../src/quantize/settings.ts";
import { colorAt, paint } from "../support/pictures.ts";
import { colorsIn, detail, meanLight, settings } from "./support.ts";

const GREYS = Uint32Array.of(0, 0x555555, 0xaaaaaa, 0xffffff);
const BLACK_AND_WHITE = Uint32Array.of(0, 0xffffff);
const ORDERED = ["bayer2", "bayer4", "bayer8", "checker", "blue-noise"];

const reduce = (picture, palette, changes) => reduceToPalette(picture, palette, settings(changes));
const scoreOf = async (changes) => score(detail, toRgba(await reduce(detail, COLODORE, changes)));

describe.each(DITHERS)("%s", (dither) => {
  test("leaves a flat area in one of the palette's colours flat, beside one that it must mix", async () => {
    const picture = paint(32, 32, (x, y) => (x < 16 ? grey(30 + y * 6) : 0xaaaaaa));
    expect(colorsIn(await reduce(picture, GREYS, { dither }), 16, 0, 16, 32)).toEqual([0xaaaaaa]);
  });

  test("with no strength is no dither", async () => {
    const plain = await reduce(detail, COLODORE, { dither: "none" });
    expect((await reduce(detail, COLODORE, { dither, ditherStrength: 0 })).indices).toEqual(plain.indices);
  });
});

describe.each(DITHERS.filter((dither) => dither !== "none"))("%s", (dither) => {
  test("mixes in linear light", async () => {
    const mixed = await reduce(
      paint(64, 64, () => grey(188)),
      BLACK_AND_WHITE,
      { dither },
    );
    // Mixing the levels themselves would give 0.74.
    expect(Math.abs(meanLight(mixed) - TO_LINEAR[188])).toBeLessThan(0.07);
  });

  test("trades grain for tone, and less so at half strength", async () => {
    const [none, half, full] = [
      await scoreOf({ dither: "none" }),
      await scoreOf({ dither, ditherStrength: 0.5 }),
      await scoreOf({ dither }),
    ];
    expect(full.tone).toBeLessThan(half.tone);
    expect(half.tone).toBeLessThan(none.tone);
    expect(half.pixel).toBeLessThan(full.pixel);
  });
});

test("auto has better tone than any other dither, and gains with effort", async () => {
  const auto = await scoreOf({});
  for (const dither of DITHERS.slice(1)) expect(auto.tone, dither).toBeLessThan((await scoreOf({ dither })).tone);
  expect(auto.tone).toBeLessThan((await scoreOf({ effort: "fast" })).tone);
});

test("no two dithers give the same picture", async () => {
  const results = await Promise.all(DITHERS.map((dither) => reduce(detail, COLODORE, { dither })));
  expect(new Set(results.map(({ indices }) => indices.join())).size).toBe(DITHERS.length);
});

test.each(ORDERED)("%s holds still outside what moves", async (dither) => {
  const moved = paint(64, 48, (x, y) => (x < 16 && y < 16 ? 0x20c060 : colorAt(detail, x, y)));
  const cells = { width: 8, height: 8, free: 2, shared: 0 };
  const rest = (picture) => crop(picture, { x: 16, y: 0, width: 48, height: 48 }).indices;
  expect(rest(await reduce(moved, COLODORE, { dither }))).toEqual(rest(await reduce(detail, COLODORE, { dither })));
  const inCells = (picture) => reduceInCells(picture, COLODORE, cells, settings({ dither }));
  expect(rest(await inCells(moved))).toEqual(rest(await inCells(detail)));
});

test("Bayer's thresholds are the usual matrix", () => {
  const ranks = [...orderedThresholds("bayer4", 1).values].map((threshold) => threshold * 16 - 0.5);
  expect(ranks).toEqual([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);
});

test("blue noise uses every threshold once, and keeps sparse dots apart", () => {
  const { side, values } = orderedThresholds("blue-noise", 1);
  expect(new Set(values).size).toBe(side * side);
  const sparse = (x, y) => values[(y % side) * side + (x % side)] < 0.1;
  const touching = [...values.keys()].filter((i) => {
    const [x, y] = [i % side, Math.floor(i / side)];
    return sparse(x, y) && (sparse(x + 1, y) || sparse(x, y + 1));
  });
  expect(touching).toEqual([]);
});

test("a colour out of reach does not bleed into its neighbour", async () => {
  const picture = paint(32, 32, (_, y) => (y < 16 ? 0xff0000 : grey(100)));
  const below = colorsIn(await reduce(picture, COLODORE, { dither: "floyd-steinberg" }), 0, 17, 32, 15);
  expect(below.sort()).toEqual([0x4a4a4a, 0x7b7b7b]);
});

test("near-black gets no bright specks", async () => {
  const shadow = await reduce(
    paint(64, 64, () => grey(14)),
    GREYS,
    { dither: "blue-noise" },
  );
  expect(Math.max(...shadow.indices)).toBe(1);
});

test("auto rounds a flat area to a near colour, but not a step of a gradient, and not with a named dither", async () => {
  const flat = paint(32, 32, () => grey(182));
  expect(colorsIn(await reduce(flat, GREYS, {}), 0, 0, 32, 32)).toEqual([0xaaaaaa]);
  expect(colorsIn(await reduce(flat, GREYS, { dither: "bayer8" }), 0, 0, 32, 32)).toHaveLength(2);
  const steps = paint(32, 32, (_, y) => grey(182 + (y >> 3)));
  expect(colorsIn(await reduce(steps, GREYS, {}), 0, 0, 32, 8)).toHaveLength(2);
});

test("each pixel keeps to its allowed entries, and clear pixels get index 0", async () => {
  const picture = paint(64, 48, (x, y) => [colorAt(detail, x, y), x === 5 ? 0 : 255]);
  const allowed = new Uint16Array(64 * 48).map((_, i) => (i % 64 < 32 ? 0b0100_0110 : 0b1000_0000_0001_0000));
  const { indices } = await reduce(picture, COLODORE, { allowed });
  const used = (where) => new Set(indices.filter((_, i) => where(i % 64)));
  expect(used((x) => x === 5)).toEqual(new Set([0]));
  expect(used((x) => x < 32 && x !== 5)).toEqual(new Set([1, 2, 6]));
  expect(used((x) => x >= 32)).toEqual(new Set([4, 15]));
});

test("a picture of several bands keeps its tone across them, and reports its progress", async () => {
  const [width, height] = [8, 60_000];
  const picture = {
    kind: "indexed",
    width,
    height,
    indices: new Uint8Array(width * height),
    palette: Uint32Array.of(grey(188)),
  };
  const fractions = [];
  const task = startTask({ onProgress: (_, fraction) => fractions.push(fraction) });
  const result = await reduce(picture, BLACK_AND_WHITE, { dither: "floyd-steinberg", task });
  for (let y = 0; y < height; y += 2500)
    expect(meanLight(crop(result, { x: 0, y, width, height: 2500 }))).toBeCloseTo(0.5, 1);
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test("an abort stops the search", async () => {
  const controller = new AbortController();
  const task = startTask({ signal: controller.signal, onProgress: () => controller.abort() });
  await expect(reduce(detail, COLODORE, { task })).rejects.toMatchObject({ code: "aborted" });
});

test("an empty palette and too wide a picture are clear errors", async () => {
  await expect(reduce(detail, new Uint32Array(), {})).rejects.toThrow("cannot be reduced to 0 colours");
  const strip = { kind: "rgba", width: 70_000, height: 1, rgba: new Uint8Array(280_000) };
  await expect(reduce(strip, GREYS, {})).rejects.toThrow("over 65536 pixels wide");
});

test("pixels pair in linear light, and a clear one gives way", () => {
  const row = [0x000000, 0xffffff, 0x123456, 0x123456, [0xff0000, 0], 0x00ff00, 0x0000ff];
  expect([...colorsOf(pairPixels(paint(7, 1, (x) => row[x])))]).toEqual([grey(188), 0x123456, 0x00ff00, 0x0000ff]);
});
