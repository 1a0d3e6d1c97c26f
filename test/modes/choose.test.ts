import { describe, expect, test } from "vitest";
import { chooseMode } from "../../src/modes/choose.ts";
import { getMode, listModes } from "../../src/modes/registry.ts";
import { render } from "../../src/modes/render.ts";
import { drawReport } from "../../src/modes/report.ts";
import { fromRgb12 } from "../../src/picture/color.ts";
import { bitmapScreen, charScreen, fliScreen } from "../c64/screens.ts";
import { colorAt, paint, photo } from "../support/pictures.ts";
import { c64Art, examine, indexed, settings } from "./support.ts";

const choose = (device, picture, given = settings()) =>
  chooseMode(
    picture,
    listModes().filter(({ id }) => id.startsWith(device)),
    given,
  );

describe("choosing a mode", () => {
  test.each([
    bitmapScreen("c64-hires"),
    bitmapScreen("c64-multicolor"),
    fliScreen("c64-afli"),
    fliScreen("c64-fli"),
    charScreen("c64-chars", 1, 8, 4),
    charScreen("c64-chars-multicolor", 1, 8, 4),
    charScreen("c64-chars-ecm", 1, 8, 4),
  ])("finds $mode", (screen) => {
    expect(choose("c64", render(screen)).mode.id).toBe(screen.mode);
  });

  test("takes an overlay as the last resort", () => {
    const { mode, located } = choose(
      "c64",
      c64Art(24, 21, (x) => x % 3),
    );
    expect([mode.id, located.options]).toEqual(["c64-sprites", { overlays: 1 }]);
  });

  test("prefers the Amiga mode that changes neither a colour nor an index", () => {
    const long = Array.from({ length: 40 }, (_, i) => fromRgb12(i));
    const pictures = [paint(1, 1, () => 0x888888), paint(1, 1, () => 0x808080), indexed(1, [39], long)];
    expect(pictures.map((picture) => choose("amiga", picture).mode.id)).toEqual([
      "amiga-ocs",
      "amiga-aga",
      "amiga-aga",
    ]);
  });

  test("passes over a mode that an option rules out, but not over a mistake", () => {
    const black = c64Art(320, 200, () => 0);
    expect(choose("c64", black, settings({ bitPairs: "0,1,2,3" })).mode.id).toBe("c64-multicolor");
    expect(() => choose("c64", black, settings({ background: "mauve" }))).toThrow("mauve");
  });

  test("finds none for a photo", () => {
    expect(choose("", photo(320, 200))).toBeUndefined();
  });
});

test("a report outlines the offending cell and dims the rest", () => {
  const art = c64Art(320, 200, (x, y) => (y === 80 && x >> 3 === 10 ? x % 3 : 1));
  const report = drawReport(art, examine("c64-hires", art).violations, getMode("c64-hires"));
  expect([report.width, report.height]).toEqual([1280, 800]);
  expect([colorAt(report, 335, 335), colorAt(report, 319, 335), colorAt(report, 10, 10)]).toEqual([
    0xffffff, 0xff1040, 0x838383,
  ]);
});
