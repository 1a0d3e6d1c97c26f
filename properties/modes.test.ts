import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { quantize } from "../src/index.ts";
import { C64_PALETTES } from "../src/modes/c64/palettes.ts";
import { CYBIKO_PALETTES } from "../src/modes/cybiko/palettes.ts";
import { assign } from "../src/modes/exact/assignment.ts";
import { listModes } from "../src/modes/registry.ts";
import { render } from "../src/modes/render.ts";
import { deviceOf } from "../src/modes/screen.ts";
import { toRgba } from "../src/picture/pixels.ts";
import { pictures, screens } from "../src/testing/arbitraries/index.ts";
import { differences, fitted } from "../test/modes/support.ts";
import { fewRuns } from "../test/support/seed.ts";

const modes = listModes().map((mode) => [mode.id, mode]);
const LOOKS = { c64: Object.values(C64_PALETTES), cybiko: Object.values(CYBIKO_PALETTES), amiga: [undefined] };

/** What a picture cannot say of its screen: see "Screens that do not come back" in docs/modes.md. */
function hiddenSettings({ mode, chipset, sprites }) {
  return {
    locate: false,
    chipset,
    overlays: sprites && Number(sprites.some(({ overlaid }) => overlaid)),
    maxChars: mode === "c64-chars-multicolor" ? 1000 : undefined,
  };
}

function expectRefit(screen, palette) {
  const picture = toRgba(render(screen, palette));
  expect(differences(fitted(screen.mode, picture, hiddenSettings(screen), { palette }), picture, palette)).toBe(0);
}

/** Fewer colours leave more choices open, which is the harder search. */
function withColors(screen, colors) {
  const few = (byte) => (((byte >> 4) % colors) << 4) | ((byte & 15) % colors);
  const parts = ["screenRam", "screenRams", "colorRam", "backgrounds"].filter((part) => part in screen);
  return { ...screen, ...Object.fromEntries(parts.map((part) => [part, screen[part].map(few)])) };
}

describe("what a screen shows fits its mode, and is shown the same again", () => {
  test.each(modes)("%s", (id, { largest }) => {
    const cases = screens(id, { transparency: "binary", largest: { width: 200, height: 63 } });
    const looks = fc.constantFrom(...LOOKS[deviceOf(id)]);
    const property = fc.property(cases, looks, fc.integer({ min: 3, max: 16 }), (screen, palette, colors) =>
      expectRefit(withColors(screen, colors), palette),
    );
    fc.assert(property, fewRuns(largest ? 2 : 6));
  });

  test.each(["amiga-ocs", "amiga-aga", "amiga-ehb"])("%s keeps its planes and registers", (id) => {
    const property = fc.property(screens(id), (screen) => {
      const { planes, colors, chipset } = screen;
      expect(fitted(id, render(screen), { chipset })).toMatchObject({ planes, colors });
    });
    fc.assert(property);
  });
});

describe("any picture fits to a legal screen", () => {
  test.each(modes)("%s", (id, { largest }) => {
    const dithers = fc.constantFrom("auto", "none");
    const property = fc.asyncProperty(pictures({ transparency: "full" }), dithers, async (picture, dither) => {
      const screen = await quantize(picture, id, { effort: "fast", dither });
      expect(screen.mode).toBe(id);
      expectRefit(screen);
    });
    return fc.assert(property, fewRuns(largest ? 3 : 15));
  });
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
