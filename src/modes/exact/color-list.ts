import type { IndexedPicture, Picture, Size } from "../../picture/picture.ts";
import { toRgba } from "../../picture/pixels.ts";
import { countValues, lookUp, scanColors } from "./scan.ts";

/** Stands for all clear pixels, whatever colour lies under them. */
export const CLEAR = -1;
/** Stands for all pixels that are neither clear nor opaque. */
export const TRANSLUCENT = -2;
export const MOST_LISTED = 256;

/** A picture as the distinct colours that it shows. Unlike a palette, it has no unused or repeated entry. */
export interface ColorList extends Size {
  /** 0xRRGGBB, `CLEAR` or `TRANSLUCENT`. */
  colors: number[];
  /** Pixels of each colour. */
  counts: number[];
  indices: Uint8Array;
}

// Locating, and trying one mode after another, ask about the same picture again and again.
const lists = new WeakMap<Picture, ColorList | undefined>();

/** Undefined as soon as more than 256 colours are seen, which in a photo takes a row or two. */
export function listColors(picture: Picture): ColorList | undefined {
  if (!lists.has(picture)) lists.set(picture, makeList(picture));
  return lists.get(picture);
}

function makeList(picture: Picture): ColorList | undefined {
  const found = picture.kind === "indexed" && !picture.mask ? mergeEntries(picture) : scanColors(toRgba(picture).rgba);
  if (!found) return undefined;
  const counts = [...countValues(found.indices).subarray(0, found.colors.length)];
  return { width: picture.width, height: picture.height, ...found, counts };
}

function mergeEntries({ indices, palette, paletteAlpha }: IndexedPicture): Pick<ColorList, "colors" | "indices"> {
  const uses = countValues(indices);
  const colors: number[] = [];
  const table = Uint8Array.from(palette.subarray(0, 256), (entry, i) => {
    if (!uses[i]) return 0;
    const alpha = paletteAlpha?.[i] ?? 255;
    const color = alpha === 255 ? entry : alpha === 0 ? CLEAR : TRANSLUCENT;
    return colors.includes(color) ? colors.indexOf(color) : colors.push(color) - 1;
  });
  return { colors, indices: lookUp(indices, table) };
}

/** The most used first. */
export function opaqueColors({ colors, counts }: ColorList): number[] {
  const places = colors.flatMap((color, i) => (color >= 0 ? [i] : []));
  return places.sort((first, second) => counts[second] - counts[first]).map((i) => colors[i]);
}

/** Each pixel's value, given the value of each colour. */
export function translate({ colors, indices }: ColorList, valueFor: (color: number) => number): Uint8Array {
  return lookUp(indices, Uint8Array.from(colors, valueFor));
}
