import { sameValues } from "../../binary/bytes.ts";
import { usage } from "../../core/errors.ts";
import type { IndexedPicture, Picture } from "../../picture/picture.ts";
import { toIndexed, toRgba } from "../../picture/pixels.ts";
import { highestIndex } from "./samples.ts";

/**
 * The picture with at most `colors` entries and no mask, or undefined if it has more colours.
 * Its indices stay as they are wherever they can.
 */
export function palettized(picture: Picture, colors = 256): IndexedPicture | undefined {
  const plain = picture.kind === "indexed" ? withoutMask(picture) : undefined;
  if (plain && plain.palette.length <= colors) return plain;
  if (plain && highestIndex(plain.indices) < colors) {
    return { ...plain, palette: plain.palette.subarray(0, colors), paletteAlpha: plain.paletteAlpha?.slice(0, colors) };
  }
  return toIndexed(toRgba(picture), colors);
}

/** As {@link palettized}, for a writer that has no other way. `what` is like "a 4-bit BMP". */
export function needPalettized(picture: Picture, colors: number, what: string): IndexedPicture {
  return palettized(picture, colors) ?? tooManyColors(colors, what);
}

export function tooManyColors(colors: number, what: string): never {
  throw usage(`${what} cannot hold more than ${colors} colours`, { remedy: `reduce them with --colors ${colors}` });
}

/** Moves a mask into the palette's opacity, doubling the entries that are used both masked and not. */
function withoutMask({ mask, ...picture }: IndexedPicture): IndexedPicture | undefined {
  if (!mask?.includes(0)) return picture;
  const [shown, masked] = [new Uint8Array(256), new Uint8Array(256)];
  for (let i = 0; i < mask.length; i++) (mask[i] ? shown : masked)[picture.indices[i]] = 1;
  const palette = [...picture.palette];
  const opacity = palette.map((_, i) => picture.paletteAlpha?.[i] ?? 255);
  const clearEntry = new Uint8Array(256);
  for (const index of masked.keys()) {
    if (!masked[index]) continue;
    const entry = shown[index] && opacity[index] > 0 ? palette.push(palette[index]) - 1 : index;
    opacity[entry] = 0;
    clearEntry[index] = entry;
  }
  if (palette.length > 256) return undefined;
  const indices = picture.indices.slice();
  for (let i = 0; i < mask.length; i++) if (!mask[i]) indices[i] = clearEntry[indices[i]];
  return { ...picture, indices, palette: Uint32Array.from(palette), paletteAlpha: Uint8Array.from(opacity) };
}

function samePalette(a: IndexedPicture, b: IndexedPicture): boolean {
  return (
    sameValues(a.palette, b.palette) &&
    a.palette.every((_, i) => (a.paletteAlpha?.[i] ?? 255) === (b.paletteAlpha?.[i] ?? 255))
  );
}

/** The pictures on one palette of at most `colors` entries, or undefined if together they have more colours. */
export function onSharedPalette(pictures: readonly Picture[], colors = 256): IndexedPicture[] | undefined {
  const each: IndexedPicture[] = [];
  for (const picture of pictures) {
    const indexed = palettized(picture, colors);
    if (!indexed) return undefined;
    each.push(indexed);
  }
  if (each.every((picture) => samePalette(picture, each[0]))) return each;

  const entries = new Map<number, number>();
  const renumbered = each.map(({ indices, palette, paletteAlpha }) => {
    const entryOf = new Uint8Array(256);
    for (const index of new Set(indices)) {
      const key = ((paletteAlpha?.[index] ?? 255) << 24) | palette[index];
      if (!entries.has(key)) entries.set(key, entries.size);
      entryOf[index] = entries.get(key) ?? 0;
    }
    return indices.map((index) => entryOf[index]);
  });
  if (entries.size > colors) return undefined;
  const palette = Uint32Array.from(entries.keys(), (key) => key & 0xffffff);
  const paletteAlpha = Uint8Array.from(entries.keys(), (key) => key >>> 24);
  return each.map((picture, i) => ({ ...picture, indices: renumbered[i], palette, paletteAlpha }));
}

export function isGrey(picture: Picture): boolean {
  const { rgba } = toRgba(picture);
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at] !== rgba[at + 1] || rgba[at] !== rgba[at + 2]) return false;
  }
  return true;
}

/** The fewest of some bit depths at which a grey picture's levels are all exact. */
export function greyDepth(picture: Picture, depths: readonly number[]): number {
  const { rgba } = toRgba(picture);
  const exactAt = (depth: number): boolean => {
    const step = 255 / ((1 << depth) - 1);
    for (let at = 0; at < rgba.length; at += 4) if (rgba[at] % step !== 0) return false;
    return true;
  };
  return depths.find((depth) => depth >= 8 || exactAt(depth)) ?? 8;
}

/** Refuses a picture that is not grey, or whose greys do not fit `depth` bits. */
export function needGrey(picture: Picture, depth: number, what: string): void {
  if (!isGrey(picture)) throw usage(`${what} cannot hold colours`, { remedy: "choose another colorType" });
  if (depth < 8 && greyDepth(picture, [depth]) !== depth) {
    throw usage(`${what} of ${depth} bits has only ${1 << depth} evenly spaced greys`, { remedy: "raise the depth" });
  }
}
