import { sameValues } from "../binary/bytes.ts";
import { type IndexedPicture, indexedPicture, type Picture, type Point, rgbaPicture, type Size } from "./picture.ts";
import { toRgba } from "./pixels.ts";

export interface Placed extends Point {
  picture: Picture;
}

/**
 * Copies pictures onto a canvas, cutting what hangs over. The rest is `fill`, or clear without one.
 * The result is indexed, with the same indices, if all the pictures share a palette.
 */
export function compose(size: Size, parts: readonly Placed[], fill?: number): Picture {
  const pictures = parts.map(({ picture }) => picture);
  const indexed = sharePalette(pictures) ? composeIndexed(size, parts, pictures, fill) : undefined;
  if (indexed) return indexed;
  const rgba = new Uint8Array(size.width * size.height * 4);
  if (fill !== undefined) {
    new Uint32Array(rgba.buffer).fill(new Uint32Array(Uint8Array.of(fill >> 16, fill >> 8, fill, 255).buffer)[0]);
  }
  for (const part of parts) copyRows(rgba, size, toRgba(part.picture).rgba, part, 4);
  return rgbaPicture(size.width, size.height, rgba);
}

export function sharePalette(pictures: readonly Picture[]): pictures is readonly IndexedPicture[] {
  const [first] = pictures;
  if (first?.kind !== "indexed") return false;
  return pictures.every(
    (picture) =>
      picture.kind === "indexed" &&
      sameValues(picture.palette, first.palette) &&
      sameValues(picture.paletteAlpha ?? [], first.paletteAlpha ?? []),
  );
}

function composeIndexed(
  size: Size,
  parts: readonly Placed[],
  pictures: readonly IndexedPicture[],
  fill: number | undefined,
): IndexedPicture | undefined {
  const { paletteAlpha } = pictures[0];
  let { palette } = pictures[0];
  let background = palette.findIndex((color, i) =>
    fill === undefined ? paletteAlpha?.[i] === 0 : color === fill && (paletteAlpha?.[i] ?? 255) === 255,
  );
  if (background < 0 && fill !== undefined) {
    if (palette.length >= 256) return undefined;
    background = palette.length;
    palette = Uint32Array.of(...palette, fill);
  }
  const indices = new Uint8Array(size.width * size.height).fill(Math.max(background, 0));
  const mask = new Uint8Array(indices.length).fill(background < 0 ? 0 : 1);
  pictures.forEach((picture, i) => {
    copyRows(indices, size, picture.indices, parts[i], 1);
    copyRows(mask, size, picture.mask ?? new Uint8Array(picture.indices.length).fill(1), parts[i], 1);
  });
  return {
    ...indexedPicture(size.width, size.height, indices, palette),
    ...(paletteAlpha && { paletteAlpha }),
    ...(mask.includes(0) && { mask }),
  };
}

function copyRows(
  canvas: Uint8Array,
  size: Size,
  source: Uint8Array,
  { picture, x, y }: Placed,
  channels: number,
): void {
  const [left, right] = [Math.max(0, -x), Math.min(picture.width, size.width - x)];
  if (left >= right) return;
  for (let row = Math.max(0, -y); row < Math.min(picture.height, size.height - y); row++) {
    const start = row * picture.width;
    const pixels = source.subarray((start + left) * channels, (start + right) * channels);
    canvas.set(pixels, ((y + row) * size.width + x + left) * channels);
  }
}
