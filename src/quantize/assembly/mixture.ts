// Finds the few allowed colours, and their shares, whose mixed light looks most like one pixel.
import { allowed, rowStart, shown, source, sourceLab, width } from "./canvas";
import { curve, lightnessOf, lightOf, opponents, redGreenOf, slopeBetween, yellowBlueOf } from "./color";
import { missCost, missCostsAt } from "./costs";
import { knob } from "./knobs";
import { choiceColumns, choiceEntries, choicesOf, entryCurved, entryLab, entryLight, GROUP, nearestAllowed, openChoices } from "./palette";
import { add, all, allFirst, allSecond, allThird, barred, div, dot, higher, HUGE, laneAt, lower, lowest, mul, sub, sumOfSquares, tagged, tagOf, times } from "./vector";

const MOST_PARTS = 4;

export let partCount = 0;
/** The nearest colour comes first. */
export const partEntries = new StaticArray<i32>(MOST_PARTS);
export const partShares = new StaticArray<f32>(MOST_PARTS);
export let mixedLight = all(0);
/** Turns a small difference of light near the pixel's colour into one of curved light. */
export let pixelSlope = all(0);

const steps = new StaticArray<v128>(4);

/** Makes differences of light look as they do between a colour and an entry, but with more weight on lightness. */
export function slopeTowards(entry: i32, light: v128): v128 {
  return mul(slopeBetween(curve(light), entryCurved[entry]), f32x4(1, 1, 1, knob(22)));
}

/** Shows each pixel's mixture: the nearest that the picture can come to its source. */
export function mixRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) {
    if (!allowed[at]) continue;
    findMixture(at);
    shown[at] = add(shown[at], times(sub(mixedLight, shown[at]), knob(21)));
  }
}

/** Starts from the nearest colour, and moves towards whichever other one helps most (the Frank-Wolfe method). */
export function findMixture(at: i32): void {
  const CONTRAST_COST = knob(0);
  const lab = sourceLab[at];
  const light = lightOf(source[at]);
  const nearest = nearestAllowed(at);
  const slope = slopeTowards(nearest, light);
  const choices = choicesOf(nearest);
  let mixed = entryLight[nearest];
  let spread = missCost(entryLab[nearest], lab);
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
      const l = lightnessOf(times(y, knob(22)));
      const a = redGreenOf(x, y);
      const b = yellowBlueOf(y, z);
      const along = dot(l, a, b, error);
      const descent = sub(
        times(sub(all(spread), missCostsAt(choiceColumns, column + 3, lab)), CONTRAST_COST / 2),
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
    spread += (missCost(entryLab[entry], lab) - spread) * step;
  }
  partCount = count;
  mixedLight = mixed;
  pixelSlope = slope;
}
