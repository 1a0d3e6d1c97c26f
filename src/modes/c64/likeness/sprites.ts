import type { Picture } from "../../../picture/picture.ts";
import type { FitSettings } from "../../mode.ts";
import type { Screen } from "../../screen.ts";
import { type Art, byUse, Grid, NO_COLOR } from "../exact/art.ts";
import { ALL_COLORS, setOf } from "../exact/color-set.ts";
import {
  chooseSheetColors,
  clearCandidates,
  drawSheet,
  placesOf,
  readSpriteRequest,
  type SheetColors,
  SPRITE,
  type SpriteRequest,
} from "../exact/sprites.ts";
import type { C64SpriteScreen } from "../screen.ts";
import { ColorCosts } from "./shared-colors.ts";
import { forMending, isFew, mend, nearestColors, paintWithin, readSubject, type Subject } from "./subject.ts";

export async function approximateSprites(
  mode: C64SpriteScreen["mode"],
  source: Picture,
  settings: FitSettings,
): Promise<Screen> {
  const request = readSpriteRequest(mode, settings.options);
  const { overlays } = request;
  const multicolor = mode === "c64-sprites-multicolor";
  const subject = readSubject(source, settings);
  const art = await nearestColors(subject, settings);
  const grid = new Grid(art, SPRITE);
  const places = subject.art ? placesOf(grid, overlays) : [];
  const drawn = subject.art && chooseSheetColors(art, places, request);
  const mending = drawn && isFew(places.filter((place) => !place.stack(drawn)).length, places.length);
  const colors = mending ? drawn : likeliestColors(art, grid, subject, request);
  const costs = new ColorCosts(grid, subject.palette, ALL_COLORS);
  const given = [colors.clear, ...colors.shared].filter((color) => color !== NO_COLOR);
  const allowed = Uint16Array.from(grid.sets, (_, place) =>
    setOf(costs.extend(place, given, multicolor ? 1 : 1 + overlays)),
  );
  const painted = await paintWithin(
    subject,
    (at) => allowed[grid.cellAt(at)],
    multicolor ? 2 : 1,
    subject.art ? forMending(settings) : settings,
  );
  const legal = subject.art ? mend(grid, painted, (place) => places[place].stack(colors) !== undefined) : painted;
  return drawSheet(legal, placesOf(new Grid(legal, SPRITE), overlays), colors, request);
}

function likeliestColors(art: Art, grid: Grid, subject: Subject, { mode, pins }: SpriteRequest): SheetColors {
  const [clear] = clearCandidates(art, pins);
  if (mode === "c64-sprites") return { clear, shared: [] };
  const costs = new ColorCosts(grid, subject.palette, ALL_COLORS);
  const behind = clear === NO_COLOR ? [] : [clear];
  const candidates = byUse(art).filter((color) => color !== clear && color !== pins.bitPairs[2]);
  const fixed = [pins.bitPairs[1], pins.bitPairs[3]];
  return {
    clear,
    shared: costs.choose(fixed, candidates, (place, shared) => costs.inCell(place, [...behind, ...shared])),
  };
}
