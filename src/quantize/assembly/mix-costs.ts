// What it costs to show a colour by mixing any two entries of a small palette. Similar colours share one table.
import { source } from "./canvas";
import { curve, labOfLight, lightnessOf, lightOf, opponents, redGreenOf, yellowBlueOf } from "./color";
import { LIGHTNESS_TONE, missCostsAt } from "./costs";
import { slopeTowards } from "./mixture";
import { CHOICES, choiceColumns, entries, entryCount, entryLight, GROUP, nearestTo, squaredDistances } from "./palette";
import {
  add,
  all,
  allFirst,
  allFourth,
  allSecond,
  allThird,
  div,
  dot,
  higher,
  laneAt,
  lower,
  mul,
  sub,
  sumOfSquares,
  times,
} from "./vector";

const BINS = 1 << 15;
/** Costs are stored in 16 bits, in these steps to a unit of distance. */
export const STEPS: f32 = 4;
/** A colour that the palette has is worth keeping exactly. */
const EXACT_STEPS: f32 = 12;
/** The share of the squared contrast between two colours that is still seen in their dither. */
const GRAIN: f32 = 0.006;

/** One table for each bin, then one for each entry's own colour. */
let tables = new StaticArray<usize>(0);
let mixing = false;
/** The bits of a colour that tell bins apart: five a channel, or if coarse four of red and blue. */
let binBits = 0;

export function openMixCosts(mayMix: bool, coarse: bool): void {
  tables = new StaticArray<usize>(BINS + CHOICES);
  mixing = mayMix;
  binBits = coarse ? 0xf0f8f0 : 0xf8f8f8;
}

/** Rows of sixteen costs: for each entry the cost of pairing it with each other, then the cost of each alone. */
export function mixCostsOf(at: i32): StaticArray<v128> {
  const color = source[at];
  const bin = color & binBits;
  let key = ((bin >> 9) & 0x7c00) | ((bin >> 6) & 0x3e0) | ((bin >> 3) & 0x1f);
  for (let entry = 0; entry < entryCount; entry++) if (entries[entry] === color) key = BINS + entry;
  if (!tables[key]) {
    const middle = bin | (~binBits & (binBits >> 1) & 0x0f0f0f);
    tables[key] = changetype<usize>(key < BINS ? tabulate(middle, STEPS) : tabulate(color, EXACT_STEPS));
  }
  return changetype<StaticArray<v128>>(tables[key]);
}

const alone = new StaticArray<v128>(4);
const missed = new StaticArray<v128>(4);
const costs = new StaticArray<v128>(4);

function tabulate(color: i32, steps: f32): StaticArray<v128> {
  const table = new StaticArray<v128>(2 * CHOICES + 2);
  const light = lightOf(color);
  const lab = labOfLight(light);
  const slope = slopeTowards(nearestTo(lab), light);
  for (let group = 0; group < 4; group++) {
    const column = group * GROUP + 3;
    missed[group] = missCostsAt(choiceColumns, column, lab);
    alone[group] = add(
      missed[group],
      toneErrors(sub(choiceColumns[column], allFirst(lab)), squaredDistances(choiceColumns, column, lab)),
    );
  }
  for (let entry = 0; entry < entryCount; entry++) {
    for (let group = 0; group < 4; group++) {
      let cost = lower(alone[group], all(laneAt(alone, entry)));
      if (mixing) cost = lower(cost, mixedCosts(light, lab, slope, entry, group));
      costs[group] = cost;
    }
    setRow(table, entry, costs, steps);
  }
  setRow(table, CHOICES, alone, steps);
  return table;
}

function toneErrors(lightness: v128, squares: v128): v128 {
  return add(f32x4.sqrt(squares), times(f32x4.abs(lightness), mixing ? LIGHTNESS_TONE : 0));
}

function setRow(table: StaticArray<v128>, row: i32, values: StaticArray<v128>, steps: f32): void {
  table[2 * row] = i16x8.narrow_i32x4_u(rounded(values[0], steps), rounded(values[1], steps));
  table[2 * row + 1] = i16x8.narrow_i32x4_u(rounded(values[2], steps), rounded(values[3], steps));
}

function rounded(values: v128, factor: f32): v128 {
  return i32x4.trunc_sat_f32x4_s(add(times(values, factor), all(0.5)));
}

/** The tone error of the best mix of an entry with each of four others, its graininess, and its pixels' misses. */
function mixedCosts(light: v128, lab: v128, slope: v128, entry: i32, group: i32): v128 {
  const own = entryLight[entry];
  const x = sub(choiceColumns[group * GROUP], allFirst(own));
  const y = sub(choiceColumns[group * GROUP + 1], allSecond(own));
  const z = sub(choiceColumns[group * GROUP + 2], allThird(own));
  const l = lightnessOf(mul(y, allFourth(slope)));
  const a = redGreenOf(mul(x, allFirst(slope)), mul(y, allSecond(slope)));
  const b = yellowBlueOf(mul(y, allSecond(slope)), mul(z, allThird(slope)));
  const length = add(sumOfSquares(l, a, b), all(1e-4));
  const share = lower(higher(div(dot(l, a, b, opponents(mul(slope, sub(light, own)))), length), all(0)), all(1));
  const curvedY = curve(add(allSecond(own), mul(y, share)));
  const lightness = sub(lightnessOf(curvedY), allFirst(lab));
  const redGreen = sub(redGreenOf(curve(add(allFirst(own), mul(x, share))), curvedY), allSecond(lab));
  const yellowBlue = sub(yellowBlueOf(curvedY, curve(add(allThird(own), mul(z, share)))), allThird(lab));
  const grain = times(mul(length, f32x4.sqrt(mul(share, sub(all(1), share)))), GRAIN);
  const ownMiss = all(laneAt(missed, entry));
  const miss = add(ownMiss, mul(share, sub(missed[group], ownMiss)));
  return add(toneErrors(lightness, add(sumOfSquares(lightness, redGreen, yellowBlue), grain)), miss);
}
