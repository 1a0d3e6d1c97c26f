// Whatever a legal screen shows, that picture fits the screen's mode and is shown the same again.
import fc from "fast-check";
import { expect, test } from "vitest";
import { chunkyToPlanar } from "../src/binary/planar.ts";
import { C64_PALETTES } from "../src/modes/c64/palettes.ts";
import { CYBIKO_PALETTES } from "../src/modes/cybiko/palettes.ts";
import { assign } from "../src/modes/exact/assignment.ts";
import { render } from "../src/modes/render.ts";
import { toRgba } from "../src/picture/pixels.ts";
import { bitmapScreen, charScreen, fliScreen, noise } from "../test/c64/screens.ts";
import { differences, fitted } from "../test/modes/support.ts";

const seeds = fc.nat(100_000);
const between = (min, max) => fc.integer({ min, max });
const c64Palettes = fc.constantFrom(...Object.values(C64_PALETTES));
const fewRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 6) };

function expectRefit(screen, palette, options = {}) {
  const picture = toRgba(render(screen, palette));
  const again = fitted(screen.mode, picture, { locate: false, ...options }, { palette });
  expect(differences(again, picture, palette)).toBe(0);
  return again;
}

test.each([
  ["c64-hires", bitmapScreen],
  ["c64-multicolor", bitmapScreen],
  ["c64-afli", fliScreen],
  ["c64-fli", fliScreen],
])("%s", (mode, make) => {
  const property = fc.property(seeds, c64Palettes, between(3, 16), (seed, palette, colors) => {
    // Fewer colours leave more choices open, which is the harder search.
    const screen = make(mode, seed);
    const few = (byte) => (((byte >> 4) % colors) << 4) | ((byte & 15) % colors);
    for (const part of [screen.screenRam, screen.screenRams, screen.colorRam, screen.backgrounds])
      part?.set(part.map(few));
    expectRefit(screen, palette);
  });
  fc.assert(property, fewRuns);
});

test.each(["c64-chars", "c64-chars-multicolor", "c64-chars-ecm"])("%s", (mode) => {
  // A cell whose own colour repeats a shared one hides which character it had, so a full set can need a few more.
  const options = mode === "c64-chars-multicolor" ? { maxChars: 1000 } : {};
  const property = fc.property(seeds, between(1, 40), between(1, 14), between(1, 256), (seed, columns, rows, chars) => {
    expectRefit(charScreen(mode, seed, columns, rows, chars), undefined, options);
  });
  fc.assert(property);
});

test.each(["c64-sprites", "c64-sprites-multicolor"])("%s", (mode) => {
  const property = fc.property(
    seeds,
    between(1, 4),
    between(1, 8),
    between(0, 2),
    (seed, columns, places, overlays) => {
      const layers = noise(places, seed, overlays + 1);
      const sprites = [...layers].flatMap((extra, place) =>
        Array.from({ length: extra + 1 }, (_, layer) => ({
          data: noise(63, seed + place * 8 + layer),
          color: noise(1, seed + place * 8 + layer + 99, 16)[0],
          multicolor: mode !== "c64-sprites" && layer === 0 && (seed + place) % 5 > 0,
          overlaid: layer < extra,
        })),
      );
      expectRefit({ mode, sprites, columns, background: seed % 16, sharedColors: noise(2, seed + 1, 16) }, undefined, {
        overlays,
      });
    },
  );
  fc.assert(property);
});

test.each([
  ["cybiko-mono", 1],
  ["cybiko", 2],
  ["cybiko-xpic", 4],
])("%s", (mode, depth) => {
  const palettes = fc.constantFrom(...Object.values(CYBIKO_PALETTES));
  const property = fc.property(seeds, between(1, 255), between(1, 12), palettes, (seed, width, height, palette) => {
    expectRefit({ mode, width, height, data: noise(Math.ceil((width * depth) / 8) * height, seed) }, palette);
  });
  fc.assert(property);
});

test.each([
  ["amiga-ocs", "ocs", 5, 32],
  ["amiga-aga", "aga", 8, 256],
  ["amiga-ehb", "ocs", 6, 32],
  ["amiga-ehb", "aga", 6, 32],
  ["amiga-ham6", "ocs", 6, 16],
  ["amiga-ham6", "aga", 6, 16],
  ["amiga-sham", "ocs", 6, 16],
  ["amiga-ham8", "aga", 8, 64],
])("%s on %s", (mode, chipset, depth, registers) => {
  const property = fc.property(seeds, between(1, 60), between(1, 40), fc.boolean(), (seed, width, height, masked) => {
    const colorsFrom = (count, from) =>
      noise(count, from, 1 << 12, Uint32Array).map((word, i) =>
        chipset === "aga"
          ? (word << 12) | ((word * 31 + i) & 0xfff)
          : (((word & 0xf00) << 8) | ((word & 0xf0) << 4) | (word & 15)) * 17,
      );
    const changes = [...colorsFrom(height * 4, seed + 3)].map((color, i) => ({
      line: i >> 2,
      register: (color + i) % 16,
      color,
    }));
    const screen = {
      mode,
      chipset,
      width,
      height,
      depth,
      planes: chunkyToPlanar(noise(width * height, seed, 1 << depth), width, height, depth),
      colors: colorsFrom(registers, seed + 1),
      ...(mode === "amiga-sham" && { colorChanges: changes }),
      ...(masked && { mask: chunkyToPlanar(noise(width * height, seed + 2, 2), width, height, 1) }),
    };
    expectRefit(screen, undefined, { chipset });
    const drawn = render(screen);
    if (drawn.kind === "indexed" && !masked) {
      expect(fitted(mode, drawn, { chipset })).toMatchObject({ planes: screen.planes, colors: screen.colors });
    }
  });
  fc.assert(property);
});

test("assignment finds the cheapest of all arrangements", () => {
  const cheapestOf = ([row, ...rest], taken = []) =>
    row
      ? Math.min(...row.map((cost, i) => (taken.includes(i) ? Infinity : cost + cheapestOf(rest, [...taken, i]))))
      : 0;
  const rows = fc.array(fc.nat(50), { minLength: 5, maxLength: 5 });
  const property = fc.property(fc.array(rows, { maxLength: 5 }), (costs) => {
    const columns = assign(costs);
    expect(new Set(columns).size).toBe(costs.length);
    expect(columns.reduce((sum, column, row) => sum + costs[row][column], 0)).toBe(cheapestOf(costs));
  });
  fc.assert(property);
});
