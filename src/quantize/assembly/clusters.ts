// Fits the registers to the histogram: Lloyd's method in CIELAB, and moving the least useful register to where the
// error is greatest, which Lloyd's method alone never does.
import { distance, labOf } from "./color";
import { sampleColors, sampleCount, sampleLab, sampleWeights } from "./histogram";
import { entries, entryCount, entryLab, labColumns, measureEntries, squaredDistances } from "./palette";
import { aimRegister, grantWishes, locked, registerCount, shownCount, twinned, twinOf, wish } from "./registers";
import {
  add,
  all,
  allFirst,
  allSecond,
  allThird,
  div,
  dot,
  HUGE,
  higher,
  lower,
  lowest,
  mul,
  noise,
  squared,
  sub,
  sumOfSquares,
  tagged,
  tagOf,
  times,
} from "./vector";

/** Cost grows faster than distance, so that small areas of a strong colour are not given up. */
const STEEPENING: f32 = 0.04;
/** A moved register gains about this much more than it does at once, when those around it have settled. */
const EXPECTED_GAIN: f32 = 1.05;

/** What a colour counts for if dithering can make it, beside 1 more if nothing mixes towards it. */
const MIXABLE_WEIGHT: f32 = 0.1;
/** The distance at which a partner in a mix is worth half as much, for the dots that it makes. */
const FAR: f32 = 50;

/** For each sample: the costs of its nearest entry and the next, and the register of the nearest. */
let costs = new StaticArray<f32>(0);
let spareCosts = new StaticArray<f32>(0);
let owners = new StaticArray<u8>(0);
/** What the samples would lose with each register. */
const usefulness = new StaticArray<f32>(256);
const bestEntries = new StaticArray<i32>(256);
let bestCost = HUGE;
let draws = 0;
let forMixing = false;
/** The samples' weights as they were counted. */
let sampleCounts = new StaticArray<f32>(0);

function costAt(apart: f32): f32 {
  return apart * (1 + apart * STEEPENING);
}

/**
 * Places the free registers one by one, each where the cost is high (k-means++). A palette for `mixing` reaches
 * further out, since dithering makes the colours between its entries but none beyond them.
 */
export function seedRegisters(seed: i32, mixing: bool): void {
  forMixing = mixing;
  draws = seed << 20;
  costs = new StaticArray<f32>(sampleCount);
  spareCosts = new StaticArray<f32>(sampleCount);
  owners = new StaticArray<u8>(sampleCount);
  costs.fill(costAt(300));
  sampleCounts = sampleWeights.slice<StaticArray<f32>>();
  for (let register = 0; register < registerCount; register++) if (locked[register]) admit(register);
  for (let register = 0; register < registerCount; register++) {
    if (locked[register]) continue;
    aimRegister(register, drawColor());
    admit(register);
  }
}

function costFor(sample: i32, lab: v128, twinLab: v128): f32 {
  const apart = squared(sub(sampleLab[sample], lab));
  return costAt(sqrt<f32>(twinned ? min(apart, squared(sub(sampleLab[sample], twinLab))) : apart));
}

/** A costly sample's colour, or sometimes the colour whose twin that is. */
function drawColor(): i32 {
  const color = sampleColors[drawSample()];
  return twinned && !(color & 0x808080) && noise(++draws) < 0.5 ? color << 1 : color;
}

function drawSample(): i32 {
  let sum: f64 = 0;
  for (let sample = 0; sample < sampleCount; sample++) sum += costs[sample] * sampleWeights[sample];
  sum *= noise(++draws);
  for (let sample = 0; sample < sampleCount; sample++) {
    sum -= costs[sample] * sampleWeights[sample];
    if (sum < 0) return sample;
  }
  return 0;
}

/** Lowers the samples' costs for a register that was just placed. */
function admit(register: i32): void {
  const lab = labOf(entries[register]);
  const twinLab = labOf(twinOf(entries[register]));
  for (let sample = 0; sample < sampleCount; sample++)
    costs[sample] = min(costs[sample], costFor(sample, lab, twinLab));
}

/** Gives a sample to its nearest entry, and returns its weighted cost. */
function assign(sample: i32): f32 {
  const lab = sampleLab[sample];
  let best = all(HUGE);
  let next = best;
  for (let entry = 0, at = 0; entry < entryCount; entry += 4, at += 3) {
    const apart = tagged(squaredDistances(labColumns, at, lab), entry);
    next = lower(next, higher(best, apart));
    best = lower(best, apart);
  }
  const nearest = lowest(best);
  const second = lowest(v128.bitselect(next, best, f32x4.eq(best, all(nearest))));
  const entry = tagOf(nearest);
  const apart = distance(lab, entryLab[entry]);
  if (forMixing) sampleWeights[sample] = sampleCounts[sample] * (MIXABLE_WEIGHT + unmixableShare(lab, entryLab[entry]));
  const weight = sampleWeights[sample];
  costs[sample] = costAt(apart);
  spareCosts[sample] = costAt(sqrt<f32>(min<f32>(second, 1e5)));
  owners[sample] = u8(entry % registerCount);
  usefulness[owners[sample]] += weight * (spareCosts[sample] - costs[sample]);
  wish(entry, lab, weight * (1 / (apart + 0.5) + 2 * STEEPENING));
  return weight * costs[sample];
}

/** How much of the way from an entry to a colour is left after mixing in the best other entry, squared. */
function unmixableShare(lab: v128, from: v128): f32 {
  const way = sub(lab, from);
  let best = all(0);
  for (let at = 0, end = ((entryCount + 3) >> 2) * 3; at < end; at += 3) {
    const l = sub(labColumns[at], allFirst(from));
    const a = sub(labColumns[at + 1], allSecond(from));
    const b = sub(labColumns[at + 2], allThird(from));
    const along = higher(dot(l, a, b, way), all(0));
    const length = add(sumOfSquares(l, a, b), all(1e-3));
    best = higher(best, div(mul(along, along), mul(length, add(all(1), times(length, 1 / (FAR * FAR))))));
  }
  return 1 + lowest(f32x4.neg(best)) / (squared(way) + 1e-3);
}

function assignAll(): void {
  measureEntries(shownCount());
  usefulness.fill(0);
  let cost: f32 = 0;
  for (let sample = 0; sample < sampleCount; sample++) cost += assign(sample);
  if (cost >= bestCost) return;
  bestCost = cost;
  for (let entry = 0; entry < entryCount; entry++) bestEntries[entry] = entries[entry];
}

/** One round of Lloyd's method, then some tries at moving a register far. */
export function improveRegisters(tries: i32): void {
  assignAll();
  grantWishes();
  for (let i = 0; i < tries; i++) tryMove();
}

const losses = new StaticArray<f32>(256);

/** Draws a colour, and moves to it the register that would then be missed least, if that nearly pays. */
function tryMove(): void {
  const color = drawColor();
  const lab = labOf(color);
  const twinLab = labOf(twinOf(color));
  let gain: f32 = 0;
  for (let register = 0; register < registerCount; register++) losses[register] = usefulness[register];
  for (let sample = 0; sample < sampleCount; sample++) {
    const cost = costFor(sample, lab, twinLab);
    if (cost >= spareCosts[sample]) continue;
    gain += sampleWeights[sample] * max<f32>(0, costs[sample] - cost);
    losses[owners[sample]] -= sampleWeights[sample] * (spareCosts[sample] - max(cost, costs[sample]));
  }
  let cheapest = -1;
  for (let register = 0; register < registerCount; register++) {
    if (!locked[register] && (cheapest < 0 || losses[register] < losses[cheapest])) cheapest = register;
  }
  if (cheapest < 0 || losses[cheapest] >= gain * EXPECTED_GAIN) return;
  aimRegister(cheapest, color);
  admit(cheapest);
  usefulness[cheapest] = HUGE;
}

/** Goes back to the best palette that was seen. */
export function finishRegisters(): void {
  assignAll();
  for (let entry = 0; entry < entryCount; entry++) entries[entry] = bestEntries[entry];
}
