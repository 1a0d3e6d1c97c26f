import { describe, expect, test } from "vitest";
import { COLODORE, PEPTO } from "../../devices/c64/colors.ts";
import { renderC64 } from "../../src/modes/c64/render.ts";
import { bitmapScreen, charScreen, expectedColor, firstDifference, fliScreen, noise } from "./screens.ts";

describe("a still C64 screen", () => {
  test.each([
    ["hires", bitmapScreen("c64-hires"), 320, 200],
    ["multicolour", bitmapScreen("c64-multicolor"), 320, 200],
    ["FLI", fliScreen("c64-fli"), 320, 200],
    ["AFLI", fliScreen("c64-afli"), 320, 200],
    ["text", charScreen("c64-chars"), 320, 200],
    ["extended colour text", charScreen("c64-chars-ecm", 2, 3, 30), 24, 240],
    ["a wide map of 700 characters", charScreen("c64-chars-multicolor", 3, 93, 4, 700), 744, 32],
  ])("shows %s", (_, screen, width, height) => {
    const picture = renderC64(screen);
    expect(picture).toMatchObject({ width, height });
    expect(firstDifference(picture, (x, y) => expectedColor(screen, x, y))).toBeUndefined();
  });

  test("is in Colodore unless a palette is given", () => {
    expect(renderC64(bitmapScreen("c64-hires")).palette).toEqual(COLODORE);
    expect(renderC64(bitmapScreen("c64-hires"), PEPTO).palette).toEqual(PEPTO);
  });

  test("lays sprites out as a sheet, with overlays in one place", () => {
    const sprites = [true, false, false, true].map((multicolor, i) => ({
      data: noise(63, i),
      color: 8 + i,
      multicolor,
      overlaid: i === 0,
    }));
    const screen = { mode: "c64-sprites", sprites, columns: 2, background: 6, sharedColors: Uint8Array.of(1, 2) };
    const colorOf = ({ data, color, multicolor }, x, y) => {
      const byte = data[y * 3 + (x >> 3)];
      if (multicolor) return [undefined, 1, color, 2][(byte >> (6 - (x & 6))) & 3];
      return byte & (0x80 >> (x & 7)) ? color : undefined;
    };
    const places = [[sprites[1], sprites[0]], [sprites[2]], [sprites[3]], []];
    const expected = (x, y) =>
      places[Math.floor(y / 21) * 2 + Math.floor(x / 24)]
        .map((sprite) => colorOf(sprite, x % 24, y % 21))
        .find((color) => color !== undefined) ?? 6;
    const picture = renderC64(screen);
    expect(picture).toMatchObject({ width: 48, height: 42 });
    expect(firstDifference(picture, expected)).toBeUndefined();
  });
});
