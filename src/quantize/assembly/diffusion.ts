// Error diffusion in linear light. Each pixel aims at its best mixture and not at its source, so the error that no
// colour could make up for is never passed on, and cannot bleed.
import { allowed, rowStart, width } from "./canvas";
import { opponents } from "./color";
import { findMixture, mixedLight, partCount, partEntries, partShares, pixelSlope } from "./mixture";
import { entryLight, paint } from "./palette";
import { add, all, HUGE, mul, squared, sub, times } from "./vector";

const REACH = 2;
const ROWS = 3;

/** The share of a pixel's error for each of five columns around it, on its own row and the next two. */
const shares = new StaticArray<f32>(ROWS * 5);
let errors = new StaticArray<v128>(0);

export function openDiffusion(): usize {
  errors = new StaticArray<v128>(ROWS * (width + 2 * REACH));
  return changetype<usize>(shares);
}

function errorRow(pictureY: i32): i32 {
  return (pictureY % ROWS) * (width + 2 * REACH) + REACH;
}

/** Rows run to and fro, which breaks up worms. */
export function diffuseRow(y: i32, pictureY: i32): void {
  const step = pictureY & 1 ? -1 : 1;
  const here = errorRow(pictureY);
  const next = errorRow(pictureY + 1);
  const last = errorRow(pictureY + 2);
  for (let x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
    const at = rowStart(y) + x;
    if (!allowed[at]) continue;
    findMixture(at, 1);
    if (partCount === 1) {
      paint(at, partEntries[0]);
      continue;
    }
    const aim = add(mixedLight, errors[here + x]);
    const entry = closestPart(aim);
    paint(at, entry);
    const error = sub(aim, entryLight[entry]);
    for (let column = 0, to = x - REACH * step; column < 5; column++, to += step) {
      errors[here + to] = add(errors[here + to], times(error, shares[column]));
      errors[next + to] = add(errors[next + to], times(error, shares[5 + column]));
      errors[last + to] = add(errors[last + to], times(error, shares[10 + column]));
    }
  }
  for (let x = -REACH; x < width + REACH; x++) errors[here + x] = all(0);
}

/** Any other colour would be a stray dot. */
function closestPart(aim: v128): i32 {
  let best = 0;
  let bestError = HUGE;
  for (let part = 0; part < partCount; part++) {
    const error = squared(opponents(mul(pixelSlope, sub(entryLight[partEntries[part]], aim))));
    if (error < bestError && partShares[part] > 0) {
      best = partEntries[part];
      bestError = error;
    }
  }
  return best;
}
