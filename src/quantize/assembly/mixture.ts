// Finds the few allowed colours, and their shares, whose mixed light looks most like one pixel.
import { allowed, rowStart, shown, source, sourceLab, width } from "./canvas";
import { curve, lightnessOf, lightOf, opponents, redGreenOf, slopeBetween, yellowBlueOf } from "./color";
import {
  choiceColumns,
  choiceEntries,
  choicesOf,
  columnOf,
  entries,
  entryCurved,
  entryLight,
  nearestAllowed,
  openChoices,
  ownChoice,
  squaredDistances,
} from "./palette";
import {
  add,
  all,
  allFirst,
  allFourth,
  allSecond,
  allThird,
  barred,
  div,
  dot,
  first,
  HUGE,
  higher,
  laneAt,
  lower,
  lowest,
  mul,
  sub,
  sumOfSquares,
  tagged,
  tagOf,
  times,
} from "./vector";

const MOST_PARTS = 4;
const LIGHTNESS_SCALE: f32 = 1.4;
// A colour far from the pixel's own shows as a dot. What that costs, beside the squared error of the mixture, for the
// square of its distance: in CIELAB, in lightness, and in light, which is what keeps bright specks out of shadows.
const CONTRAST: f32 = 0.04;
const LIGHTNESS_CONTRAST: f32 = 0.04;
const LIGHT_CONTRAST: f32 = 0.008;
/** A lone dot shows however rare it is, so every colour that joins pays this share of its contrast on top. */
const LONE_DOT: f32 = 0.03;
const ONSET: f32 = 2;

export let partCount = 0;
/** The nearest colour comes first. */
export const partEntries = new StaticArray<i32>(MOST_PARTS);
export const partShares = new StaticArray<f32>(MOST_PARTS);
export let mixedLight = all(0);
/** Turns a difference of light near the pixel's colour into one of curved light. */
export let pixelSlope = all(0);
/** The cost of each of the pixel's choices as a dot. */
const contrasts = new StaticArray<v128>(4);

const steps = new StaticArray<v128>(4);

/** Makes differences of light look as they do between a colour and an entry, but with more weight on lightness. */
export function slopeTowards(entry: i32, light: v128): v128 {
  return mul(slopeBetween(curve(light), entryCurved[entry]), f32x4(1, 1, 1, LIGHTNESS_SCALE));
}

/**
 * Starts from the nearest colour, and moves towards whichever other one helps most (the Frank-Wolfe method). More
 * `caution` makes dots cost more.
 */
export function findMixture(at: i32, caution: f32): void {
  const light = lightOf(source[at]);
  const nearest = nearestAllowed(at);
  const choices = choicesOf(nearest);
  partCount = 1;
  partEntries[0] = nearest;
  partShares[0] = 1;
  mixedLight = entryLight[nearest];
  if (entries[nearest] === source[at]) return;
  pixelSlope = slopeTowards(nearest, light);
  measureContrasts(at, choices, light, caution);
  let contrast = laneAt(contrasts, ownChoice(nearest));
  while (partCount < MOST_PARTS) {
    const change = bestStep(at, choices, light, contrast);

    if (change > -0.01) break;
    const step = laneAt(steps, tagOf(change));
    const entry = i32(choiceEntries[choices + tagOf(change)]);
    for (let part = 0; part < partCount; part++) partShares[part] *= 1 - step;
    partEntries[partCount] = entry;
    partShares[partCount++] = step;
    mixedLight = add(mixedLight, times(sub(entryLight[entry], mixedLight), step));
    contrast += (laneAt(contrasts, tagOf(change)) - contrast) * step;
  }
}

function measureContrasts(at: i32, choices: i32, light: v128, caution: f32): void {
  const lab = sourceLab[at];
  for (let open = openChoices(at), group = 0; open; open >>= 4, group++) {
    if (!(open & 15)) continue;
    const column = columnOf(choices, group);
    const lightness = sub(choiceColumns[column + 3], allFirst(lab));
    const inLab = add(
      times(squaredDistances(choiceColumns, column + 3, lab), CONTRAST),
      times(mul(lightness, lightness), LIGHTNESS_CONTRAST),
    );
    const inLight = times(sub(choiceColumns[column + 1], allSecond(light)), first(lightnessOf(allFourth(pixelSlope))));
    contrasts[group] = times(add(inLab, times(mul(inLight, inLight), LIGHT_CONTRAST)), caution);
  }
}

/** Fills `steps` with the best share of each choice to add, and gives the best change in cost, tagged with its choice. */
function bestStep(at: i32, choices: i32, light: v128, contrast: f32): f32 {
  const mixed = mixedLight;
  const slope = pixelSlope;
  const error = opponents(mul(slope, sub(mixed, light)));
  let best = all(HUGE);
  for (let open = openChoices(at), group = 0; open; open >>= 4, group++) {
    if (!(open & 15)) continue;
    const column = columnOf(choices, group);
    const rise = sub(choiceColumns[column + 1], allSecond(mixed));
    const y = mul(rise, allSecond(slope));
    const l = lightnessOf(mul(rise, allFourth(slope)));
    const a = redGreenOf(mul(sub(choiceColumns[column], allFirst(mixed)), allFirst(slope)), y);
    const b = yellowBlueOf(y, mul(sub(choiceColumns[column + 2], allThird(mixed)), allThird(slope)));
    const along = dot(l, a, b, error);
    const descent = sub(times(lower(sub(all(contrast), contrasts[group]), all(0)), 0.5), along);
    const length = add(sumOfSquares(l, a, b), all(1e-4));
    const step = lower(higher(div(descent, length), all(0)), all(1));
    // Contrast is to say which colours mix, and not to shift the tone: past its onset, a colour gets its true share.
    steps[group] = lower(lower(div(f32x4.neg(along), length), times(step, ONSET)), all(1));
    const change = add(mul(step, sub(mul(step, length), add(descent, descent))), times(contrasts[group], LONE_DOT));
    best = lower(best, tagged(add(change, barred(open)), group * 4));
  }
  return lowest(best);
}

/** Moves what a row shows, still its source, part of the way to what its pixels can mix. */
export function concedeRow(y: i32, share: f32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) {
    if (!allowed[at]) continue;
    findMixture(at, 1);
    shown[at] = add(shown[at], times(sub(mixedLight, shown[at]), share));
  }
}
