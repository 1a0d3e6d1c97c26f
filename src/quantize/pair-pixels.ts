import { fromLinear, TO_LINEAR } from "../picture/color.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "../picture/picture.ts";
import { toRgba } from "../picture/pixels.ts";

/** Joins each two pixels across into one, in linear light. A clear pixel gives way to an opaque one. */
export function pairPixels(picture: Picture): RgbaPicture {
  const { width, height, rgba } = toRgba(picture);
  const pairs = Math.ceil(width / 2);
  const paired = new Uint8Array(pairs * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x += 2, to += 4) {
      let left = (y * width + x) * 4;
      let right = x + 1 < width ? left + 4 : left;
      if (rgba[left + 3] < 128) left = right;
      else if (rgba[right + 3] < 128) right = left;
      for (let channel = 0; channel < 3; channel++) {
        const a = rgba[left + channel];
        const b = rgba[right + channel];
        paired[to + channel] = a === b ? a : fromLinear((TO_LINEAR[a] + TO_LINEAR[b]) / 2);
      }
      paired[to + 3] = rgba[left + 3];
    }
  }
  return rgbaPicture(pairs, height, paired);
}
