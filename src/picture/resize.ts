import { fromLinear, TO_LINEAR } from "./color.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "./picture.ts";
import { toRgba } from "./pixels.ts";

interface Taps {
  first: number;
  weights: Float32Array;
}

/** Shrinking averages the area that a new pixel covers; enlarging blends the two nearest pixels. */
function tapsAlong(from: number, to: number): Taps[] {
  const step = from / to;
  return Array.from({ length: to }, (_, i) => {
    const start = step >= 1 ? i * step : Math.min(Math.max((i + 0.5) * step - 0.5, 0), from - 1);
    const end = Math.min(start + Math.max(step, 1), from);
    const first = Math.floor(start);
    const weights = new Float32Array(Math.ceil(end) - first);
    for (let k = 0; k < weights.length; k++) {
      weights[k] = (Math.min(end, first + k + 1) - Math.max(start, first + k)) / (end - start);
    }
    return { first, weights };
  });
}

/** Resamples in linear light, weighted by opacity. It works a row at a time, so a huge source costs no extra memory. */
export function resizeSmooth(picture: Picture, width: number, height: number): RgbaPicture {
  const source = toRgba(picture).rgba;
  const across = tapsAlong(picture.width, width);
  const rgba = new Uint8Array(width * height * 4);
  const row = new Float32Array(picture.width * 4);
  tapsAlong(picture.height, height).forEach(({ first, weights }, y) => {
    row.fill(0);
    for (let k = 0; k < weights.length; k++) addRow(row, source, (first + k) * row.length, weights[k]);
    writeRow(rgba, y * width * 4, row, across);
  });
  return rgbaPicture(width, height, rgba);
}

function addRow(sum: Float32Array, source: Uint8Array, from: number, weight: number): void {
  for (let at = 0; at < sum.length; at += 4, from += 4) {
    const cover = (weight * source[from + 3]) / 255;
    sum[at] += TO_LINEAR[source[from]] * cover;
    sum[at + 1] += TO_LINEAR[source[from + 1]] * cover;
    sum[at + 2] += TO_LINEAR[source[from + 2]] * cover;
    sum[at + 3] += cover;
  }
}

function writeRow(rgba: Uint8Array, to: number, row: Float32Array, across: readonly Taps[]): void {
  for (const { first, weights } of across) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let cover = 0;
    for (let k = 0, at = first * 4; k < weights.length; k++, at += 4) {
      red += row[at] * weights[k];
      green += row[at + 1] * weights[k];
      blue += row[at + 2] * weights[k];
      cover += row[at + 3] * weights[k];
    }
    if (cover > 0) {
      rgba[to] = fromLinear(red / cover);
      rgba[to + 1] = fromLinear(green / cover);
      rgba[to + 2] = fromLinear(blue / cover);
      rgba[to + 3] = Math.round(cover * 255);
    }
    to += 4;
  }
}
