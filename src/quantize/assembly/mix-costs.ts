// What it costs to show a colour by mixing any two entries of a small palette. Similar colours share one table.
import { source } from "./canvas";
import { curve, labOfLight, lightnessOf, lightOf, opponents, redGreenOf, slopeAt, yellowBlueOf } from "./color";
import { knob } from "./knobs";
import { CHOICES, choiceColumns, entries, entryCount, entryLight, GROUP, squaredDistances } from "./palette";
import {
  add,
  all,
  allFirst,
  allSecond,
  allThird,
  div,
  higher,
  laneAt,
  lower,
  mul,
  sub,
  sumOfSquares,
  times,
} from "./vector";

const BINS = 1 << 15;
/** Costs are stored as bytes, in these steps to a unit of distance. */
const STEPS: f32 = 2.5;
/** A colour that the palette has is worth keeping exactly. */
const EXACT_STEPS: f32 = 8;

/** One table for each bin of five bits a channel, then one for each entry's own colour. */
let tables = new StaticArray<usize>(0);
let mixing = false;
let missWeight: f32 = 0;

export function openMixCosts(mayMix: bool, weight: f32): void {
  tables = new StaticArray<usize>(BINS + CHOICES);
  mixing = mayMix;
  missWeight = weight;
}

/** Vectors of sixteen bytes: for each entry the cost of pairing it with each other, then the cost of each alone. */
export function mixCostsOf(at: i32): StaticArray<v128> {
  const color = source[at];
  let key = ((color >> 9) & 0x7c00) | ((color >> 6) & 0x3e0) | ((color >> 3) & 0x1f);
  for (let entry = 0; entry < entryCount; entry++) if (entries[entry] === color) key = BINS + entry;
  if (!tables[key]) {
    tables[key] = changetype<usize>(
      key < BINS ? tabulate((color & 0xf8f8f8) | 0x040404, STEPS) : tabulate(color, EXACT_STEPS),
    );
  }
  return changetype<StaticArray<v128>>(tables[key]);
}

const alone = new StaticArray<v128>(4);
const costs = new StaticArray<v128>(4);

export function tabulate(color: i32, steps: f32): StaticArray<v128> {
  const table = new StaticArray<v128>(CHOICES + 1);
  const light = lightOf(color);
  const lab = labOfLight(light);
  for (let group = 0; group < 4; group++)
    alone[group] = f32x4.sqrt(squaredDistances(choiceColumns, group * GROUP + 3, lab));
  for (let entry = 0; entry < entryCount; entry++) {
    for (let group = 0; group < 4; group++) {
      let cost = times(lower(alone[group], all(laneAt(alone, entry))), 1 + missWeight);
      if (mixing) cost = lower(cost, mixedCosts(light, entry, group));
      costs[group] = cost;
    }
    table[entry] = toBytes(costs, steps);
  }
  table[CHOICES] = toBytes(alone, steps * (1 + missWeight));
  return table;
}

function toBytes(vectors: StaticArray<v128>, factor: f32): v128 {
  const low = i16x8.narrow_i32x4_s(rounded(vectors[0], factor), rounded(vectors[1], factor));
  return i8x16.narrow_i16x8_u(low, i16x8.narrow_i32x4_s(rounded(vectors[2], factor), rounded(vectors[3], factor)));
}

function rounded(values: v128, factor: f32): v128 {
  return i32x4.trunc_sat_f32x4_s(add(times(values, factor), all(0.5)));
}

/** The tone error of the best mix of an entry with each of four others, its graininess, and its pixels' misses. */
function mixedCosts(light: v128, entry: i32, group: i32): v128 {
  const own = entryLight[entry];
  const slope = slopeAt(curve(light));
  const error = opponents(mul(slope, sub(own, light)));
  const x = mul(sub(choiceColumns[group * GROUP], allFirst(own)), allFirst(slope));
  const y = mul(sub(choiceColumns[group * GROUP + 1], allSecond(own)), allSecond(slope));
  const z = mul(sub(choiceColumns[group * GROUP + 2], allThird(own)), allThird(slope));
  const l = lightnessOf(y);
  const a = redGreenOf(x, y);
  const b = yellowBlueOf(y, z);
  const length = add(sumOfSquares(l, a, b), all(1e-4));
  const along = add(add(mul(l, allFirst(error)), mul(a, allSecond(error))), mul(b, allThird(error)));
  const share = lower(higher(div(f32x4.neg(along), length), all(0)), all(1));
  const left = sumOfSquares(
    add(allFirst(error), mul(l, share)),
    add(allSecond(error), mul(a, share)),
    add(allThird(error), mul(b, share)),
  );
  const grain = times(mul(length, f32x4.sqrt(mul(share, sub(all(1), share)))), knob(3));
  const ownMiss = all(laneAt(alone, entry));
  const miss = add(ownMiss, mul(share, sub(alone[group], ownMiss)));
  const cost = add(f32x4.sqrt(add(left, grain)), times(miss, missWeight));
  const mixes = v128.and(f32x4.gt(share, all(0)), f32x4.lt(share, all(1)));
  return v128.bitselect(cost, all(1e4), mixes);
}
