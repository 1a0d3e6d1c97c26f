// What a search minimises: each pixel's tone error (its CIELAB distance from the source after both are blurred in
// linear light) plus the cost of its own miss.
//
// `measure` fits a quadratic to the tone error around the present result. Changing a pixel's light by d then costs
//   shift . (2 pull + overlap(0, 0) shift),   where shift = opponents(gain * d),
// and adds overlap * shift to the pull of the pixels around it.
import { blurRow, DOWN, openBlur, tapsAcross } from "./blur";
import { height, misses, newPlane, rowStart, shown, stride, width } from "./canvas";
import { curve, gradientToCurved, gradientToLab, labOfLight, opponents, slopeAt } from "./color";
import { LIGHTNESS_TONE } from "./costs";
import { add, all, allFourth, div, first, mul, squared, sub, times } from "./vector";

export const SPREAD = 3;
const SPAN = 2 * SPREAD + 1;
/** The blur folds back at an edge, so a pixel there overlaps with its own reflection. */
const EDGE_GAIN: f32 = 1.33;

export let gain = new StaticArray<v128>(0);
export let pull = new StaticArray<v128>(0);
let blurredSource = new StaticArray<v128>(0);
let gradients = new StaticArray<v128>(0);
let curvatures = new StaticArray<v128>(0);
let line = new StaticArray<v128>(0);
const overlaps = new StaticArray<v128>(SPAN * SPAN);

const downSquares = DOWN.squares();
let acrossSquares = downSquares;

/** The mean tone error at the last measure. */
let meanTone: f32 = 0;

export function openTone(): void {
  openBlur();
  gain = newPlane<v128>();
  pull = newPlane<v128>();
  blurredSource = newPlane<v128>();
  gradients = newPlane<v128>();
  curvatures = newPlane<v128>();
  line = new StaticArray<v128>(width);
  acrossSquares = tapsAcross().squares();
  for (let i = 0; i < SPAN * SPAN; i++) {
    overlaps[i] = all(tapsAcross().overlap((i % SPAN) - SPREAD) * DOWN.overlap(i / SPAN - SPREAD));
  }
}

export function overlap(across: i32, down: i32): v128 {
  return overlaps[(down + SPREAD) * SPAN + across + SPREAD];
}

/** Call while the canvas still shows its source. */
export function rememberSource(): void {
  for (let y = 0; y < height; y++) rememberRow(y);
  meanTone = 0;
}

function rememberRow(y: i32): void {
  blurRow(shown, y, tapsAcross(), DOWN, line, 0);
  for (let x = 0, at = rowStart(y); x < width; x++, at++) blurredSource[at] = labOfLight(line[x]);
}

/** Fits the quadratic anew. */
export function measure(): void {
  // The first fit needs the size of the errors, which only a comparison can tell.
  if (meanTone === 0) compareAll();
  compareAll();
  for (let y = 0; y < height; y++) fitRow(y);
}

export function meanCost(): f32 {
  let miss: f32 = 0;
  for (let y = 0; y < height; y++) miss += missesOfRow(y);
  compareAll();
  return meanTone + miss / f32(width * height);
}

function compareAll(): void {
  const softness = meanTone + 0.05;
  let tone: f32 = 0;
  for (let y = 0; y < height; y++) tone += compareRow(y, softness * softness);
  meanTone = tone / f32(width * height);
}

function missesOfRow(y: i32): f32 {
  let sum: f32 = 0;
  for (let at = rowStart(y), end = at + width; at < end; at++) sum += misses[at];
  return sum;
}

/** A distance is a cone, which no quadratic fits at its tip: `softening` rounds the tip off. */
function compareRow(y: i32, softening: f32): f32 {
  blurRow(shown, y, tapsAcross(), DOWN, line, 0);
  let sum: f32 = 0;
  for (let x = 0, at = rowStart(y); x < width; x++, at++) {
    const curved = curve(line[x]);
    const error = sub(opponents(curved), blurredSource[at]);
    const size = squared(error);
    const slope = slopeAt(curved);
    const lightness = first(error);
    // The fourth lane makes lightness, which is weighed once more by itself.
    const sizes = f32x4.sqrt(add(f32x4.replace_lane(all(size), 3, lightness * lightness), all(softening)));
    const weights = div(f32x4(0.5, 0.5, 0.5, 0.5 * LIGHTNESS_TONE), sizes);
    const weighted = mul(slope, f32x4.replace_lane(weights, 3, first(add(weights, allFourth(weights)))));
    gradients[at] = mul(gradientToCurved(error), weighted);
    curvatures[at] = mul(slope, weighted);
    sum += sqrt<f32>(size) + LIGHTNESS_TONE * abs(lightness);
  }
  return sum;
}

function fitRow(y: i32): void {
  const start = rowStart(y);
  const end = start + width;
  blurRow(curvatures, y, acrossSquares, downSquares, gain, start);
  blurRow(gradients, y, tapsAcross(), DOWN, pull, start);
  const rowGain: f32 = y === 0 || y === height - 1 ? EDGE_GAIN : 1;
  for (let at = start; at < end; at++) {
    gain[at] = times(f32x4.sqrt(gain[at]), at === start || at === end - 1 ? rowGain * EDGE_GAIN : rowGain);
    pull[at] = gradientToLab(pull[at], gain[at]);
  }
}

export function shiftOf(at: i32, light: v128): v128 {
  return opponents(mul(gain[at], sub(light, shown[at])));
}

/** Tells the pixels around that one is about to show another light. */
export function spreadChange(at: i32, light: v128): void {
  const shift = shiftOf(at, light);
  const step = usize(stride) << 4;
  let to = changetype<usize>(pull) + ((at - SPREAD * stride - SPREAD) << 4);
  let from = changetype<usize>(overlaps);
  for (let row = 0; row < SPAN; row++, to += step, from += SPAN << 4) {
    // The hottest loop of a search, so it is written out.
    v128.store(to, add(v128.load(to), mul(shift, v128.load(from))));
    v128.store(to, add(v128.load(to, 16), mul(shift, v128.load(from, 16))), 16);
    v128.store(to, add(v128.load(to, 32), mul(shift, v128.load(from, 32))), 32);
    v128.store(to, add(v128.load(to, 48), mul(shift, v128.load(from, 48))), 48);
    v128.store(to, add(v128.load(to, 64), mul(shift, v128.load(from, 64))), 64);
    v128.store(to, add(v128.load(to, 80), mul(shift, v128.load(from, 80))), 80);
    v128.store(to, add(v128.load(to, 96), mul(shift, v128.load(from, 96))), 96);
  }
}
