import { sameValues } from "../binary/bytes.ts";
import { type Picture, type Rectangle, sameSize } from "./picture.ts";
import { toRgba } from "./pixels.ts";

export interface Difference {
  /** How many pixels differ. With different sizes, every pixel that only one picture has counts. */
  pixels: number;
  sameSize: boolean;
  /** The smallest rectangle around the differing pixels. */
  bounds?: Rectangle;
  /** One byte a pixel over the larger width and height: 1 where they differ. */
  map: Uint8Array;
  width: number;
  height: number;
}

/** Compares what two pictures show. Two clear pixels are the same whatever colour lies under them. */
export function comparePictures(first: Picture, second: Picture, tolerance = 0): Difference {
  if (identical(first, second)) {
    const { width, height } = first;
    return { pixels: 0, sameSize: true, map: new Uint8Array(width * height), width, height };
  }
  const [a, b] = [toRgba(first).rgba, toRgba(second).rgba];
  const [width, height] = [Math.max(first.width, second.width), Math.max(first.height, second.height)];
  const [sharedWidth, sharedHeight] = [Math.min(first.width, second.width), Math.min(first.height, second.height)];
  const map = new Uint8Array(width * height).fill(1);
  for (let y = 0; y < sharedHeight; y++) {
    for (let x = 0, i = y * first.width * 4, j = y * second.width * 4; x < sharedWidth; x++, i += 4, j += 4) {
      let apart = Math.abs(a[i + 3] - b[j + 3]);
      if (a[i + 3] | b[j + 3]) for (let c = 0; c < 3; c++) apart = Math.max(apart, Math.abs(a[i + c] - b[j + c]));
      if (apart <= tolerance) map[y * width + x] = 0;
    }
  }
  return { ...measureMap(map, width), sameSize: sameSize(first, second), map, width, height };
}

/** The usual case, and far quicker to tell than where pictures differ. */
function identical(a: Picture, b: Picture): boolean {
  if (a === b) return true;
  if (!sameSize(a, b)) return false;
  if (a.kind === "rgba" || b.kind === "rgba") return sameValues(toRgba(a).rgba, toRgba(b).rgba);
  const parts = ["palette", "paletteAlpha", "mask", "indices"] as const;
  return parts.every((part) => sameValues(a[part] ?? [], b[part] ?? []));
}

/** Counts the non-zero bytes of a map and finds the rectangle around them. */
export function measureMap(map: Uint8Array, width: number): { pixels: number; bounds?: Rectangle } {
  let [pixels, left, right, top, bottom] = [0, width, 0, -1, 0];
  for (let i = 0; i < map.length; i++) {
    if (!map[i]) continue;
    pixels++;
    bottom = Math.floor(i / width);
    if (top < 0) top = bottom;
    left = Math.min(left, i % width);
    right = Math.max(right, i % width);
  }
  return pixels
    ? { pixels, bounds: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 } }
    : { pixels };
}
