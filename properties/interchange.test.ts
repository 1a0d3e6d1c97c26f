import fc from "fast-check";
import { expect, test } from "vitest";
import { palettes, pictures } from "../src/testing/arbitraries/index.ts";
import { animation, LOSSLESS, writable } from "../test/interchange/arbitraries.ts";
import { expectSamePixels, read, write } from "../test/interchange/support.ts";

function expectSameFrames(actual, expected) {
  expect(actual.frames).toHaveLength(expected.frames.length);
  for (const [i, { content }] of expected.frames.entries()) expectSamePixels(actual.frames[i].content, content);
}

test.each(Object.keys(LOSSLESS))("%s loses no pixel, whatever its options", (id) =>
  fc.assert(
    fc.asyncProperty(writable(id), async ({ document, set }) => {
      const again = await read(id, await write(id, document, set, { exact: true }));
      expectSameFrames(again, document);
      expect(again.notices).toEqual([]);
    }),
  ),
);

test.each(["png", "apng", "gif", "bmp", "tiff", "pcx", "yziform"])("%s keeps indices and palette order", (id) =>
  fc.assert(
    fc.asyncProperty(pictures({ kind: "indexed" }), async (source) => {
      const { picture } = await read(id, await write(id, source));
      expect(picture.indices).toEqual(source.indices);
      expect(picture.palette.slice(0, source.palette.length)).toEqual(source.palette);
    }),
  ),
);

test.each(["gif", "apng"])("%s keeps an animation's frames and timing through its deltas", (id) =>
  fc.assert(
    fc.asyncProperty(animation, fc.constantFrom(undefined, 1, 2, 7), async (document, plays) => {
      const again = await read(id, await write(id, { ...document, plays }));
      expectSameFrames(again, document);
      expect(again.frames.map(({ duration }) => duration)).toEqual(document.frames.map(({ duration }) => duration));
      expect(again.plays).toBe(plays);
    }),
  ),
);

test.each(["gpl", "jasc-pal", "act", "hex", "vpl"])("%s keeps a palette's length", (id) =>
  fc.assert(
    fc.asyncProperty(palettes(), async (palette) => {
      expect((await read(id, await write(id, { frames: [], palette }))).palette).toEqual(palette);
    }),
  ),
);
