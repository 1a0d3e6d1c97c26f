import type { IndexedPicture, Picture, RgbaPicture, Size } from "../../picture/picture.ts";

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
  if (!lists.has(picture)) lists.set(picture, picture.kind === "rgba" ? listRgba(picture) : listIndexed(picture));
  return lists.get(picture);
}

function visibleColor(color: number, alpha: number): number {
  if (alpha === 255) return color;
  return alpha === 0 ? CLEAR : TRANSLUCENT;
}

class Lister {
  readonly colors: number[] = [];
  private readonly places = new Map<number, number>();

  indexOf(color: number): number {
    if (!this.places.has(color)) this.places.set(color, this.colors.push(color) - 1);
    return this.places.get(color) as number;
  }

  finish({ width, height }: Size, indices: Uint8Array, counts: Uint32Array): ColorList {
    return { width, height, colors: this.colors, counts: [...counts.subarray(0, this.colors.length)], indices };
  }
}

const CACHE_BITS = 10;

function listRgba(picture: RgbaPicture): ColorList | undefined {
  const rgba = picture.rgba.byteOffset % 4 ? new Uint8Array(picture.rgba) : picture.rgba;
  const words = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
  const lister = new Lister();
  const indices = new Uint8Array(words.length);
  const counts = new Uint32Array(MOST_LISTED);
  // A Map look-up for each pixel would take most of a conversion's time.
  const cachedWords = new Int32Array(1 << CACHE_BITS);
  const cachedIndices = new Int16Array(1 << CACHE_BITS).fill(-1);
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - CACHE_BITS);
    let index = cachedIndices[slot];
    if (index < 0 || cachedWords[slot] !== word) {
      const at = i * 4;
      index = lister.indexOf(visibleColor((rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2], rgba[at + 3]));
      if (index === MOST_LISTED) return undefined;
      cachedWords[slot] = word;
      cachedIndices[slot] = index;
    }
    indices[i] = index;
    counts[index]++;
  }
  return lister.finish(picture, indices, counts);
}

function listIndexed(picture: IndexedPicture): ColorList | undefined {
  const { indices: entries, palette, paletteAlpha, mask } = picture;
  const masked = 256;
  const lister = new Lister();
  const indices = new Uint8Array(entries.length);
  const counts = new Uint32Array(MOST_LISTED);
  const indexOfEntry = new Int16Array(masked + 1).fill(-1);
  for (let i = 0; i < entries.length; i++) {
    const entry = mask && !mask[i] ? masked : entries[i];
    let index = indexOfEntry[entry];
    if (index < 0) {
      index = lister.indexOf(entry === masked ? CLEAR : visibleColor(palette[entry], paletteAlpha?.[entry] ?? 255));
      if (index === MOST_LISTED) return undefined;
      indexOfEntry[entry] = index;
    }
    indices[i] = index;
    counts[index]++;
  }
  return lister.finish(picture, indices, counts);
}

/** The most used first. */
export function opaqueColors({ colors, counts }: ColorList): number[] {
  const places = colors.flatMap((color, i) => (color >= 0 ? [i] : []));
  return places.sort((first, second) => counts[second] - counts[first]).map((i) => colors[i]);
}

/** Each pixel's value, given the value of each colour. */
export function translate({ colors, indices }: ColorList, valueFor: (color: number) => number): Uint8Array {
  const table = Uint8Array.from(colors, valueFor);
  const values = new Uint8Array(indices.length);
  for (let i = 0; i < values.length; i++) values[i] = table[indices[i]];
  return values;
}
