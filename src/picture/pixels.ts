import {
  type IndexedPicture,
  indexedPicture,
  type Picture,
  placementOf,
  type RgbaPicture,
  rgbaPicture,
  type Size,
} from "./picture.ts";

/** The picture as RGBA: itself if it already is. */
export function toRgba(picture: Picture): RgbaPicture {
  if (picture.kind === "rgba") return picture;
  const { width, height, indices, palette, paletteAlpha, mask } = picture;
  const entries = new Uint8Array(256 * 4);
  palette.subarray(0, 256).forEach((color, i) => {
    entries.set([color >> 16, color >> 8, color, paletteAlpha?.[i] ?? 255], i * 4);
  });
  const words = new Uint32Array(entries.buffer);
  const pixels = new Uint32Array(indices.length);
  for (let i = 0; i < indices.length; i++) pixels[i] = words[indices[i]];
  const rgba = new Uint8Array(pixels.buffer);
  if (mask) for (let i = 0; i < mask.length; i++) if (!mask[i]) rgba[i * 4 + 3] = 0;
  return { ...rgbaPicture(width, height, rgba), ...placementOf(picture) };
}

/** Each pixel as 0xRRGGBB, transparent or not. */
export function colorsOf(picture: Picture): Uint32Array {
  const colors = new Uint32Array(picture.width * picture.height);
  if (picture.kind === "indexed") {
    const { indices, palette } = picture;
    for (let i = 0; i < colors.length; i++) colors[i] = palette[indices[i]];
  } else {
    const { rgba } = picture;
    for (let i = 0, at = 0; i < colors.length; i++, at += 4) {
      colors[i] = (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
    }
  }
  return colors;
}

/** An opaque picture of 0xRRGGBB pixels. */
export function fromColors({ width, height }: Size, colors: Uint32Array): RgbaPicture {
  const rgba = new Uint8Array(width * height * 4);
  for (let i = 0, at = 0; at < rgba.length; i++) {
    rgba[at++] = colors[i] >> 16;
    rgba[at++] = colors[i] >> 8;
    rgba[at++] = colors[i];
    rgba[at++] = 255;
  }
  return rgbaPicture(width, height, rgba);
}

/** Each pixel's opacity, or undefined if all are opaque. */
export function alphaOf(picture: Picture): Uint8Array | undefined {
  if (transparencyOf(picture) === "none") return undefined;
  const { rgba } = toRgba(picture);
  const alpha = new Uint8Array(rgba.length / 4);
  for (let i = 0; i < alpha.length; i++) alpha[i] = rgba[i * 4 + 3];
  return alpha;
}

/** `binary`: pixels are opaque or clear. `full`: some are in between. */
export type Transparency = "none" | "binary" | "full";

export function transparencyOf(picture: Picture): Transparency {
  if (picture.kind === "indexed" && !picture.paletteAlpha) return picture.mask?.includes(0) ? "binary" : "none";
  const { rgba } = toRgba(picture);
  let found: Transparency = "none";
  for (let at = 3, end = rgba.length; at < end; at += 4) {
    if (rgba[at] === 255) continue;
    if (rgba[at] > 0) return "full";
    found = "binary";
  }
  return found;
}

/**
 * The same pixels with a palette, in order of first use, or undefined if that takes more than `maxColors` entries.
 * An indexed picture whose palette is small enough is returned as it is.
 */
export function toIndexed(picture: Picture, maxColors = 256): IndexedPicture | undefined {
  if (picture.kind === "indexed" && picture.palette.length <= maxColors) return picture;
  const { width, height, rgba } = toRgba(picture);
  const indices = new Uint8Array(width * height);
  const seen = new Map<number, number>();
  for (let i = 0, at = 0, last = Number.NaN, index = 0; i < indices.length; i++, at += 4) {
    const key = ((255 - rgba[at + 3]) << 24) | (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
    if (key !== last) {
      last = key;
      index = seen.get(key) ?? seen.size;
      if (index === maxColors) return undefined;
      if (index === seen.size) seen.set(key, index);
    }
    indices[i] = index;
  }
  const palette = Uint32Array.from(seen.keys(), (key) => key & 0xffffff);
  const paletteAlpha = Uint8Array.from(seen.keys(), (key) => 255 - (key >>> 24));
  return {
    ...indexedPicture(width, height, indices, palette),
    ...(paletteAlpha.some((alpha) => alpha < 255) && { paletteAlpha }),
    ...placementOf(picture),
  };
}

/** How many different RGB values the pixels have. */
export function countColors(picture: Picture): number {
  const seen = new Uint8Array(1 << 21);
  let found = 0;
  for (const color of colorsOf(picture)) {
    const bit = 1 << (color & 7);
    if (!(seen[color >> 3] & bit)) found++;
    seen[color >> 3] |= bit;
  }
  return found;
}
