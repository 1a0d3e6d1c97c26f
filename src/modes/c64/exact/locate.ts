import { resolveOptions } from "../../../core/options.ts";
import { crop, pick, resizeNearest } from "../../../picture/geometry.ts";
import { type Picture, type Rectangle, type Size, sizeText } from "../../../picture/picture.ts";
import { type ColorList, listColors, opaqueColors } from "../../exact/color-list.ts";
import { divisorsOf, findBlocks, greatestDivisor, shrink } from "../../exact/enlargement.ts";
import type { FitSettings, Located } from "../../mode.ts";
import { BITMAP_OPTIONS, NARROW_OPTION } from "../options.ts";
import { FLI_BUG_COLUMNS, SCREEN_HEIGHT, SCREEN_WIDTH } from "../screen.ts";
import { CELL, identify } from "./art.ts";
import { colorsInCells, couldBeFrame, findScreen, isKnownFrame, linesUp } from "./screenshot.ts";
import { SPRITE } from "./sprites.ts";

/** Undoes one kind of packaging, if the picture has it. */
type Step = (picture: Picture, list: ColorList) => Located | undefined;

/** `fits` tells whether a picture passes the mode's analysis, which settles a doubt about where a screen is. */
export type Locator = (picture: Picture, settings: FitSettings, fits: Fits) => Located;

type Fits = (picture: Picture) => boolean;

const BUG_WIDTH = FLI_BUG_COLUMNS * 8;
const WIDEST_GUTTER = 8;

const isScreen = ({ width, height }: Size): boolean => width === SCREEN_WIDTH && height === SCREEN_HEIGHT;
const isNarrowScreen = ({ width, height }: Size): boolean => isScreen({ width: width * 2, height });
const isWhole = (size: Size, cell: Size): boolean => size.width % cell.width === 0 && size.height % cell.height === 0;
const reduced = ({ width, height }: Size, across: number, down = across): Size => ({
  width: width / across,
  height: height / down,
});

export function bitmapLocator(multicolor: boolean, fli: boolean): Locator {
  const isTarget = (size: Size): boolean =>
    isScreen(size) || (multicolor && isNarrowScreen(size)) || (fli && lacksBugColumns(size));
  const locateArt = locator((settings, fits) => [
    (picture, list) => (isScreen(picture) ? undefined : shrinkToScreen(picture, list, isTarget, couldBeFrame)),
    (picture) => (multicolor && isNarrowScreen(picture) ? widen(picture) : undefined),
    (picture) => (fli && lacksBugColumns(picture) ? addBugColumns(picture) : undefined),
    (picture, list) => cutOutScreen(picture, list, settings, fits),
  ]);
  // A photograph has too many colours to be searched, but at 160x200 it is meant to fill the screen all the same.
  return (picture, settings, fits) =>
    multicolor && isNarrowScreen(picture) && resolveOptions(BITMAP_OPTIONS, settings.options).locate
      ? widen(picture)
      : locateArt(picture, settings, fits);
}

export function charLocator(multicolor: boolean): Locator {
  return locator((settings, fits) => {
    const narrow = multicolor && resolveOptions(NARROW_OPTION, settings.options).narrow;
    const isTarget = (size: Size): boolean => isScreen(size) || (narrow !== false && isNarrowScreen(size));
    return [
      (picture, list) => {
        const { across, down } = findBlocks(list);
        const block = greatestDivisor(across, down);
        // Whole and quarter cells of one colour are a style, not an enlargement.
        if (isScreen(picture) || block % 8 === 0) return undefined;
        const screen = shrinkToScreen(picture, list, isTarget, isKnownFrame);
        return screen ?? (block === 4 ? undefined : shrinkAsset(picture, list, CELL, multicolor && !narrow));
      },
      (picture, list) =>
        (narrow ?? (hasWidePixels(picture) || (isNarrowScreen(picture) && looksNarrow(list))))
          ? widen(picture)
          : undefined,
      (picture, list) => (isKnownFrame(picture) ? cutOutScreen(picture, list, settings, fits, true) : undefined),
    ];
  });
}

export function spriteLocator(multicolor: boolean): Locator {
  return locator((settings) => {
    const narrow = multicolor && resolveOptions(NARROW_OPTION, settings.options).narrow;
    const halfWidths = ({ width, height }: Size): boolean =>
      width % SPRITE.width === SPRITE.width / 2 && height % SPRITE.height === 0;
    return [
      (picture, list) => shrinkAsset(picture, list, SPRITE, multicolor && !narrow),
      (picture, list) => (isWhole(picture, SPRITE) || narrow ? undefined : dropGutters(picture, list)),
      (picture, list) =>
        (narrow ?? (hasWidePixels(picture) || (halfWidths(picture) && looksNarrow(list)))) ? widen(picture) : undefined,
    ];
  });
}

function locator(stepsFor: (settings: FitSettings, fits: Fits) => Step[]): Locator {
  return (picture, settings, fits) => {
    let located: Located = { picture };
    if (!resolveOptions(BITMAP_OPTIONS, settings.options).locate) return located;
    for (const step of stepsFor(settings, fits)) {
      const list = listColors(located.picture);
      const next = list && step(located.picture, list);
      if (next?.note)
        located = { ...located, ...next, note: located.note ? `${located.note}, and ${next.note}` : next.note };
    }
    return located;
  };
}

function shrinkToScreen(
  picture: Picture,
  list: ColorList,
  isTarget: (size: Size) => boolean,
  isFrame: (size: Size) => boolean,
): Located | undefined {
  const blocks = findBlocks(list);
  const down = picture.height / SCREEN_HEIGHT;
  const across = divisorsOf(blocks.across).find((factor) => isTarget(reduced(picture, factor, down)));
  if (across && Number.isInteger(down) && blocks.down % down === 0) return shrink(picture, across, down);
  const factor = divisorsOf(greatestDivisor(blocks.across, blocks.down)).find((each) =>
    isFrame(reduced(picture, each)),
  );
  if (!factor || factor === 1) return undefined;
  const frame = shrink(picture, factor, factor);
  return findScreen(listColors(frame.picture) as ColorList) && frame;
}

/** A sheet or map has no size to aim for, so only detailed art in equal blocks counts as enlarged. */
function shrinkAsset(picture: Picture, list: ColorList, cell: Size, paired: boolean): Located | undefined {
  const { across, down, convincing } = findBlocks(list);
  const factor = divisorsOf(down).findLast(
    (each) => across % (paired ? each * 2 : each) === 0 && isWhole(reduced(picture, each), cell),
  );
  return convincing && factor ? shrink(picture, factor, factor) : undefined;
}

function widen(picture: Picture): Located {
  const { aspect: _, ...wide } = resizeNearest(picture, picture.width * 2, picture.height);
  return { picture: wide, note: "took each pixel as one multicolour pixel, two wide" };
}

function hasWidePixels({ aspect }: Picture): boolean {
  return aspect !== undefined && aspect.x >= aspect.y * 1.7;
}

/** In narrow art, colours change about as often inside pixel pairs as between them. */
function looksNarrow({ width, indices }: ColorList): boolean {
  const changes = [0, 0];
  for (let at = 1; at < indices.length; at++) if (at % width && indices[at] !== indices[at - 1]) changes[at & 1]++;
  return changes[1] > 0 && changes[1] * 1.5 >= changes[0];
}

function lacksBugColumns({ width, height }: Size): boolean {
  return isScreen({ width: width + BUG_WIDTH, height });
}

function addBugColumns(picture: Picture): Located {
  const columns = new Int32Array(SCREEN_WIDTH).map((_, x) => Math.max(0, x - BUG_WIDTH));
  const rows = new Int32Array(SCREEN_HEIGHT).map((_, y) => y);
  return {
    picture: pick(picture, columns, rows),
    options: { fliBug: "ignore" },
    note: "added the FLI bug's three columns on the left",
  };
}

function cutOutScreen(
  picture: Picture,
  list: ColorList,
  { palette }: FitSettings,
  fits: Fits,
  mayBeMap = false,
): Located | undefined {
  const screenshot = findScreen(list);
  if (!screenshot) return undefined;
  const { corners, border, plain } = screenshot;
  const areas = corners.map((corner) => ({ ...corner, width: SCREEN_WIDTH, height: SCREEN_HEIGHT }));
  const likeliest = (): Rectangle => areas.find((each) => linesUp(list, each)) ?? areas[0];
  const area = areas.length === 1 ? areas[0] : (areas.find((each) => fits(crop(picture, each))) ?? likeliest());
  const onGrid = { x: area.x & ~7, y: area.y & ~7 };
  if (mayBeMap && !plain && colorsInCells(list, onGrid) < colorsInCells(list, area)) return undefined;
  const colors = opaqueColors(list);
  const number = identify(picture, colors, palette).numbers[colors.indexOf(list.colors[border])];
  return {
    picture: crop(picture, area),
    ...(number !== undefined && { options: { border: number } }),
    note: `took the screen at ${area.x},${area.y} of a ${sizeText(picture)} screenshot${plain ? "" : ", without what is in its border"}`,
  };
}

/** Closes up a sheet that has lines of one colour between its sprites, and perhaps around them. */
function dropGutters(picture: Picture, { width, height, indices }: ColorList): Located | undefined {
  for (let gutter = 1; gutter <= WIDEST_GUTTER; gutter++) {
    for (const [before, after] of [
      [0, 0],
      [gutter, gutter],
      [0, gutter],
    ]) {
      const kept = (length: number, sprite: number): Set<number> | undefined => {
        if ((length - before - after + gutter) % (sprite + gutter) !== 0) return undefined;
        const lines = Array.from({ length: length - before }, (_, i) => i + before);
        return new Set(lines.filter((line) => (line - before) % (sprite + gutter) < sprite));
      };
      const [columns, rows] = [kept(width, SPRITE.width), kept(height, SPRITE.height)];
      if (!columns?.size || !rows?.size) continue;
      const between = indices.filter((_, at) => !columns.has(at % width) || !rows.has(Math.floor(at / width)));
      if (between.some((index) => index !== between[0])) continue;
      return {
        picture: pick(picture, Int32Array.from(columns), Int32Array.from(rows)),
        note: `left out ${gutter}-pixel gutters`,
      };
    }
  }
  return undefined;
}
