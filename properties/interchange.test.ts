import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RetroshotError } from "../src/core/errors.ts";
import { animation, indexed, LOSSLESS, writable } from "../test/interchange/arbitraries.ts";
import { layeredSprite } from "../test/interchange/aseprite-builder.ts";
import { expectSamePixels, read, write } from "../test/interchange/support.ts";
import { photo } from "../test/support/pictures.ts";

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
    fc.asyncProperty(indexed({ width: 13, height: 5 }), async (source) => {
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

test.each(["gpl", "jasc-pal", "act", "hex", "vpl"])("%s keeps a palette", (id) =>
  fc.assert(
    fc.asyncProperty(fc.uint32Array({ max: 0xffffff, minLength: 1, maxLength: 256, size: "max" }), async (palette) => {
      expect((await read(id, await write(id, { frames: [], palette }))).palette).toEqual(palette);
    }),
  ),
);

describe("damaged files raise only our own errors", () => {
  const damage = fc.record({
    changes: fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
    cut: fc.option(fc.nat(), { freq: 2 }),
  });
  const survives = async (id, sound, { changes, cut }) => {
    const bytes = sound.slice(0, cut === null ? undefined : cut % sound.length);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    const failure = await read(id, bytes, { limits: { maxBytes: 1e6 } }).then(
      () => undefined,
      (error) => error,
    );
    if (failure) expect(failure).toBeInstanceOf(RetroshotError);
  };
  const survivesDamageTo = (id, files) =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...files), damage, async (file, harm) => survives(id, await file, harm)),
    );

  test.each(Object.keys(LOSSLESS))("%s", (id) =>
    survivesDamageTo(
      id,
      fc.sample(writable(id), 3).map(({ document, set }) => write(id, document, set)),
    ),
  );

  test("jpeg", () => survivesDamageTo("jpeg", [write("jpeg", photo(20, 20))]));
  test("aseprite", () => survivesDamageTo("aseprite", [layeredSprite()]));
});
