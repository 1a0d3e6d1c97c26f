import type { Picture } from "../picture/picture.ts";
import { rgbaRows } from "./bands.ts";

/** Shorter runs of one colour happen in any photo. */
const SHORTEST_RUN = 6;
const MOST_ROWS = 512;

/** The colours of flat areas that each cover at least a share of some pictures, the largest first. */
export function flatColors(pictures: readonly Picture[], leastShare: number): number[] {
  const areas = new Map<number, number>();
  const step = Math.ceil(pictures.reduce((rows, { height }) => rows + height, 0) / MOST_ROWS);
  let seen = 0;
  for (const picture of pictures) {
    const { width, height } = picture;
    const row = new Uint8Array(width * 4);
    const pixels = new Int32Array(row.buffer);
    for (let y = 0; y < height; y += step, seen += width) {
      row.set(rgbaRows(picture, y, 1));
      for (let start = 0, end = 1; start < width; start = end++) {
        while (end < width && pixels[end] === pixels[start]) end++;
        if (end - start < SHORTEST_RUN || row[start * 4 + 3] < 128) continue;
        const color = (row[start * 4] << 16) | (row[start * 4 + 1] << 8) | row[start * 4 + 2];
        areas.set(color, (areas.get(color) ?? 0) + end - start);
      }
    }
  }
  const large = [...areas].filter(([, area]) => area >= seen * leastShare);
  return large.sort(([, a], [, b]) => b - a).map(([color]) => color);
}
