import type { Picture } from "../../../picture/picture.ts";
import type { Analysis, FitSettings } from "../../mode.ts";
import type { Screen } from "../../screen.ts";
import { approximateC64 } from "../approximate/index.ts";
import { artOf } from "../exact/art.ts";
import { setOf, sizeOf } from "../exact/color-set.ts";
import { type BitmapModeId, fitWholeScreen } from "../exact/whole-screen.ts";
import { type Pins, readPins } from "../options.ts";
import { renderC64 } from "../render.ts";
import { CELLS } from "../screen.ts";
import { forMending, isFew, paintWithin, readSubject, type Subject } from "./subject.ts";

/** Approximates a picture, and lays the result out as exact art would be: with pins and steady bit pairs. */
export async function approximateBitmap(mode: BitmapModeId, source: Picture, settings: FitSettings): Promise<Screen> {
  const pins = readPins(mode, settings.options);
  const subject = readSubject(source, settings);
  const analysis = subject.art && fitWholeScreen(mode, subject.art, pins, true);
  const mending = analysis && ("screen" in analysis || isFew(analysis.violations.length, CELLS));
  const inPinned = mending ? undefined : await ditherToPins(mode, subject, pins, settings);
  if (inPinned && "screen" in inPinned) return inPinned.screen;
  const screen = await approximateC64(mode, subject.picture, mending ? forMending(settings) : settings);
  const shown = renderC64(screen);
  const laidOut = fitWholeScreen(mode, artOf(shown, shown.indices), pins, false);
  // The search is free to choose a background that is pinned to another bit pair.
  return "screen" in laidOut ? laidOut.screen : Object.assign(screen, { border: pins.border ?? 0 });
}

/** With every pixel value pinned, a photo is made of just those colours. */
async function ditherToPins(
  mode: BitmapModeId,
  subject: Subject,
  pins: Pins,
  settings: FitSettings,
): Promise<Analysis | undefined> {
  const pixelWidth = mode === "c64-multicolor" ? 2 : 1;
  const colors = setOf(pins.bitPairs);
  if ((mode !== "c64-hires" && mode !== "c64-multicolor") || sizeOf(colors) < 2 * pixelWidth) return undefined;
  return fitWholeScreen(mode, await paintWithin(subject, () => colors, pixelWidth, settings), pins, false);
}
