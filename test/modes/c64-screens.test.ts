import { describe, expect, test } from "vitest";
import { COLODORE, PEPTO } from "../../devices/c64/colors.ts";
import { matchPalette } from "../../src/modes/c64/exact/match-palette.ts";
import { C64_PALETTES } from "../../src/modes/c64/palettes.ts";
import { getMode } from "../../src/modes/registry.ts";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { crop, resizeNearest } from "../../src/picture/geometry.ts";
import { bitmapScreen, fliScreen } from "../c64/screens.ts";
import { paint, photo } from "../support/pictures.ts";
import { c64Art, cellsOf, differences, examine, fitted, hash, settings } from "./support.ts";

const NUMBERS = [...Array(16).keys()];
const koala = render(bitmapScreen("c64-multicolor", 6));
const inKoala = (x, y) => koala.indices[y * 320 + x];
const retinted = (palette) =>
  palette.map((color, i) => (((color >> 1) & 0x7f7f7f) + ((color >> 2) & 0x3f3f3f) + 0x181410) ^ (i & 3));

describe("colours", () => {
  test.each(Object.keys(C64_PALETTES))("%s is recognised, and matched even when tinted", (name) => {
    const palette = C64_PALETTES[name];
    expect(matchPalette([...palette])).toMatchObject({ numbers: NUMBERS, name, identical: true });
    expect(matchPalette([...retinted(palette)])).toMatchObject({ numbers: NUMBERS, identical: false, strays: [] });
  });

  test("a given palette decides, however odd", () => {
    const palette = PEPTO.toReversed();
    expect(differences(fitted("c64-multicolor", { ...koala, palette }, {}, { palette }), koala)).toBe(0);
  });

  test("an indexed picture's unused entries tell which grey is meant", () => {
    const palette = COLODORE.map((color, i) => (i === 11 ? 0x787878 : i === 12 ? 0x909090 : color));
    const picture = { ...koala, palette, indices: new Uint8Array(64_000).fill(11) };
    expect(fitted("c64-multicolor", picture).background).toBe(11);
  });

  test("the palette that was seen is noted", () => {
    expect(examine("c64-multicolor", { ...koala, palette: PEPTO }).notices).toEqual([
      "the art is in the pepto palette",
    ]);
  });

  test.each([
    ["16 greys", (i) => i * 0x111111],
    ["8 browns", (i) => (i >> 1) * 0x241f18],
  ])("%s are not the C64's", (_, colorOf) => {
    const { violations } = examine(
      "c64-hires",
      paint(320, 200, (x) => colorOf((x >> 3) % 16)),
    );
    expect(violations).toMatchObject([{ message: expect.stringContaining("do not match") }]);
  });

  test("a stray pixel is found", () => {
    const result = examine(
      "c64-multicolor",
      paint(320, 200, (x, y) => (x === 99 && y === 17 ? 0x010203 : COLODORE[inKoala(x, y)])),
    );
    expect(cellsOf(result)).toEqual([[12, 2]]);
    expect(result.violations[1]).toMatchObject({
      message: expect.stringContaining("#010203"),
      colors: expect.arrayContaining([0x010203]),
    });
  });

  test("photos, wrong sizes and clear pixels are violations", () => {
    const messageFor = (picture) => examine("c64-hires", picture).violations[0].message;
    expect(messageFor(photo(320, 200))).toContain("over 256 colours");
    expect(messageFor(c64Art(300, 200, () => 0))).toContain("300x200");
    expect(messageFor(c64Art(320, 200, (x) => (x ? 0 : undefined)))).toContain("transparent");
  });
});

describe("locating", () => {
  const framed = (width, height, left, top, borderAt) =>
    c64Art(width, height, (x, y) =>
      x >= left && x < left + 320 && y >= top && y < top + 200 ? inKoala(x - left, y - top) : borderAt(y),
    );

  test.each([
    [160, 200],
    [640, 400],
    [480, 600],
    [640, 200],
  ])("%ix%i is the screen", (width, height) => {
    expect(differences(fitted("c64-multicolor", resizeNearest(koala, width, height)), koala)).toBe(0);
  });

  test.each([
    [384, 272, 32, 35],
    [384, 272, 32, 36],
    [384, 247, 32, 23],
    [403, 284, 46, 40],
  ])("a %ix%i screenshot has its screen at %i,%i", (width, height, left, top) => {
    const screen = fitted(
      "c64-multicolor",
      framed(width, height, left, top, () => 14),
    );
    expect([differences(screen, koala), screen.border]).toEqual([0, 14]);
  });

  test("an enlarged screenshot may have raster bars", () => {
    const screen = fitted(
      "c64-multicolor",
      resizeNearest(
        framed(384, 272, 32, 35, (y) => (y % 5 ? 2 : 7)),
        768,
        544,
      ),
    );
    expect([differences(screen, koala), screen.border]).toEqual([0, 2]);
  });

  test("a picture that only has a screenshot's size is left alone", () => {
    expect(
      examine(
        "c64-multicolor",
        c64Art(384, 272, (x, y) => hash(x, y) % 16),
      ).picture.width,
    ).toBe(384);
  });
});

describe("bitmaps", () => {
  test("the background is found though it is the rarest colour", () => {
    const art = c64Art(320, 200, (x, y) =>
      y === 0 && x < 16 ? [9, 1, 2, 3, 9, 4, 5, 6][x >> 1] : y < 8 && x < 16 ? [1, 4][x >> 3] : 0,
    );
    expect(fitted("c64-multicolor", art).background).toBe(9);
    expect(cellsOf(examine("c64-multicolor", art, { background: "black" }))).toEqual([
      [0, 0],
      [1, 0],
    ]);
  });

  test("every offending cell is listed with its colours", () => {
    const art = c64Art(320, 200, (x, y) => ((y === 8 && x >> 3 === 5) || (y === 199 && x >> 3 === 39) ? x % 3 : 0));
    expect(examine("c64-hires", art).violations).toMatchObject([
      { cell: [5, 1], area: { x: 40, y: 8, width: 8, height: 8 }, colors: [...COLODORE.subarray(0, 3)] },
      { cell: [39, 24], message: "cell 39,24 (pixel 312,192): 3 colours, where a hires cell has 2" },
    ]);
    expect(examine("c64-multicolor", art).violations[0].message).toContain("two wide");
  });

  const pairsByColor = (screen) => {
    const { indices } = render(screen);
    const found = NUMBERS.map(() => new Set());
    indices.forEach((color, at) => {
      const [x, y] = [at % 320, Math.floor(at / 320)];
      found[color].add((screen.bitmap[(y >> 3) * 320 + (x & ~7) + (y & 7)] >> (6 - (x & 6))) & 3);
    });
    return found.map((pairs) => [...pairs]);
  };

  test("each colour keeps one bit pair when that is possible", () => {
    const families = [[0], [1, 8, 12, 15], [2, 5, 9, 14], [3, 4, 7, 10]];
    const art = c64Art(320, 200, (x, y) => {
      const family = families[hash(x >> 3, y >> 3, x & 6) % 4];
      return family[hash(x >> 3, y >> 3, family[0]) % family.length];
    });
    expect(Math.max(...pairsByColor(fitted("c64-multicolor", art)).map((pairs) => pairs.length))).toBe(1);
  });

  test("pins hold in every cell", () => {
    const screen = fitted("c64-multicolor", koala, { bitPairs: "-,light gray,$2,1", border: "Light-Blue" });
    const pairs = pairsByColor(screen);
    expect([pairs[15], pairs[2], pairs[1], screen.border]).toEqual([[1], [2], [3], 14]);
  });

  test.each([
    [{ background: "mauve" }, "background cannot be"],
    [{ bitPairs: "0,1,2,3,4" }, "takes 4"],
    [{ bitPairs: "0,1,1" }, "twice"],
    [{ bitPairs: "0", background: 1 }, "not the first"],
  ])("%o is refused", (options, message) => {
    expect(() => examine("c64-multicolor", koala, options)).toThrow(message);
  });

  test("a photo takes only the pinned colours if all are pinned", async () => {
    const screen = await getMode("c64-hires").approximate(photo(320, 200), settings({ bitPairs: "blue,yellow" }));
    expect(new Set(screen.screenRam)).toEqual(new Set([0x76]));
    expect(new Set(render(screen).indices)).toEqual(new Set([6, 7]));
  });

  test("art with a slip changes only in that cell, and keeps its pins", async () => {
    const palette = retinted(PEPTO);
    const art = c64Art(320, 200, (x, y) => (y === 9 && x >> 3 === 2 ? x & 7 : inKoala(x, y)), palette);
    const screen = await getMode("c64-multicolor").approximate(art, settings({ border: 5 }));
    const { x, y, width, height } = comparePictures(render(screen), koala).bounds;
    expect([x >> 3, y >> 3, (x + width - 1) >> 3, (y + height - 1) >> 3, screen.border]).toEqual([2, 1, 2, 1, 5]);
  });
});

describe("FLI", () => {
  const plain = { ...fliScreen("c64-fli"), backgrounds: new Uint8Array(200).fill(6) };

  test("one background serves all lines if it can", () => {
    expect(fitted("c64-fli", render(plain)).backgrounds).toEqual(plain.backgrounds);
  });

  test("a pinned background rules out one for each line", () => {
    expect(examine("c64-fli", render(fliScreen("c64-fli")), { background: 0 }).screen).toBeUndefined();
  });

  test("a cell that needs two colour RAM values is the only one blamed", () => {
    const { indices } = render(plain);
    const art = c64Art(320, 200, (x, y) =>
      x >> 3 === 20 && y >> 1 === 20
        ? [
            [1, 2, 3, 3],
            [4, 5, 7, 7],
          ][y & 1][(x & 7) >> 1]
        : indices[y * 320 + x],
    );
    expect(cellsOf(examine("c64-fli", art))).toEqual([[20, 5]]);
  });

  test("the bug's columns count unless they are ignored or missing", () => {
    const black = c64Art(320, 200, () => 0);
    expect(cellsOf(examine("c64-afli", black))).toHaveLength(75);
    expect(examine("c64-afli", black, { fliBug: "ignore" }).violations).toEqual([]);
    const visible = { x: 24, y: 0, width: 296, height: 200 };
    const cropped = crop(render(plain), visible);
    expect(comparePictures(crop(render(fitted("c64-fli", cropped)), visible), cropped).pixels).toBe(0);
  });
});
