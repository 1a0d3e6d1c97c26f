import { fromLinear, TO_LINEAR } from "../picture/color.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "../picture/picture.ts";
import { toRgba } from "../picture/pixels.ts";

/** Joins each two pixels across into one, in linear light. A clear pixel gives way to an opaque one. */
export function pairPixels(picture: Picture): RgbaPicture {
  const { width, height, rgba } = toRgba(picture);
  const pairs = Math.ceil(width / 2);
  const paired = new Uint8Array(pairs * height * 4);
  // The mean of each two levels, worked out on first use.
  const means = new Uint8Array(256 * 256);
  for (let y = 0; y < height; y++) {
    pairRow(rgba.subarray(y * width * 4, (y + 1) * width * 4), paired.subarray(y * pairs * 4), means);
  }
  return rgbaPicture(pairs, height, paired);
}

function pairRow(row: Uint8Array, paired: Uint8Array, means: Uint8Array): void {
  for (let from = 0, to = 0; from < row.length; from += 8, to += 4) {
    let left = from;
    let right = from + 4 < row.length ? from + 4 : from;
    if (row[left + 3] < 128) left = right;
    else if (row[right + 3] < 128) right = left;
    for (let channel = 0; channel < 3; channel++) {
      const a = row[left + channel];
      const b = row[right + channel];
      if (a !== b) means[a * 256 + b] ||= fromLinear((TO_LINEAR[a] + TO_LINEAR[b]) / 2);
      paired[to + channel] = a === b ? a : means[a * 256 + b];
    }
    paired[to + 3] = row[left + 3];
  }
}
