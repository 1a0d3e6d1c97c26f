import { sameValues } from "../binary/bytes.ts";
import { usage } from "../core/errors.ts";
import { count } from "../core/text.ts";
import type { Content } from "../formats/document.ts";
import { render } from "../modes/render.ts";
import { deviceOf, isScreen } from "../modes/screen.ts";
import { colorText } from "../picture/color.ts";
import { comparePictures, measureMap } from "../picture/compare.ts";
import {
  type IndexedPicture,
  type Palette,
  type Picture,
  type Rectangle,
  type Size,
  sizeText,
} from "../picture/picture.ts";
import { alphaOf, colorsOf, toRgba } from "../picture/pixels.ts";
import { drawDifference } from "../pipeline/diff.ts";
import { describeDifference } from "../pipeline/mismatch.ts";
import { NAMED_PALETTES } from "../pipeline/palette.ts";
import { decodeSnapshot, type Snapshot } from "./snapshot.ts";

const LISTED_PIXELS = 5;

export interface CompareOptions {
  /** Compare only this part of the screen. */
  region?: Rectangle;
  /** Leave these parts out, such as a clock. */
  mask?: Rectangle | readonly Rectangle[];
}

export interface ScreenComparison {
  same: boolean;
  /** How many pixels differ. */
  pixels: number;
  /** The smallest rectangle around them. */
  bounds?: Rectangle;
  /** How they differ, in words: a summary, then the first few pixels, one a line. */
  detail?: string;
  /** The expected screen, faded, with the differing pixels in red. */
  picture: Picture;
}

/**
 * Compares a screen with another, or with the bytes of a snapshot. C64 and Cybiko screens are compared by colour
 * number, whatever palette each is shown in; the Amiga's, whose programs choose their colours, by colour.
 */
export async function compareScreens(
  actual: Content,
  expected: Content | Uint8Array,
  options: CompareOptions = {},
): Promise<ScreenComparison> {
  if (ArrayBuffer.isView(expected)) return compareWithSnapshot(shown(actual), await decodeSnapshot(expected), options);
  const picture = shown(expected);
  const colors = picture.kind === "indexed" ? picture.palette : undefined;
  return compareWithSnapshot(shown(actual), { picture, colors }, options);
}

/** The picture to compare: indexed only if its indices are what counts. */
export function shown(content: Content): Picture {
  checkContent(content);
  return isScreen(content) && deviceOf(content.mode) === "amiga" ? toRgba(render(content)) : render(content);
}

export function checkContent(value: unknown): asserts value is Content {
  if (typeof value === "object" && value !== null && ("mode" in value || "indices" in value || "rgba" in value)) return;
  throw usage("this is neither a screen nor a picture", {
    remedy: value instanceof Promise ? "await it first" : "give one such as game.screen()",
  });
}

export function compareWithSnapshot(actual: Picture, snapshot: Snapshot, options: CompareOptions): ScreenComparison {
  const expected = snapshot.picture;
  const compared = comparedPixels(actual, options);
  const restyled = actual.kind === "indexed" ? { ...actual, palette: lookOf(snapshot, actual) } : actual;
  const difference = comparePictures(expected, restyled);
  if (!difference.sameSize) {
    const detail = `the screen is ${sizeText(actual)}, not ${sizeText(expected)}`;
    const { pixels, bounds } = difference;
    return { same: false, pixels, bounds, detail, picture: drawDifference(expected, difference) };
  }
  // Two numbers may look alike. While the snapshot's palette is as it was written, its indices tell them apart.
  if (keepsNumbers(snapshot) && actual.kind === "indexed") {
    const alpha = alphaOf(actual);
    for (const [i, number] of actual.indices.entries()) {
      if (number !== snapshot.picture.indices[i] && alpha?.[i] !== 0) difference.map[i] = 1;
    }
  }
  const map = difference.map.map((differs, i) => differs & compared[i]);
  const found = { ...difference, bounds: undefined, ...measureMap(map, actual.width), map };
  const summary = describeDifference(expected, actual, found);
  const look = restyled.kind === "indexed" ? restyled.palette : undefined;
  const detail = summary && [summary, ...listPixels(map, found.pixels, namer(snapshot, look), restyled)].join("\n");
  return {
    same: !summary,
    pixels: found.pixels,
    bounds: found.bounds,
    detail,
    picture: drawDifference(expected, found),
  };
}

function keepsNumbers(snapshot: Snapshot): snapshot is Snapshot & { picture: IndexedPicture } {
  const { picture, colors } = snapshot;
  return picture.kind === "indexed" && colors !== undefined && sameValues(picture.palette, colors);
}

/** The palette in which a snapshot was taken. One that has lost its texts is matched with the known palettes. */
function lookOf({ picture, colors }: Snapshot, { palette }: IndexedPicture): Palette {
  if (colors) return palette.map((own, number) => colors[number] ?? own);
  const used = [...new Set(colorsOf(picture))];
  const own = picture.kind === "indexed" ? [picture.palette] : [];
  const candidates = [palette, ...Object.values(NAMED_PALETTES), ...own];
  const explains = (look: Palette): boolean =>
    look.length === palette.length && used.every((color) => look.includes(color));
  return candidates.find(explains) ?? palette;
}

/** One byte a pixel, 1 where it counts. */
export function comparedPixels(size: Size, { region, mask = [] }: CompareOptions): Uint8Array {
  const pixels = new Uint8Array(size.width * size.height).fill(region ? 0 : 1);
  const paint = (area: Rectangle, value: number): void => {
    const { x, y, width, height } = area;
    const whole = [x, y, width, height].every((number) => Number.isInteger(number) && number >= 0);
    if (!whole || x + width > size.width || y + height > size.height) {
      throw usage(`${JSON.stringify(area)} is not a part of the ${sizeText(size)} screen`, {
        remedy: "give x, y, width and height in pixels",
      });
    }
    for (let row = y; row < y + height; row++) pixels.fill(value, row * size.width + x, row * size.width + x + width);
  };
  if (region) paint(region, 1);
  for (const area of [mask].flat()) paint(area, 0);
  if (!pixels.includes(1)) throw usage("the region and masks leave no pixel to compare");
  return pixels;
}

type Namer = (pixel: number) => string;

function namer(snapshot: Snapshot, look: Palette | undefined): Namer {
  const [colors, alpha] = [colorsOf(snapshot.picture), alphaOf(snapshot.picture)];
  const indices = look && keepsNumbers(snapshot) ? snapshot.picture.indices : undefined;
  return (pixel) => {
    if (alpha?.[pixel] === 0) return "clear";
    const number = indices?.[pixel] ?? look?.indexOf(colors[pixel]) ?? -1;
    const name = number < 0 ? colorText(colors[pixel]) : `colour ${number}`;
    return alpha && alpha[pixel] < 255 ? `${name} with alpha ${alpha[pixel]}` : name;
  };
}

function listPixels(map: Uint8Array, total: number, expectedAt: Namer, actual: Picture): string[] {
  const colors = actual.kind === "indexed" ? actual.palette : undefined;
  const actualAt = namer({ picture: actual, colors }, colors);
  const lines: string[] = [];
  for (let at = map.indexOf(1); at >= 0 && lines.length < LISTED_PIXELS; at = map.indexOf(1, at + 1)) {
    lines.push(`  ${at % actual.width},${Math.floor(at / actual.width)} is ${actualAt(at)}, not ${expectedAt(at)}`);
  }
  return total > lines.length ? [...lines, `  and ${count(total - lines.length, "other")}`] : lines;
}
