// Moves the registers of a dithered picture to where its pixels, as they lie, would have them.
import { allowed, indices, rowStart, sourceLab, width } from "./canvas";
import { curve, distance, gradientToCurved, gradientToLab, slopeAt } from "./color";
import { missStiffness } from "./costs";
import { entryLab, entryLight } from "./palette";
import { wish } from "./registers";
import { gain, pull } from "./tone";
import { all, allSecond, div, first, mul, sub, times } from "./vector";

/** About how much of the blur around a pixel comes from pixels of its own colour, which all move with it. */
const SHARED_BLUR: f32 = 0.5;

/** Each pixel wishes its colour nearer to its source, and against the pull of the tone error. */
export function wishRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) if (allowed[at]) wishFor(at, indices[at]);
}

export function wishFor(at: i32, entry: i32): void {
  wish(entry, sourceLab[at], missStiffness(distance(entryLab[entry], sourceLab[at])));
  const scale = div(gain[at], slopeAt(curve(entryLight[entry])));
  const gradient = gradientToLab(mul(gradientToCurved(pull[at]), scale), all(1));
  const stiffness = first(allSecond(mul(scale, scale))) * SHARED_BLUR;
  wish(entry, sub(entryLab[entry], times(gradient, 1 / stiffness)), stiffness);
}
