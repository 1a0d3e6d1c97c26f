import { expect, test } from "vitest";
import { indexedPicture } from "../../src/picture/picture.ts";
import { cellAt, colorsIn } from "../../src/studio/model/cell.ts";
import { pixelSize, wholeZoom } from "../../src/studio/model/zoom.ts";

test("a cell is cut off at the edge, and lists its commonest colour first", () => {
  const picture = {
    ...indexedPicture(6, 2, Uint8Array.of(0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2, 0), Uint32Array.of(0, 0xff0000, 0xff)),
    paletteAlpha: Uint8Array.of(0),
  };
  const area = cellAt({ x: 5, y: 1 }, { width: 4, height: 4 }, picture);
  expect(area).toEqual({ x: 4, y: 0, width: 2, height: 2 });
  expect(colorsIn(picture, area)).toEqual([
    { color: 0xff, index: 2, pixels: 2 },
    { color: 0xff0000, index: 1, pixels: 1 },
    { color: undefined, index: undefined, pixels: 1 },
  ]);
});

test("hires and interlaced pixels are whole at any zoom, unless the true aspect is wanted", () => {
  expect([0.52, 1.04, 2.08].map((aspect) => Object.values(pixelSize(aspect, false)))).toEqual([
    [1, 2],
    [1, 1],
    [2, 1],
  ]);
  expect(pixelSize(0.52, true)).toEqual({ width: 1.04, height: 2 });
});

test("a fitted zoom is whole in the display's pixels, and shrinks only what is too large", () => {
  expect([wholeZoom(2.9, 1), wholeZoom(2.9, 2), wholeZoom(0.7, 2), wholeZoom(0.4, 1)]).toEqual([2, 2.5, 0.5, 0.4]);
});
