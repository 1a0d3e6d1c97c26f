import type { Task } from "../../core/task.ts";
import { grey } from "../../picture/color.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Size } from "../../picture/picture.ts";

export const DEEP_SAMPLES_LOSS = "samples of more than 8 bits are rounded to 8";

/** The nearest 8-bit level to a 16-bit one. */
export function toByte(level: number): number {
  return ((level + 128) / 257) | 0;
}

export function levelsOf(color: number): number[] {
  return [color >> 16, (color >> 8) & 255, color & 255];
}

/** Colours stored as red, green and blue bytes. */
export function paletteFromRgb(bytes: Uint8Array): Palette {
  const length = Math.floor(bytes.length / 3);
  return Uint32Array.from({ length }, (_, i) => (bytes[i * 3] << 16) | (bytes[i * 3 + 1] << 8) | bytes[i * 3 + 2]);
}

/** Red, green and blue bytes, padded with black to `entries`. */
export function paletteToRgb(palette: Palette, entries = palette.length): Uint8Array {
  return Uint8Array.from({ length: entries * 3 }, (_, i) => (palette[Math.floor(i / 3)] ?? 0) >> (16 - 8 * (i % 3)));
}

export function greyRamp(entries: number): Palette {
  return Uint32Array.from({ length: entries }, (_, i) => grey(Math.round((i * 255) / (entries - 1))));
}

export function highestIndex(indices: Uint8Array): number {
  let highest = 0;
  for (let i = 0; i < indices.length; i++) if (indices[i] > highest) highest = indices[i];
  return highest;
}

/** An indexed picture whose palette is padded with black, and a warning, if pixels point beyond it. */
export function checkedIndexed(
  { width, height }: Size,
  indices: Uint8Array,
  palette: Palette,
  task: Task,
): IndexedPicture {
  const entries = palette.length >= 256 ? 256 : highestIndex(indices) + 1;
  if (entries <= palette.length) return indexedPicture(width, height, indices, palette);
  task.warn(`some pixels lie beyond the palette of ${palette.length} and are shown black`);
  const padded = new Uint32Array(entries);
  padded.set(palette);
  return indexedPicture(width, height, indices, padded);
}

/** The first of some bit depths that has room for `entries` values. */
export function smallestDepth(entries: number, depths: readonly number[] = [1, 2, 4, 8]): number {
  return depths.find((depth) => entries <= 1 << depth) ?? 8;
}
