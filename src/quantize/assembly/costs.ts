// The two parts of what a colour costs at a pixel, for one colour and for four at a time.
import { lightnessOf, redGreenOf, yellowBlueOf } from "./color";
import { add, all, allFirst, allFourth, allSecond, allThird, dot, first, mul, sub, sumOfSquares, total } from "./vector";

let linear = all(0);
let lightnessSquared = all(0);

/** How much a pixel's distance from its source counts, beside the tone error. */
export function setMissWeight(weight: f32, grainWeight: f32): void {
  linear = all(weight);
  lightnessSquared = all(grainWeight);
}

export function missWeight(): f32 {
  return first(linear);
}

/** The eye picks out a lone light or dark dot long before a dot of another hue, so lightness counts again, squared. */
export function missCosts(l: v128, a: v128, b: v128): v128 {
  return add(mul(f32x4.sqrt(sumOfSquares(l, a, b)), linear), mul(mul(l, l), lightnessSquared));
}

export function missCost(lab: v128, wanted: v128): f32 {
  const apart = sub(lab, wanted);
  const squares = mul(apart, apart);
  return sqrt<f32>(total(squares)) * first(linear) + first(squares) * first(lightnessSquared);
}

/** For four colours whose L, a and b start at `columns[at]`. */
export function missCostsAt(columns: StaticArray<v128>, at: i32, wanted: v128): v128 {
  return missCosts(sub(columns[at], allFirst(wanted)), sub(columns[at + 1], allSecond(wanted)), sub(columns[at + 2], allThird(wanted)));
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
