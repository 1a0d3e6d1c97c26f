import fc from "fast-check";
import { packPixels } from "../../binary/packed-pixels.ts";
import { usage } from "../../core/errors.ts";
import type { AmigaScreen } from "../../modes/amiga/screen.ts";
import type { C64Screen } from "../../modes/c64/screen.ts";
import { cybikoShades } from "../../modes/cybiko/render.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "../../modes/cybiko/screen.ts";
import { getMode } from "../../modes/registry.ts";
import { deviceOf, type ModeId, type Screen, type ScreenOf } from "../../modes/screen.ts";
import { type AmigaConstraints, amigaSeries } from "./amiga.ts";
import { c64Screens } from "./c64.ts";
import type { Series } from "./pictures.ts";
import { printedBriefly } from "./printing.ts";
import { type SizeConstraints, sizesWithin } from "./sizes.ts";
import { take, values } from "./values.ts";

/** Each applies to the modes that leave it open: a C64 bitmap is always 320x200, and only the Amiga has transparency. */
export type ScreenConstraints = AmigaConstraints;

/** Legal screens of a mode, or of any of several. They shrink to the smallest, with every byte zero. */
export function screens<Id extends ModeId>(
  modes: Id | readonly Id[],
  constraints: ScreenConstraints = {},
): fc.Arbitrary<ScreenOf<Id>> {
  const series = screenSeries(typeof modes === "string" ? [modes] : modes, constraints);
  return printedBriefly(series(1).map(([screen]) => screen as ScreenOf<Id>));
}

export function screenSeries(modes: readonly ModeId[], constraints: ScreenConstraints): Series<Screen> {
  if (modes.length === 0) throw usage("there is no mode to make screens of");
  const each = modes.map((mode) => seriesOf(getMode(mode).id, constraints));
  return (frames) => fc.oneof({ withCrossShrink: true }, ...each.map((series) => series(frames)));
}

function seriesOf(mode: ModeId, constraints: ScreenConstraints): Series<Screen> {
  switch (deviceOf(mode)) {
    case "cybiko":
      return cybikoSeries(mode as CybikoScreen["mode"], constraints);
    case "amiga":
      return amigaSeries(mode as AmigaScreen["mode"], constraints);
    case "c64": {
      const screen = c64Screens(mode as C64Screen["mode"], constraints);
      return (frames) => fc.array(screen, { minLength: 1, maxLength: frames });
    }
  }
}

function cybikoSeries(mode: CybikoScreen["mode"], constraints: SizeConstraints): Series<CybikoScreen> {
  const { sizes, area } = sizesWithin(constraints);
  const layer = values(area, cybikoShades(mode).length);
  return (frames) =>
    fc.tuple(sizes, fc.array(layer, { minLength: 1, maxLength: frames })).map(([{ width, height }, layers]) =>
      layers.map((shades) => {
        const data = packPixels(take(shades, width * height), width, height, CYBIKO_DEPTHS[mode]);
        return { mode, width, height, data };
      }),
    );
}
