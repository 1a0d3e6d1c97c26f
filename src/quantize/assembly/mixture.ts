// Finds the few allowed colours, and their shares, whose mixed light looks most like one pixel.
import { source, sourceLab } from "./canvas";
import { curve, lightnessOf, lightOf, opponents, redGreenOf, slopeAt, yellowBlueOf } from "./color";
import { knob } from "./knobs";
import {
  choiceColumns,
  choiceEntries,
  choicesOf,
  entryLab,
  entryLight,
  GROUP,
  nearestAllowed,
  openChoices,
  squaredDistances,
} from "./palette";
import {
  add,
  all,
  allFirst,
  allSecond,
  allThird,
  barred,
  div,
  HUGE,
  higher,
  laneAt,
  lower,
  lowest,
  mul,
  squared,
  sub,
  sumOfSquares,
  tagged,
  tagOf,
  times,
} from "./vector";

const MOST_PARTS = 4;

export let partCount = 0;
/** The nearest colour comes first. */
export const partEntries = new StaticArray<i32>(MOST_PARTS);
export const partShares = new StaticArray<f32>(MOST_PARTS);
export let mixedLight = all(0);
/** Turns a small difference of light near the pixel's colour into one of curved light. */
export let pixelSlope = all(0);

const steps = new StaticArray<v128>(4);

/** Starts from the nearest colour, and moves towards whichever other one helps most (the Frank-Wolfe method). */
export function findMixture(at: i32): void {
  const CONTRAST_COST = knob(0);
  const lab = sourceLab[at];
  const light = lightOf(source[at]);
  const slope = slopeAt(curve(light));
  const nearest = nearestAllowed(at);
  const choices = choicesOf(nearest);
  let mixed = entryLight[nearest];
  let spread = squared(sub(entryLab[nearest], lab));
  let count = 1;
  partEntries[0] = nearest;
  partShares[0] = 1;
  for (; count < MOST_PARTS && spread > 0; count++) {
    const error = opponents(mul(slope, sub(mixed, light)));
    let best = all(HUGE);
    for (let open = openChoices(at), group = 0; open; open >>= 4, group++) {
      if (!(open & 15)) continue;
      const column = ((choices >> 2) + group) * GROUP;
      const x = mul(sub(choiceColumns[column], allFirst(mixed)), allFirst(slope));
      const y = mul(sub(choiceColumns[column + 1], allSecond(mixed)), allSecond(slope));
      const z = mul(sub(choiceColumns[column + 2], allThird(mixed)), allThird(slope));
      const l = lightnessOf(y);
      const a = redGreenOf(x, y);
      const b = yellowBlueOf(y, z);
      const along = add(add(mul(l, allFirst(error)), mul(a, allSecond(error))), mul(b, allThird(error)));
      const descent = sub(
        times(sub(all(spread), squaredDistances(choiceColumns, column + 3, lab)), CONTRAST_COST / 2),
        along,
      );
      const length = add(sumOfSquares(l, a, b), all(1e-4));
      const step = lower(higher(div(descent, length), all(0)), all(1));
      steps[group] = step;
      const change = mul(step, sub(mul(step, length), add(descent, descent)));
      best = lower(best, tagged(add(change, barred(open)), group * 4));
    }
    const change = lowest(best);
    if (change > -0.01) break;
    const step = laneAt(steps, tagOf(change));
    const entry = i32(choiceEntries[choices + tagOf(change)]);
    for (let part = 0; part < count; part++) partShares[part] *= 1 - step;
    partEntries[count] = entry;
    partShares[count] = step;
    mixed = add(mixed, times(sub(entryLight[entry], mixed), step));
    spread += (squared(sub(entryLab[entry], lab)) - spread) * step;
  }
  partCount = count;
  mixedLight = mixed;
  pixelSlope = slope;
}
