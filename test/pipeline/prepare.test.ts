import { expect, test } from "vitest";
import { prepare, toRgba } from "../../src/index.ts";
import { alphaAt, colorAt, paint } from "../support/pictures.ts";

const indexed = {
  kind: "indexed",
  width: 2,
  height: 1,
  indices: Uint8Array.of(2, 0),
  palette: Uint32Array.of(0x404040, 0xff, 0xff0000),
};

test("shrinking averages light, not levels", () => {
  const checker = paint(8, 8, (x, y) => ((x + y) & 1) * 0xffffff);
  expect(colorAt(prepare(checker, { size: "4x4" }), 1, 1)).toBe(0xbcbcbc);
});

test("the colour under a clear pixel does not bleed into its neighbour", () => {
  const half = prepare(
    paint(2, 1, (x) => (x ? [0x00ff00, 0] : 0xff0000)),
    { size: "1x1", fit: "stretch" },
  );
  expect([colorAt(half, 0, 0), alphaAt(half, 0, 0)]).toEqual([0xff0000, 128]);
});

test("pixel art is enlarged sharply and keeps its indices", () => {
  expect([...prepare(indexed, { size: "4x2" }).indices]).toEqual([2, 2, 0, 0, 2, 2, 0, 0]);
});

test.each([
  ["contain", [0, 255, 0]],
  ["cover", [255, 255, 255]],
  ["stretch", [255, 255, 255]],
  ["none", [255, 0, 0]],
])("fit %s covers these of the top, middle and bottom rows", (fit, expected) => {
  const fitted = toRgba(
    prepare(
      paint(8, 2, () => 0xff),
      { size: "8x8", fit },
    ),
  );
  expect([0, 4, 7].map((y) => alphaAt(fitted, 3, y))).toEqual(expected);
});

test("fitting respects the source's pixel aspect", () => {
  const hires = { ...paint(16, 4, () => 0xff), aspect: { x: 1, y: 2 } };
  const fitted = toRgba(prepare(hires, { size: "8x8" }));
  expect([1, 2, 5, 6].map((y) => alphaAt(fitted, 0, y))).toEqual([0, 255, 255, 0]);
});

test("a matte is mixed in linear light", () => {
  expect(
    colorAt(
      prepare(
        paint(1, 1, () => [0xffffff, 128]),
        { matte: "#000" },
      ),
      0,
      0,
    ),
  ).toBe(0xbcbcbc);
});

test("crop comes before subsample", () => {
  const picked = prepare(
    paint(8, 8, (x, y) => y * 16 + x),
    { crop: "1,2,5,3", subsample: 2 },
  );
  expect([picked.width, picked.height, colorAt(picked, 2, 1)]).toEqual([3, 2, 0x45]);
  expect(() => prepare(picked, { crop: "2,0,2,2" })).toThrow("not inside the 3x2 picture");
});

test("adjustments change the palette and leave the indices", () => {
  const lighter = prepare(indexed, { brightness: 0.2 });
  expect([lighter.indices, lighter.palette[0]]).toEqual([indexed.indices, 0x737373]);
  expect(prepare(indexed, { saturation: -1 }).palette[2]).toBe(0x363636);
  expect(prepare(indexed, { contrast: -1 }).palette[2]).toBe(0x808080);
  expect(prepare(indexed, { gamma: 2 }).palette[0]).toBe(0x808080);
});

test("sharpening steepens an edge and leaves flat areas", () => {
  const sharp = prepare(
    paint(6, 1, (x) => (x < 3 ? 0x40 : 0x80)),
    { sharpen: 1 },
  );
  expect([0, 2, 3, 5].map((x) => colorAt(sharp, x, 0))).toEqual([0x40, 0x30, 0x90, 0x80]);
});
