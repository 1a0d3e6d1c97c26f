import { describe, expect, test } from "vitest";
import { getMode } from "../../src/modes/registry.ts";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { resizeNearest } from "../../src/picture/geometry.ts";
import { charScreen } from "../c64/screens.ts";
import { photo } from "../support/pictures.ts";
import { c64Art, cellsOf, differences, examine, fitted, hash, settings } from "./support.ts";

const approximate = (id, picture, options) => getMode(id).approximate(picture, settings(options));
const charsIn = (screen) => screen.charset.length / 8;

/** A row of cells, each showing a numbered pattern in a foreground on a background. */
const text = (cells, columns = cells.length) =>
  c64Art(columns * 8, (cells.length / columns) * 8, (x, y) => {
    const [pattern, foreground = 1, background = 0] = [cells[(y >> 3) * columns + (x >> 3)]].flat();
    return hash(pattern, x & 7, y & 7) % 3 ? background : foreground;
  });

describe("characters", () => {
  test("duplicates merge whatever their colour, unless they are kept", () => {
    const art = text([
      [1, 2],
      [2, 2],
      [1, 13],
    ]);
    expect(fitted("c64-chars", art)).toMatchObject({
      cells: Uint16Array.of(0, 1, 0),
      colorRam: Uint8Array.of(2, 2, 13),
    });
    expect(fitted("c64-chars", art, { duplicates: "keep" }).cells).toEqual(Uint16Array.of(0, 1, 2));
  });

  test("black letters on nothing get a background that shows them", () => {
    const screen = fitted(
      "c64-chars",
      c64Art(8, 8, (x) => (x < 3 ? 0 : undefined)),
    );
    expect([screen.charset[0], screen.colorRam[0], screen.backgrounds[0]]).toEqual([0b1110_0000, 0, 11]);
  });

  test("hires cells mix with multicolour ones, in the first eight colours", () => {
    const mixed = (hires) => c64Art(16, 8, (x) => (x < 8 ? [6, 12, 15, 2][x >> 1] : [6, hires][x & 1]));
    const screen = fitted("c64-chars-multicolor", mixed(5));
    expect([screen.backgrounds[0], ...screen.colorRam, differences(screen, mixed(5))]).toEqual([6, 10, 5, 0]);
    expect(cellsOf(examine("c64-chars-multicolor", mixed(13), { background: 6 }))).toEqual([[1, 0]]);
  });

  test("pins choose the shared colours", () => {
    const art = c64Art(8, 8, (x) => x >> 1);
    const screen = fitted("c64-chars-multicolor", art, { bitPairs: "3,2,1,0" });
    expect([...screen.backgrounds.subarray(0, 3), screen.charset[0]]).toEqual([3, 2, 1, 0b11_10_01_00]);
    expect(() => examine("c64-chars-multicolor", art, { bitPairs: ",,,9" })).toThrow("first eight");
  });

  test("extended colour finds four backgrounds, and inverts a cell to reuse a character", () => {
    const pairs = [
      [1, 1, 6],
      [2, 3, 6],
      [3, 4, 9],
      [4, 5, 9],
      [1, 6, 9],
    ];
    const art = text([...pairs, [1, 9, 6]]);
    const screen = fitted("c64-chars-ecm", art);
    expect([differences(screen, art), charsIn(screen)]).toEqual([0, 4]);
    expect(cellsOf(examine("c64-chars-ecm", text([0, 1, 2, 3, 4].map((i) => [1, i * 2, i * 2 + 1]))))).toHaveLength(1);
  });

  test.each(["c64-chars", "c64-chars-ecm"])(
    "a full set still fits %s when some cells vanish into the background",
    (mode) => {
      const picture = render(charScreen(mode, 3, 64, 32));
      expect(differences(fitted(mode, picture), picture)).toBe(0);
    },
  );

  test("a full multicolour set fits though two registers have one colour", () => {
    const picture = render({ ...charScreen("c64-chars-multicolor"), backgrounds: Uint8Array.of(11, 12, 12, 0) });
    expect(differences(fitted("c64-chars-multicolor", picture), picture)).toBe(0);
  });

  test("tiles are kept once", () => {
    const { tiles } = fitted("c64-chars", text([1, 2, 3, 3, 1, 2, 2, 1, 3, 3, 2, 1], 6), { tile: "2x2" });
    expect(tiles).toEqual({
      columns: 2,
      rows: 2,
      cells: Uint16Array.of(0, 1, 1, 0, 2, 2, 2, 2),
      map: Uint16Array.of(0, 1, 0),
    });
    expect(examine("c64-chars", text([1, 2, 3]), { tile: "2x1" }).violations[0].message).toContain(
      "whole tiles of 16x8",
    );
    expect(() => examine("c64-chars", text([1]), { tile: "0x2" })).toThrow("tile cannot be");
  });

  test("too many characters are an error, or on request the most alike merge", async () => {
    // The last four cells are the first four with one more pixel.
    const art = c64Art(260 * 8, 8, (x, y) => Number(x >= 2048 && !(x & 7) && !y) ^ Number(hash(x % 2048, y) % 3 === 0));
    const result = examine("c64-chars", art);
    expect([result.violations[0].message, cellsOf(result).length]).toEqual([expect.stringContaining("needs 260"), 4]);
    await expect(approximate("c64-chars", art)).rejects.toThrow("mergeAlike=true");
    const screen = await approximate("c64-chars", art, { mergeAlike: true });
    expect([charsIn(screen), differences(screen, art)]).toEqual([256, 4]);
  });

  test("only a cell that breaks the rules is changed", async () => {
    const art = c64Art(40, 8, (x, y) => (x === 20 && y === 4 ? 13 : x % 3 ? 0 : 5));
    const screen = await approximate("c64-chars", art);
    expect(comparePictures(render(screen), art).bounds).toEqual({ x: 20, y: 4, width: 1, height: 1 });
  });

  test.each(["c64-chars", "c64-chars-multicolor", "c64-chars-ecm"])("a photo becomes a legal %s map", async (mode) => {
    const screen = await approximate(mode, photo(96, 64), { maxChars: 20, background: "blue" });
    expect(charsIn(screen)).toBeLessThanOrEqual(20);
    expect(screen.backgrounds[0]).toBe(6);
    expect(new Set(render(screen).indices).size).toBeGreaterThan(4);
  });

  test("an enlarged font is reduced, but block graphics are not", () => {
    const font = text([1, 2, 3, 4, 5, 6, 7, 8], 4);
    expect(differences(fitted("c64-chars", resizeNearest(font, 96, 48)), font)).toBe(0);
    expect(fitted("c64-chars", resizeNearest(font, 128, 64)).columns).toBe(16);
    expect(fitted("c64-chars", resizeNearest(font, 96, 48), { locate: false }).columns).toBe(12);
  });
});

describe("sprites", () => {
  /** Three multicolour sprites with own colours 2, 3 and 4, and `behind` around them. */
  const sheetAt = (behind) => (x, y) => {
    const inside = x % 24 >= 2 && x % 24 < 22 && y > 0 && y < 20;
    return inside ? [11, 1, 2 + Math.floor(x / 24)][hash(x >> 1, y) % 3] : behind;
  };
  const sheet = c64Art(72, 21, sheetAt(6));

  test("the background is what surrounds them, and shared colours are what they share", () => {
    const screen = fitted("c64-sprites-multicolor", sheet);
    expect([screen.background, screen.sharedColors.toSorted()]).toEqual([6, Uint8Array.of(1, 11)]);
    expect(screen.sprites.map(({ color }) => color)).toEqual([2, 3, 4]);
  });

  test("transparency gives the same data as a background colour", () => {
    const { sprites } = fitted("c64-sprites-multicolor", sheet);
    expect(fitted("c64-sprites-multicolor", c64Art(72, 21, sheetAt(undefined))).sprites).toEqual(sprites);
  });

  test("enlargement, narrow pixels and gutters are undone", () => {
    const spaced = c64Art(76, 21, (x, y) => (x % 26 < 24 ? sheetAt(6)(x - 2 * Math.floor(x / 26), y) : 7));
    for (const source of [resizeNearest(sheet, 216, 63), resizeNearest(sheet, 36, 21), spaced]) {
      expect(differences(fitted("c64-sprites-multicolor", source), sheet)).toBe(0);
    }
  });

  const outlined = c64Art(72, 21, (x, y) => (x > 24 && x < 48 && x - 24 === y ? 0 : sheetAt(6)(x, y)));

  test("an outline takes an overlay, where that is allowed and needed", () => {
    expect(examine("c64-sprites-multicolor", outlined).violations).toMatchObject([
      { cell: [1, 0], message: expect.stringContaining("overlays=1") },
    ]);
    const screen = fitted("c64-sprites-multicolor", outlined, { overlays: 1 });
    expect(differences(screen, outlined)).toBe(0);
    expect(screen.sprites.map(({ multicolor, overlaid }) => [multicolor, overlaid])).toEqual([
      [true, false],
      [true, true],
      [false, false],
      [true, false],
    ]);
  });

  test("approximation leaves sound sprites as they are", async () => {
    const { sprites } = await approximate("c64-sprites-multicolor", outlined);
    const exact = fitted("c64-sprites-multicolor", sheet).sprites;
    expect([sprites.length, sprites[0], sprites[2]]).toEqual([3, exact[0], exact[2]]);
  });

  test.each(["c64-sprites", "c64-sprites-multicolor"])(
    "a photo with a hole becomes %s that keep the hole",
    async (mode) => {
      const picture = photo(48, 21);
      for (let at = 3; at < 48 * 4; at += 4) picture.rgba[at] = 0;
      const { sprites } = await approximate(mode, picture);
      expect(sprites.map(({ data }) => data.findIndex((byte) => byte > 0))).toEqual([3, 3]);
    },
  );
});
