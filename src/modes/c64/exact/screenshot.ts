import type { Point, Rectangle, Size } from "../../../picture/picture.ts";
import type { ColorList } from "../../exact/color-list.ts";
import { findCellSets, findEdges } from "../../exact/scan.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../screen.ts";
import { CELL, SCREEN } from "./art.ts";
import { cheapest, sizeOf } from "./color-set.ts";

/** Where emulators put the screen, the likeliest first. */
const KNOWN_FRAMES: readonly (Size & { corners: readonly Point[] })[] = [
  {
    width: 384,
    height: 272,
    corners: [
      { x: 32, y: 35 },
      { x: 32, y: 36 },
    ],
  },
  { width: 384, height: 247, corners: [{ x: 32, y: 23 }] },
];
/** A whole PAL frame, blanking and all. */
const LARGEST: Size = { width: 520, height: 312 };
/** In a frame of unknown size, art must nearly fill the screen to show that there is one. */
const MOST_MARGIN = 32;
const MOST_COLORS = 31;
const CLEARLY_FEWER = 0.94;

export interface Screenshot {
  /** Where the screen may be: the usual place, then any at which the cells line up better. */
  corners: Point[];
  /** The border's main colour, as an index into the colour list. */
  border: number;
  plain: boolean;
}

export function isKnownFrame({ width, height }: Size): boolean {
  return KNOWN_FRAMES.some((frame) => frame.width === width && frame.height === height);
}

export function couldBeFrame({ width, height }: Size): boolean {
  return width > SCREEN_WIDTH && height > SCREEN_HEIGHT && width <= LARGEST.width && height <= LARGEST.height;
}

/** Finds the screen inside an emulator's picture of it and its border. */
export function findScreen(list: ColorList): Screenshot | undefined {
  const { width, height } = list;
  if (!couldBeFrame(list) || list.colors.length > MOST_COLORS) return undefined;
  const known = KNOWN_FRAMES.find((frame) => frame.width === width && frame.height === height)?.corners ?? [];
  const inside = boundsOfArt(list);
  const found = (corners: readonly Point[], plain: boolean): Screenshot => {
    const [usual, ...others] = corners;
    const better = others.filter((corner) => colorsInCells(list, corner) < colorsInCells(list, usual));
    return { corners: [usual, ...better], border: plain ? list.indices[0] : commonestOnLeft(list), plain };
  };
  const holding = known.filter((corner) => holds(corner, inside));
  if (holding.length) return found(holding, true);
  const [spareX, spareY] = [SCREEN_WIDTH - inside.width, SCREEN_HEIGHT - inside.height];
  // Sprites in the border can make the art look like a screen in another place.
  const elsewhere =
    Math.min(spareX, spareY) >= 0 && Math.max(spareX, spareY) <= MOST_MARGIN ? alignedCorner(list, inside) : undefined;
  if (!known.length || !(hasSideBorder(list) || linesUp(list, known[0]))) return elsewhere && found([elsewhere], true);
  const usual = found(known, false);
  return elsewhere && colorsInCells(list, elsewhere) < colorsInCells(list, known[0]) ? found([elsewhere], true) : usual;
}

function holds({ x, y }: Point, art: Rectangle): boolean {
  if (art.width <= 0) return true;
  return x <= art.x && y <= art.y && art.x + art.width <= x + SCREEN_WIDTH && art.y + art.height <= y + SCREEN_HEIGHT;
}

/** The rectangle around all that differs from the top left pixel. */
function boundsOfArt(list: ColorList): Rectangle {
  const { width, height, indices } = list;
  const border = indices[0];
  const { rows, columns } = findEdges(indices, list);
  // Art that touches the picture's edge has no change there to mark it.
  const span = (edges: Uint8Array, plainBefore: boolean, plainAfter: boolean): [start: number, length: number] => {
    const start = plainBefore ? edges.indexOf(1) : 0;
    return [start, (plainAfter ? edges.lastIndexOf(1) : edges.length) - start];
  };
  const isPlain = (first: number, step: number, length: number): boolean => {
    for (let i = 0; i < length; i++) if (indices[first + i * step] !== border) return false;
    return true;
  };
  const [x, across] = span(columns, isPlain(0, width, height), isPlain(width - 1, width, height));
  const [y, down] = span(rows, isPlain(0, 1, width), isPlain(indices.length - width, 1, width));
  return { x, y, width: across, height: down };
}

/** The corner, of those whose screen holds the art, at which the cell grid fits it best. */
function alignedCorner(list: ColorList, art: Rectangle): Point {
  const nearCentre = (start: number, length: number, screen: number, frame: number): number[] => {
    const [first, last] = [Math.max(0, start + length - screen), Math.min(start, frame - screen)];
    const offCentre = (at: number): number => Math.abs(at * 2 + screen - frame);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i)
      .sort((a, b) => offCentre(a) - offCentre(b))
      .slice(0, 8);
  };
  const across = nearCentre(art.x, art.width, SCREEN_WIDTH, list.width);
  const down = nearCentre(art.y, art.height, SCREEN_HEIGHT, list.height);
  const x = cheapest(across, (each) => colorsInCells(list, { x: each, y: down[0] }));
  return { x, y: cheapest(down, (y) => colorsInCells(list, { x, y })) };
}

/** Summed over a screen's cells. It is least where the grid lines up with the one that the art was drawn on. */
export function colorsInCells({ width, indices }: ColorList, corner: Point): number {
  const screen = new Uint8Array(SCREEN.width * SCREEN.height);
  for (let y = 0, from = corner.y * width + corner.x; y < SCREEN.height; y++, from += width) {
    screen.set(indices.subarray(from, from + SCREEN.width), y * SCREEN.width);
  }
  return findCellSets(screen, SCREEN, CELL).sets.reduce((total, set) => total + sizeOf(set), 0);
}

/** Whether the art was plainly drawn on the grid that starts at a corner. */
export function linesUp(list: ColorList, corner: Point): boolean {
  return colorsInCells(list, corner) < colorsInCells(list, { x: corner.x, y: corner.y - 3 }) * CLEARLY_FEWER;
}

/** Whether most lines begin with a run of one colour, as they do even with raster bars or some sprites in the border. */
function hasSideBorder({ width, height, indices }: ColorList): boolean {
  let runs = 0;
  for (let row = 0; row < indices.length; row += width) {
    if (indices.subarray(row, row + 24).every((index) => index === indices[row])) runs++;
  }
  return runs * 2 >= height;
}

function commonestOnLeft({ width, indices, colors }: ColorList): number {
  const lines = colors.map(() => 0);
  for (let row = 0; row < indices.length; row += width) lines[indices[row]]++;
  return lines.indexOf(Math.max(...lines));
}
