import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { compareScreens, convert, decode, encode } from "../../src/index.ts";
import { C64_PALETTES } from "../../src/modes/c64/palettes.ts";
import { CYBIKO_PALETTES } from "../../src/modes/cybiko/palettes.ts";
import { assertScreen } from "../../src/node.ts";
import { indexedPicture } from "../../src/picture/picture.ts";
import { toIndexed, toRgba } from "../../src/picture/pixels.ts";
import { encodeSnapshot } from "../../src/testing/snapshot.ts";
import { patternScreen } from "../support/amiga-screens.ts";
import { scratch } from "../support/cli.ts";
import { colorAt, fromPng, toPng } from "../support/pictures.ts";

const { colodore, pepto } = C64_PALETTES;

/** Stripes of every colour number, highest first, with some pixels set. */
function stripes(palette = colodore, ...pixels) {
  const indices = new Uint8Array(32 * 8).map((_, i) => palette.length - 1 - (i % palette.length));
  for (const [x, y, number] of pixels) indices[y * 32 + x] = number;
  return indexedPicture(32, 8, indices, palette);
}

describe("compareScreens", () => {
  test("says how many pixels differ, where, and how", async () => {
    const result = await compareScreens(stripes(pepto, [3, 2, 1], [9, 5, 0]), stripes());
    expect(result).toMatchObject({ same: false, pixels: 2, bounds: { x: 3, y: 2, width: 7, height: 4 } });
    expect(result.detail.split("\n")).toEqual([
      "2 pixels differ, within 7x4 at 3,2",
      "  3,2 is colour 1, not colour 12",
      "  9,5 is colour 0, not colour 6",
    ]);
    expect(colorAt(result.picture, 3, 2)).toBe(0xff0000);
  });

  test("compares an Amiga screen by colour", async () => {
    const screen = patternScreen("amiga-ocs", 2, 16, 4);
    const recolored = { ...screen, colors: screen.colors.with(0, 0xffffff) };
    expect((await compareScreens(recolored, screen)).detail).toContain("0,0 is #ffffff, not #112244");
  });

  test("tells apart two numbers that look alike", async () => {
    const faded = Uint32Array.of(0xffffff, 0xffffff, 0, 0);
    const snapshot = await encodeSnapshot(stripes(faded));
    expect((await compareScreens(stripes(faded, [0, 0, 2]), snapshot)).detail).toContain("colour 2, not colour 3");
  });

  test("keeps to a region and leaves out masks", async () => {
    const pixelsWith = async (options) =>
      (await compareScreens(stripes(colodore, [3, 2, 1], [9, 5, 0]), stripes(), options)).pixels;
    const [first, second] = [3, 9].map((x) => ({ x, y: 0, width: 1, height: 8 }));
    expect(await pixelsWith({ region: first })).toBe(1);
    expect(await pixelsWith({ mask: first })).toBe(1);
    expect(await pixelsWith({ mask: [first, second] })).toBe(0);
    expect(await pixelsWith({ region: { x: 0, y: 0, width: 9, height: 8 }, mask: first })).toBe(0);
    await expect(pixelsWith({ region: { ...first, height: 9 } })).rejects.toThrow("not a part of the 32x8 screen");
    await expect(pixelsWith({ region: first, mask: first })).rejects.toThrow("no pixel to compare");
  });

  test("reports another size, and refuses what is no screen", async () => {
    const tall = indexedPicture(8, 32, stripes().indices, colodore);
    expect((await compareScreens(tall, stripes())).detail).toBe("the screen is 8x32, not 32x8");
    await expect(compareScreens(Promise.resolve(tall), tall)).rejects.toThrow("await it first");
  });

  const reordered = (picture) => toIndexed(toRgba(picture));
  const OPTIMISERS = {
    "left alone": (bytes) => bytes,
    "with its palette reordered": async (bytes) => {
      const document = await decode(bytes);
      const frames = [{ content: reordered(document.frames[0].content) }];
      return (await encode({ ...document, frames }, { format: "png" })).bytes;
    },
    "in true colour": async (bytes) => (await convert(bytes, { format: "png", set: { colorType: "rgb" } })).bytes,
    "reordered and stripped": async (bytes) => (await encode(reordered(fromPng(bytes)), { format: "png" })).bytes,
    "in true colour and stripped": (bytes) => toPng(fromPng(bytes)),
  };

  describe.each([
    ["C64", pepto, colodore],
    ["Cybiko", CYBIKO_PALETTES.grey, CYBIKO_PALETTES.lcd],
  ])("a %s snapshot matches by number in another palette", (_, then, now) => {
    test.each(Object.keys(OPTIMISERS))("%s", async (optimiser) => {
      const snapshot = await OPTIMISERS[optimiser](await encodeSnapshot(stripes(then)));
      expect((await compareScreens(stripes(now), snapshot)).same).toBe(true);
      expect((await compareScreens(stripes(now, [0, 1, 0]), snapshot)).detail).toContain(
        `0,1 is colour 0, not colour ${now.length - 1}`,
      );
      const inverted = { ...stripes(now), indices: stripes(now).indices.map((number) => now.length - 1 - number) };
      expect((await compareScreens(inverted, snapshot)).pixels).toBe(32 * 8);
    });
  });

  test("refuses a snapshot from a later release", async () => {
    const { bytes } = await encode(stripes(), { format: "png", set: { text: "Retroshot screen=2" } });
    await expect(compareScreens(stripes(), bytes)).rejects.toThrow("version 2; upgrade retroshot");
  });
});

describe("assertScreen", () => {
  const changed = stripes(colodore, [3, 2, 1]);

  test("writes a missing snapshot, then holds the screen to it", async () => {
    const [folder, update] = [scratch(), "new"];
    const path = join(folder, "shots/title.png");
    await assertScreen(stripes(), path, { update });
    const written = readFileSync(path);
    await expect(assertScreen(changed, path, { update })).rejects.toThrow(
      /title.png: 1 pixel differs, within 1x1 at 3,2/,
    );
    expect(readFileSync(path)).toEqual(written);

    const failures = join(folder, "shots/__failures__");
    const pixel = (kind) => colorAt(fromPng(readFileSync(join(failures, `title.${kind}.png`))), 3, 2);
    expect(["expected", "actual", "difference"].map(pixel)).toEqual([colodore[12], colodore[1], 0xff0000]);
    await assertScreen(stripes(pepto), path, { update: "all" });
    expect(readFileSync(path)).toEqual(written);
    expect(readdirSync(failures)).toEqual([]);
  });

  test("follows CI and UPDATE_SCREENS", async ({ onTestFinished }) => {
    onTestFinished(() => void vi.unstubAllEnvs());
    const path = join(scratch(), "title.png");
    vi.stubEnv("CI", "true").stubEnv("UPDATE_SCREENS", "");
    await expect(assertScreen(stripes(), path)).rejects.toThrow("there is no snapshot");
    expect(existsSync(path)).toBe(false);
    vi.stubEnv("UPDATE_SCREENS", "all");
    for (const screen of [stripes(), changed]) await assertScreen(screen, path);
    expect((await compareScreens(changed, readFileSync(path))).same).toBe(true);
    vi.stubEnv("UPDATE_SCREENS", "yes");
    await expect(assertScreen(changed, path)).rejects.toThrow("give one of new, all, none");
  });

  test("replaces a damaged snapshot only when asked to", async () => {
    const path = join(scratch(), "title.png");
    writeFileSync(path, (await encodeSnapshot(stripes())).subarray(0, 40));
    await expect(assertScreen(stripes(), path, { update: "new" })).rejects.toMatchObject({ code: "bad-input" });
    await assertScreen(stripes(), path, { update: "all" });
    await assertScreen(stripes(), path, { update: "none" });
    await expect(assertScreen(stripes(), "title.gif")).rejects.toThrow("must end in .png");
  });
});
