import { describe, expect, test } from "vitest";
import { planarToChunky } from "../../src/binary/planar.ts";
import { getMode } from "../../src/modes/registry.ts";
import { fromRgb12 } from "../../src/picture/color.ts";
import { paint, photo } from "../support/pictures.ts";
import { differences, examine, fitted, indexed, settings } from "./support.ts";

const [BLACK, RED, GREEN, BLUE, WHITE] = [0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const CLEAR = [0xff00ff, 0];
const row = (...colors) => paint(colors.length, 1, (x) => colors[x]);
const valuesOf = ({ planes, width, height, depth }) => [...planarToChunky(planes, width, height, depth)];
const ramp = (length) => Array.from({ length }, (_, i) => fromRgb12(0x800 + i * 7));

describe("registers", () => {
  test("an indexed picture keeps its order, repeats and unused entries", () => {
    const palette = [BLUE, RED, GREEN, RED, WHITE];
    const screen = fitted("amiga-ocs", indexed(3, [3, 1, 0], palette));
    expect([valuesOf(screen), [...screen.colors], screen.depth]).toEqual([[3, 1, 0], palette, 3]);
  });

  test("padding costs no planes, and entries out of reach move with a warning", () => {
    const palette = [...ramp(40), ...Array(216).fill(0)];
    expect(fitted("amiga-ocs", indexed(2, [0, 5], palette)).depth).toBe(3);
    const picture = indexed(2, [0, 39], palette);
    const { screen, notices } = examine("amiga-ocs", picture);
    expect([differences(screen, picture), notices]).toEqual([0, [expect.stringContaining("had to move")]]);
  });

  test("a given palette is used in order, and nothing else is", () => {
    const palette = Uint32Array.of(BLACK, WHITE, BLUE, GREEN, RED);
    const screen = fitted("amiga-ocs", row(RED, WHITE), {}, { palette });
    expect([valuesOf(screen), screen.colors, screen.depth]).toEqual([[4, 1], palette, 3]);
    expect(examine("amiga-ocs", row(RED, 0x111111), {}, { palette }).violations).toMatchObject([
      { message: "1 colour is not in the palette" },
      { area: { x: 1, y: 0, width: 1, height: 1 } },
    ]);
  });

  test("a colour limit blames the least used", () => {
    const { violations } = examine("amiga-ocs", row(RED, BLUE, GREEN, GREEN, RED), {}, { colors: 2 });
    expect(violations[1]).toMatchObject({ area: { x: 1, width: 1 }, colors: [BLUE] });
  });

  test("locks hold, and a far one costs no planes", () => {
    const screen = fitted("amiga-ocs", row(WHITE, RED), { lock: "0=#00f, 1=$0F00, 17=fff" });
    expect([valuesOf(screen), screen.depth, screen.colors[0], screen.colors[17]]).toEqual([[2, 1], 2, BLUE, WHITE]);
    expect(() => examine("amiga-ocs", row(RED), { lock: "32=#000" })).toThrow("the last is 31");
    expect(() => examine("amiga-ocs", row(RED), { lock: "black" })).toThrow("lock cannot be");
  });

  test("planes can be asked for", () => {
    expect(valuesOf(fitted("amiga-ocs", row(RED, BLUE), { planes: 4 }))).toEqual([0, 1]);
    expect(fitted("amiga-ocs", row(RED, BLUE), { planes: 4 }).depth).toBe(4);
    expect(examine("amiga-ocs", row(RED, BLUE, GREEN), { planes: 1 }).screen).toBeUndefined();
  });

  test("$F0 means $FF before AGA, and other colours do not fit", () => {
    expect([...fitted("amiga-ocs", row(0xf0a000, 0x102030)).colors]).toEqual([0xffaa00, 0x112233]);
    expect([...fitted("amiga-aga", row(0xf0a000)).colors]).toEqual([0xf0a000]);
    expect(examine("amiga-ocs", row(WHITE, 0x123456)).violations[0].colors).toEqual([0x123456]);
  });
});

describe("transparency", () => {
  test("clear pixels take register 0 to themselves", () => {
    const screen = fitted("amiga-ocs", row(0xff00ff, CLEAR));
    expect([valuesOf(screen), screen.transparentIndex, screen.mask]).toEqual([[1, 0], 0, undefined]);
  });

  test("a mask takes over when every register is needed", () => {
    const picture = row(...ramp(32), CLEAR);
    const screen = fitted("amiga-ocs", picture);
    expect([differences(screen, picture), screen.transparentIndex]).toEqual([0, undefined]);
    expect(examine("amiga-ocs", picture, { transparency: "index" }).violations[0].message).toContain("at most 31");
  });

  test("a mask leaves all 256 colours to AGA", () => {
    const picture = row(...ramp(256), CLEAR);
    expect(differences(fitted("amiga-aga", picture), picture)).toBe(0);
  });

  test("an indexed picture's clear entry stays where it is, unless register 0 is asked for", () => {
    const picture = indexed(3, [0, 1, 2], [RED, GREEN, BLUE], { paletteAlpha: Uint8Array.of(255, 255, 0) });
    expect(fitted("amiga-ocs", picture).transparentIndex).toBe(2);
    expect(valuesOf(fitted("amiga-ocs", picture, { transparency: "index" }))).toEqual([2, 1, 0]);
  });

  test("HAM changes colour unseen behind clear pixels", () => {
    const picture = paint(120, 1, (x) => (x % 3 ? CLEAR : fromRgb12((x * 1237) & 0xfff)));
    expect(differences(fitted("amiga-ham6", picture), picture)).toBe(0);
  });
});

describe("half-bright and HAM", () => {
  test("a chain of halves is paired off", () => {
    const screen = fitted("amiga-ehb", row(0x777777, 0x333333, WHITE, 0x111111), {}, { colors: 2 });
    expect([valuesOf(screen), [...screen.colors]]).toEqual([
      [32, 1, 0, 33],
      [WHITE, 0x333333],
    ]);
  });

  test("a twin may have been made by halving bytes", () => {
    expect(valuesOf(fitted("amiga-ehb", row(0xff1100, 0x7f0800)))).toEqual([0, 32]);
  });

  test("register 0 may be a colour that no pixel has", () => {
    const starts = [0x155, 0x255, 0x515, 0x525, 0x551, 0x552].map(fromRgb12);
    const picture = paint(1, 6, (_, y) => starts[y]);
    const screen = fitted("amiga-ham6", picture, {}, { colors: 1 });
    expect([screen.colors[0], differences(screen, picture)]).toEqual([0x555555, 0]);
  });

  test("HAM points at the pixels, and SHAM at the lines, that need too many registers", () => {
    const greys = paint(4, 2, (x, y) => (y ? [1, 2, 1, 3][x] : 1) * 0x111111);
    expect(examine("amiga-ham6", greys, {}, { colors: 2 }).violations[1].area).toMatchObject({ y: 1, width: 1 });
    expect(examine("amiga-sham", greys, {}, { colors: 2 }).violations).toMatchObject([{ area: { y: 1, width: 4 } }]);
    expect(examine("amiga-ham8", photo(64, 64)).screen).toBeUndefined();
  });
});

test.each([
  [320, 256, 2, undefined, {}, false, false],
  [640, 256, 2, undefined, {}, true, false],
  [640, 512, 2, undefined, {}, true, true],
  [640, 512, 32, undefined, {}, false, false],
  [320, 512, 2, undefined, {}, false, true],
  [16, 16, 2, { x: 5, y: 11 }, {}, true, false],
  [16, 16, 2, { x: 20, y: 11 }, {}, false, true],
  [640, 256, 2, undefined, { hires: false, interlaced: true }, false, true],
])("%ix%i in %i colours, aspect %o, with %o", (width, height, colors, aspect, options, hires, interlaced) => {
  const picture = indexed(width, new Uint8Array(width * height), ramp(colors), { aspect });
  expect(fitted("amiga-ocs", picture, options)).toMatchObject({ hires, interlaced });
});

describe("a shared palette", () => {
  const choose = (pictures, options, more) => getMode("amiga-ocs").choosePalette(pictures, settings(options, more));

  test("is the union of the colours, around the locks and a clear register", async () => {
    const pictures = [row(RED, GREEN), row(CLEAR, BLUE, RED)];
    const palette = await choose(pictures, { lock: "1=#fff" });
    expect([...palette]).toEqual([0xff00ff, WHITE, RED, GREEN, BLUE]);
    expect(pictures.map((picture) => differences(fitted("amiga-ocs", picture, {}, { palette }), picture))).toEqual([
      0, 0,
    ]);
  });

  test("is the pictures' own if they have the same", async () => {
    const palette = [WHITE, BLUE, GREEN, RED];
    expect([...(await choose([indexed(1, [3], palette), indexed(1, [1], palette)]))]).toEqual(palette);
  });

  test("is searched for when the union is too large", async () => {
    const palette = await choose([row(...ramp(20)), photo(16, 16)], { lock: "3=#123" }, { colors: 8 });
    expect([palette.length, palette[3]]).toEqual([8, 0x112233]);
  });
});
