// A picture as each stage of the HAM search wants to see it.
import { type Picture, type RgbaPicture, rgbaPicture } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { Thresholds } from "../../../quantize/patterns.ts";

/**
 * Makes each pixel as opaque as it needs a register. A modify takes care of the channel that differs most from the
 * pixel before, so the need is the difference in the other two.
 */
export function weighByNeed(rgba: Uint8Array): void {
  for (let at = 0, before = 0; at < rgba.length; before = at, at += 4) {
    const red = Math.abs(rgba[at] - rgba[before]);
    const green = Math.abs(rgba[at + 1] - rgba[before + 1]);
    const blue = Math.abs(rgba[at + 2] - rgba[before + 2]);
    const need = red + green + blue - Math.max(red, green, blue);
    rgba[at + 3] = rgba[at + 3] < 128 ? 0 : Math.min(255, 1 + need);
  }
}

/**
 * Rounds every channel to a multiple of `step`, up or down as its threshold says. HAM changes one channel a pixel, so
 * each threshold lasts for three pixels, and the channels take turns to move on to the next.
 */
export function withThresholds(picture: Picture, { side, values }: Thresholds, step: number): RgbaPicture {
  const { width, height } = picture;
  const rgba = new Uint8ClampedArray(toRgba(picture).rgba);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      for (let channel = 0; channel < 3; channel++) {
        const threshold = values[(y % side) * side + (Math.floor((x + channel) / 3) % side)];
        rgba[at + channel] = Math.floor(rgba[at + channel] / step + threshold) * step;
      }
    }
  }
  return rgbaPicture(width, height, new Uint8Array(rgba.buffer));
}
