import { expect, test } from "vitest";
import { CYBIKO_PALETTES } from "../../src/modes/cybiko/palettes.ts";
import { render } from "../../src/modes/render.ts";
import { resizeNearest } from "../../src/picture/geometry.ts";
import { paint } from "../support/pictures.ts";
import { examine, fitted, hash, indexed } from "./support.ts";

const greys = (...levels) => paint(levels.length, 1, (x) => levels[x] * 0x010101);

test.each([
  ["cybiko", [255, 163, 83, 0], [0, 1, 2, 3]],
  ["cybiko", [0, 128, 192, 255], [3, 2, 1, 0]],
  ["cybiko", [192, 128, 64, 0], [0, 1, 2, 3]],
  ["cybiko", [255, 128, 0], [0, 1, 3]],
  ["cybiko-mono", [20, 240], [1, 0]],
  ["cybiko-xpic", [255, 127, 22], [0, 6, 11]],
])("%s takes the greys %j as %j", (mode, levels, values) => {
  expect([...render(fitted(mode, greys(...levels))).indices]).toEqual(values);
});

test("the look of the LCD is known", () => {
  expect(
    fitted(
      "cybiko",
      paint(4, 1, (x) => CYBIKO_PALETTES.lcd[x]),
    ).data,
  ).toEqual(Uint8Array.of(0b00_01_10_11));
});

test.each([
  ["five greys", greys(0, 60, 120, 180, 240)],
  ["three light greys", greys(250, 240, 230)],
  ["one grey between two shades", greys(128)],
  ["red", paint(1, 1, () => 0xff0000)],
  ["a picture 256 wide", paint(256, 1, () => 0)],
])("%s does not fit", (_, picture) => {
  expect(examine("cybiko", picture).screen).toBeUndefined();
});

test("an enlarged screenshot is reduced", () => {
  const values = new Uint8Array(160 * 100).map((_, at) => hash(at) % 4);
  const enlarged = resizeNearest(indexed(160, values, CYBIKO_PALETTES.grey), 320, 200);
  expect(render(fitted("cybiko", enlarged)).indices).toEqual(values);
});
