import { usage } from "../../../core/errors.ts";
import { type Picture, sizeText } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { FitSettings } from "../../mode.ts";
import type { Screen } from "../../screen.ts";
import { type Art, byUse, CELL, Grid, NO_COLOR } from "../exact/art.ts";
import { charsNeeded, drawMap, fillClear, numberChars, tooManyChars } from "../exact/chars.ts";
import { cheapest, setOf } from "../exact/color-set.ts";
import { cellFits, findShared } from "../exact/shared-search.ts";
import { readTextRequest, type TextRequest, unitOf } from "../exact/text-request.ts";
import type { Shared } from "../exact/text-rules.ts";
import type { C64CharScreen } from "../screen.ts";
import { mergeAlike } from "./merge-chars.ts";
import { ColorCosts } from "./shared-colors.ts";
import { forMending, isFew, mend, nearestColors, paint, readSubject, type Subject } from "./subject.ts";

export async function approximateChars(
  mode: C64CharScreen["mode"],
  source: Picture,
  settings: FitSettings,
): Promise<Screen> {
  const asked = readTextRequest(mode, settings.options);
  const unit = unitOf(asked);
  if (source.width % unit.width || source.height % unit.height) {
    throw usage(`a ${sizeText(source)} picture is not whole tiles of ${sizeText(unit)}`, {
      remedy: "crop it, or set another tile",
    });
  }
  const read = readSubject(source, settings);
  const nearest = await nearestColors(read, settings);
  const { art, pins } = fillClear(nearest, asked.pins);
  const request = { ...asked, pins };
  const subject = nearest.counts[NO_COLOR] ? overBackground(read, pins.background ?? 0) : read;
  const { legal, choices } = await limitColors(subject, art, request, settings);
  const map = drawMap(new Grid(legal, CELL), choices, request);
  const needed = charsNeeded(map, request);
  if (needed <= request.limit) return numberChars(map, request);
  if (request.keepDuplicates || !(request.mergeAlike ?? !subject.art)) {
    const { problem, remedy } = tooManyChars(needed, request);
    throw usage(problem, { remedy });
  }
  const merged = mergeAlike(map, subject, request.limit, settings);
  settings.task.note(`merged ${needed} characters into ${charsNeeded(merged, request)}`);
  return numberChars(merged, request);
}

function overBackground(subject: Subject, background: number): Subject {
  const { rgba, ...rest } = toRgba(subject.picture);
  const color = subject.palette[background];
  const behind = [color >> 16, color >> 8, color, 255];
  return { ...subject, picture: { ...rest, rgba: rgba.map((level, at) => (rgba[at | 3] ? level : behind[at & 3])) } };
}

/** Pixels that every cell can show, however many characters that takes. `art` has each pixel's nearest colour. */
async function limitColors(
  subject: Subject,
  art: Art,
  request: TextRequest,
  settings: FitSettings,
): Promise<{ legal: Art; choices: Shared[] }> {
  const { mode, rules, pins } = request;
  const grid = new Grid(art, CELL);
  const found = subject.art && findShared(grid, byUse(art), request);
  if (found?.offenders === 0) return { legal: art, choices: found.choices };
  const mending = found && isFew(found.offenders, grid.sets.length);
  const costs = new ColorCosts(grid, subject.palette, rules.ownColors);
  const givenTo = (cell: number, shared: Shared): Shared =>
    mode === "c64-chars-ecm" ? [cheapest(shared, (color) => costs.inCell(cell, [color]))] : shared;
  const candidates = byUse(art).filter((color) => !pins.bitPairs.includes(color));
  const shared = mending
    ? found.choices[0]
    : costs.choose(pins.bitPairs.slice(0, rules.registers), candidates, (cell, each) =>
        costs.inCell(cell, givenTo(cell, each)),
      );
  const given = Uint16Array.from(grid.sets, (_, cell) => setOf(givenTo(cell, shared)));
  const cells = { ...CELL, free: 1, shared: given, choosable: rules.ownColors };
  const painted = await paint(
    subject,
    cells,
    mode === "c64-chars-multicolor" ? 2 : 1,
    mending ? forMending(settings) : settings,
  );
  return {
    legal: subject.art ? mend(grid, painted, (cell) => cellFits(grid, cell, shared, rules)) : painted,
    choices: [shared],
  };
}
