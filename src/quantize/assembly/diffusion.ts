// Error diffusion in linear light. Each pixel aims at its best mixture and not at its source, so the error that no
// colour could make up for is never passed on, and cannot bleed.
import { allowed, rowStart, width } from "./canvas";
import { toneCosts } from "./costs";
import { contrasts, findMixture, mixedLight, partCount, partEntries, pixelSlope } from "./mixture";
import { choiceColumns, choiceEntries, choicesOf, columnOf, entryLight, openChoices, paint } from "./palette";
import { add, all, barred, HUGE, lower, lowest, sub, tagged, tagOf, times } from "./vector";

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
    const entry = closestToAim(at, aim);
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

function closestToAim(at: i32, aim: v128): i32 {
  const choices = choicesOf(partEntries[0]);
  let best = all(HUGE);
  for (let open = openChoices(at), group = 0; open; open >>= 4, group++) {
    if (!(open & 15)) continue;
    const column = columnOf(choices, group);
    const error = toneCosts(
      choiceColumns[column],
      choiceColumns[column + 1],
      choiceColumns[column + 2],
      aim,
      pixelSlope,
      all(0),
      all(1),
    );
    const contrast = times(contrasts[group], 2);
    best = lower(best, tagged(add(add(error, contrast), barred(open)), group * 4));
  }
  return choiceEntries[choices + tagOf(lowest(best))];
}
