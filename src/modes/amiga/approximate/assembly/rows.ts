// The ways of dithering a HAM row. Each says what the beam search is to count as error.

import {
  allowed,
  indices,
  rowStart,
  shown,
  source,
  sourceLab,
  stride,
  width,
} from "../../../../quantize/assembly/canvas";
import { curve, lightOf, slopeAt } from "../../../../quantize/assembly/color";
import { entries } from "../../../../quantize/assembly/palette";
import { gain, overlap, pull, shiftOf, spreadChange } from "../../../../quantize/assembly/tone";
import { wishFor } from "../../../../quantize/assembly/tuning";
import { add, all, times } from "../../../../quantize/assembly/vector";
import { coupling, findValues, limited } from "./beam";
import { colorAfter, dataBits, show } from "./hold";

/** Clear pixels are free, so they aim at the next opaque one and have its colour ready. */
export function fillClearPixels(y: i32): void {
  for (let start = rowStart(y), at = start + width - 2; at >= start; at--) {
    if (allowed[at]) continue;
    source[at] = source[at + 1];
    sourceLab[at] = sourceLab[at + 1];
    shown[at] = shown[at + 1];
  }
}

/** Counts the tone error as last measured, with the other rows as they are. If none was measured, only misses count. */
export function searchRow(y: i32): void {
  for (let away = 0; away < 4; away++) coupling[away] = overlap(away, 0);
  findValues(y, false);
  for (let at = rowStart(y), end = at + width, color = entries[0]; at < end; at++) {
    color = colorAfter(color, indices[at]);
    spreadChange(at, lightOf(color));
    show(at, color);
  }
}

/** Three rows of five, as in the quantiser's diffusion. */
const shares = new StaticArray<f32>(15);

export function sharesAddress(): usize {
  return changetype<usize>(shares);
}

/** The errors for the rows below are kept in `pull`, which must start clear. */
export function diffuseRow(y: i32): void {
  const start = rowStart(y);
  coupling[0] = all(1);
  coupling[1] = all(shares[3]);
  coupling[2] = all(shares[4]);
  coupling[3] = all(0);
  for (let at = start; at < start + width; at++) gain[at] = slopeAt(curve(shown[at]));
  findValues(y, true);
  for (let at = start, color = entries[0]; at < start + width; at++) {
    color = colorAfter(color, indices[at]);
    const error = limited(add(shiftOf(at, lightOf(color)), pull[at]));
    for (let share = 3; share < 15; share++) {
      const to = at + (share / 5) * stride + (share % 5) - 2;
      pull[to] = add(pull[to], times(error, shares[share]));
    }
    show(at, color);
  }
}

export function clearErrors(): void {
  for (let at = 0; at < pull.length; at++) pull[at] = all(0);
}

/** Draws each register towards the pixels that take it. */
export function wishRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++)
    if (!(indices[at] >> u8(dataBits))) wishFor(at, indices[at]);
}
