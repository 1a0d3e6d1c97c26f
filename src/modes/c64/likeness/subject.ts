import { COLODORE } from "../../../../devices/c64/colors.ts";
import { indexedPicture, type Palette, type Picture } from "../../../picture/picture.ts";
import { toRgba, transparencyOf } from "../../../picture/pixels.ts";
import { type CellRules, pairPixels, reduceInCells, reduceToPalette } from "../../../quantize/index.ts";
import type { FitSettings } from "../../mode.ts";
import { type Art, artOf, type Grid, NO_COLOR, readArt } from "../exact/art.ts";
import type { ColorSet } from "../exact/color-set.ts";

/** A picture to be approximated. */
export interface Subject {
  picture: Picture;
  palette: Palette;
  /** Set if it is drawn in C64 colours. The picture then has them as `palette` does, so that none needs dithering. */
  art: Art | undefined;
}

/** The share of pixels that may be in colours that are not the C64's, and count as slips. */
const MOST_STRAYS = 0.02;
/** The share of cells that may break the rules in art that is then mended rather than converted afresh. */
const MOST_OFFENDERS = 0.25;

export function readSubject(source: Picture, settings: FitSettings): Subject {
  const palette = (settings.palette ?? COLODORE).slice(0, 16);
  const picture = transparencyOf(source) === "full" ? hardenAlpha(source) : source;
  const reading = readArt(picture, settings.palette);
  if ("message" in reading) return { picture, palette, art: undefined };
  const { art, list, match } = reading;
  const strayPixels = match.strays.reduce((sum, color) => sum + list.counts[list.colors.indexOf(color)], 0);
  if (strayPixels > art.numbers.length * MOST_STRAYS) return { picture, palette, art: undefined };
  return { picture: pictureOf(art, palette), palette, art };
}

function hardenAlpha(picture: Picture): Picture {
  const { rgba, ...rest } = toRgba(picture);
  return { ...rest, rgba: rgba.map((level, at) => (at % 4 === 3 ? (level >> 7) * 255 : level)) };
}

function pictureOf({ width, height, numbers, counts }: Art, palette: Palette): Picture {
  const picture = indexedPicture(
    width,
    height,
    numbers.map((number) => number & 15),
    palette,
  );
  return counts[NO_COLOR] ? { ...picture, mask: numbers.map((number) => Number(number !== NO_COLOR)) } : picture;
}

export function isFew(offenders: number, cells: number): boolean {
  return offenders <= Math.max(1, cells * MOST_OFFENDERS);
}

/** Mended cells should look like their neighbours, which are not dithered. */
export function forMending(settings: FitSettings): FitSettings {
  return settings.dither === "auto" ? { ...settings, dither: "none" } : settings;
}

/** Each pixel's nearest colour, with no other limit. */
export async function nearestColors({ picture, palette, art }: Subject, settings: FitSettings): Promise<Art> {
  return (
    art ?? withClear((await reduceToPalette(picture, palette, { ...settings, dither: "none" })).indices, picture, 1)
  );
}

/** Dithers to the colours that each cell may have. `cells` is in shown pixels. */
export async function paint(
  { picture, palette }: Subject,
  cells: CellRules,
  pixelWidth: 1 | 2,
  settings: FitSettings,
): Promise<Art> {
  const stored = pixelWidth === 2 ? pairPixels(picture) : picture;
  const { indices } = await reduceInCells(
    stored,
    palette,
    { ...cells, width: cells.width / pixelWidth },
    { ...settings, pixelWidth },
  );
  return withClear(indices, stored, pixelWidth);
}

/** Dithers to colours that are already chosen for each shown pixel. */
export async function paintWithin(
  { picture, palette }: Subject,
  colorsAt: (at: number) => ColorSet,
  pixelWidth: 1 | 2,
  settings: FitSettings,
): Promise<Art> {
  const stored = pixelWidth === 2 ? pairPixels(picture) : picture;
  const allowed = new Uint16Array(stored.width * stored.height).map((_, at) => colorsAt(at * pixelWidth));
  const { indices } = await reduceToPalette(stored, palette, { ...settings, pixelWidth, allowed });
  return withClear(indices, stored, pixelWidth);
}

function withClear(indices: Uint8Array, stored: Picture, pixelWidth: number): Art {
  const { rgba } = toRgba(stored);
  const numbers = new Uint8Array(indices.length * pixelWidth).map((_, at) => {
    const from = Math.floor(at / pixelWidth);
    return rgba[from * 4 + 3] ? indices[from] : NO_COLOR;
  });
  return artOf({ width: stored.width * pixelWidth, height: stored.height }, numbers);
}

/** The art as it is where `isSound`, and the painted version in its other cells. */
export function mend(grid: Grid, painted: Art, isSound: (cell: number) => boolean): Art {
  const numbers = grid.art.numbers.slice();
  for (let cell = 0; cell < grid.sets.length; cell++) {
    if (isSound(cell)) continue;
    for (let y = 0, at = grid.start(cell); y < grid.cell.height; y++, at += painted.width) {
      numbers.set(painted.numbers.subarray(at, at + grid.cell.width), at);
    }
  }
  return artOf(painted, numbers);
}
