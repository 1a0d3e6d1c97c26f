import type { Size } from "../../picture/picture.ts";
import type { View } from "./view.ts";

export const ZOOMS = [1, 2, 3, 4, 6, 8, 12, 16] as const;
const LARGEST_FIT = 12;

/**
 * One pixel's size at a zoom of 1. Hires and interlaced pixels always have their nominal shape, in whole screen pixels;
 * `trueAspect` adds the last few per cent.
 */
export function pixelSize(aspect: number, trueAspect: boolean): Size {
  const nominal = 2 ** Math.round(Math.log2(aspect));
  const height = Math.max(1, 1 / nominal);
  return { width: height * (trueAspect ? aspect : nominal), height };
}

export function shownSize({ width, height, aspect }: View, trueAspect: boolean, zoom = 1): Size {
  const pixel = pixelSize(aspect, trueAspect);
  return { width: width * pixel.width * zoom, height: height * pixel.height * zoom };
}

export function exactFit(size: Size, room: Size): number {
  return Math.min(room.width / size.width, room.height / size.height, LARGEST_FIT);
}

/** Rounds a zoom down to a whole number of the display's pixels, if it has that many. */
export function wholeZoom(zoom: number, pixelRatio: number): number {
  const displayPixels = Math.floor(zoom * pixelRatio + 1e-6);
  return displayPixels >= 1 ? displayPixels / pixelRatio : zoom;
}
