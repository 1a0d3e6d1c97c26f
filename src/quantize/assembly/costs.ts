// The two parts of what a colour costs at a pixel, for one colour and for four at a time.
import { lightnessOf, redGreenOf, yellowBlueOf } from "./color";
import { add, all, allFirst, allFourth, allSecond, allThird, dot, first, mul, sub, sumOfSquares } from "./vector";

/** How much an error of lightness counts again in the tone error, so that shading outlives a hue that is out of reach. */
export const LIGHTNESS_TONE: f32 = 0.6;

let linear = all(0);
let quadratic = all(0);
let lightnessQuadratic = all(0);

/** What a pixel's distance from its source costs, beside a unit of tone error: see `MissWeights`. */
export function setMissWeights(ofDistance: f32, ofSquare: f32, ofLightnessSquare: f32): void {
  linear = all(ofDistance);
  quadratic = all(ofSquare);
  lightnessQuadratic = all(ofLightnessSquare);
}

export function missCosts(l: v128, a: v128, b: v128): v128 {
  const squares = sumOfSquares(l, a, b);
  return add(add(mul(f32x4.sqrt(squares), linear), mul(squares, quadratic)), mul(mul(l, l), lightnessQuadratic));
}

export function missCost(lab: v128, wanted: v128): f32 {
  const apart = sub(lab, wanted);
  return first(missCosts(apart, allSecond(apart), allThird(apart)));
}

/** The weight of the square of the distance that has the same slope as the cost there. */
export function missStiffness(apart: f32): f32 {
  return first(linear) / (2 * apart + 0.5) + first(quadratic);
}

/** For four colours whose L, a and b start at `columns[at]`. */
export function missCostsAt(columns: StaticArray<v128>, at: i32, wanted: v128): v128 {
  return missCosts(
    sub(columns[at], allFirst(wanted)),
    sub(columns[at + 1], allSecond(wanted)),
    sub(columns[at + 2], allThird(wanted)),
  );
}

/** The quadratic of tone.ts, for going from the light `from` to four others. */
export function toneCosts(x: v128, y: v128, z: v128, from: v128, scale: v128, slope: v128, bend: v128): v128 {
  const rise = sub(y, allSecond(from));
  const curvedY = mul(rise, allSecond(scale));
  const l = lightnessOf(mul(rise, allFourth(scale)));
  const a = redGreenOf(mul(sub(x, allFirst(from)), allFirst(scale)), curvedY);
  const b = yellowBlueOf(curvedY, mul(sub(z, allThird(from)), allThird(scale)));
  const along = dot(l, a, b, slope);
  return add(add(along, along), mul(sumOfSquares(l, a, b), bend));
}
