import fc from "fast-check";
import { expect, test } from "vitest";
import { COLODORE } from "../devices/c64/colors.ts";
import { approximateAmiga } from "../src/modes/amiga/approximate/index.ts";
import { render } from "../src/modes/render.ts";
import { crop } from "../src/picture/geometry.ts";
import { indexedPicture, rgbaPicture } from "../src/picture/picture.ts";
import { alphaOf, colorsOf } from "../src/picture/pixels.ts";
import { reduceInCells, reduceToPalette } from "../src/quantize/index.ts";
import { DITHERS, EFFORTS } from "../src/quantize/settings.ts";
import { settings } from "../test/quantize/support.ts";

const side = fc.integer({ min: 1, max: 14 });
const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });

/** Noise of any small size, opaque or with clear pixels. */
const pictures = (clear) =>
  fc.tuple(side, side).chain(([width, height]) =>
    bytes(width * height * 4).map((rgba) =>
      rgbaPicture(
        width,
        height,
        rgba.map((byte, i) => (i % 4 < 3 ? byte : clear && byte < 64 ? 0 : 255)),
      ),
    ),
  );

const methods = fc
  .record({
    dither: fc.constantFrom(...DITHERS),
    ditherStrength: fc.constantFrom(0.01, 0.5, 1),
    effort: fc.constantFrom(...EFFORTS),
  })
  .map(settings);

test("a picture in a palette's own colours is left as it is", async () => {
  const palettes = fc.uniqueArray(fc.nat(0xffffff), { minLength: 1, maxLength: 256, size: "max" });
  await fc.assert(
    fc.asyncProperty(palettes, bytes(63), methods, async (colors, values, method) => {
      const palette = Uint32Array.from(colors);
      const picture = indexedPicture(
        9,
        7,
        values.map((value) => value % palette.length),
        palette,
      );
      expect(colorsOf(await reduceToPalette(picture, palette, method))).toEqual(colorsOf(picture));
    }),
  );
});

test("no cell has more colours than its rules give it", async () => {
  const mask = fc.integer({ min: 1, max: 0xffff });
  const rules = fc.record({
    width: fc.constantFrom(4, 8, 12),
    height: fc.constantFrom(1, 8, 21),
    free: fc.integer({ min: 1, max: 3 }),
    shared: fc.constantFrom(0, 0b1, 0b1001_0000),
    choosable: mask,
  });
  await fc.assert(
    fc.asyncProperty(pictures(false), rules, methods, async (picture, cells, method) => {
      const result = await reduceInCells(picture, COLODORE, cells, method);
      for (let y = 0; y < picture.height; y += cells.height) {
        for (let x = 0; x < picture.width; x += cells.width) {
          const [width, height] = [
            Math.min(cells.width, picture.width - x),
            Math.min(cells.height, picture.height - y),
          ];
          const own = [...new Set(crop(result, { x, y, width, height }).indices)].filter(
            (index) => !((cells.shared >> index) & 1),
          );
          expect(own.length).toBeLessThanOrEqual(cells.free);
          expect(own.filter((index) => !((cells.choosable >> index) & 1))).toEqual([]);
        }
      }
    }),
  );
});

test("any picture becomes an Amiga screen of its size and shape, within the registers asked for", async () => {
  const modes = fc.constantFrom("amiga-ocs", "amiga-aga", "amiga-ehb", "amiga-ham6", "amiga-sham", "amiga-ham8");
  await fc.assert(
    fc.asyncProperty(
      pictures(true),
      modes,
      fc.integer({ min: 1, max: 40 }),
      methods,
      async (picture, mode, colors, method) => {
        const screen = await approximateAmiga(mode, picture, { ...method, colors });
        const shown = render(screen);
        expect(screen.colors.length).toBeLessThanOrEqual(colors);
        expect([shown.width, shown.height]).toEqual([picture.width, picture.height]);
        expect(alphaOf(shown)).toEqual(alphaOf(picture));
      },
    ),
  );
});
