import { adjustColors } from "../../../picture/adjust.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { FitSettings } from "../../mode.ts";
import type { Screen } from "../../screen.ts";
import { approximateC64 } from "../approximate/index.ts";
import { artOf } from "../exact/art.ts";
import { type BitmapModeId, fitWholeScreen } from "../exact/whole-screen.ts";
import { readPins } from "../options.ts";
import { renderC64 } from "../render.ts";
import { CELLS } from "../screen.ts";
import { forMending, isFew, readSubject } from "./subject.ts";

const isGrey = (color: number): boolean => [0, 1, 11, 12, 15].includes(color);

/** Approximates a picture, and lays the result out as exact art would be: with pins and steady bit pairs. */
export async function approximateBitmap(mode: BitmapModeId, source: Picture, settings: FitSettings): Promise<Screen> {
  const pins = readPins(mode, settings.options);
  const pinned = pins.bitPairs.filter((color) => color !== undefined);
  // Hues that no pinned colour has would only pull the tones astray.
  const colorless = pinned.length === (mode.endsWith("hires") || mode.endsWith("afli") ? 2 : 4) && pinned.every(isGrey);
  const original = readSubject(source, settings);
  const subject =
    colorless && !original.art ? { ...original, picture: adjustColors(source, { saturation: -1 }) } : original;
  const analysis = subject.art && fitWholeScreen(mode, subject.art, pins, true);
  const mending = analysis && ("screen" in analysis || isFew(analysis.violations.length, CELLS));
  // Pinning every pixel value would limit the search to those colours, and art that is mended keeps all of its own.
  const search = mending ? { ...forMending(settings), options: { background: pins.background } } : settings;
  const screen = await approximateC64(mode, subject.picture, search);
  const shown = renderC64(screen);
  const laidOut = fitWholeScreen(mode, artOf(shown, shown.indices), pins, false);
  // The search is free to choose a background that is pinned to another bit pair.
  return "screen" in laidOut ? laidOut.screen : Object.assign(screen, { border: pins.border ?? 0 });
}
