// Finds a line's pixel values by following the few cheapest ways along it at once.

import { indices, rowStart, shown, source, sourceLab, stride, width } from "../../../../quantize/assembly/canvas";
import { curve, lightnessOf, lightOf, primary, redGreenOf, yellowBlueOf } from "../../../../quantize/assembly/color";
import { missCost, missCosts, toneCosts } from "../../../../quantize/assembly/costs";
import {
  entries,
  entryCount,
  entryLab,
  entryLight,
  labColumns,
  squaredDistances,
} from "../../../../quantize/assembly/palette";
import { onLattice } from "../../../../quantize/assembly/registers";
import { gain, pull, shiftOf } from "../../../../quantize/assembly/tone";
import {
  add,
  all,
  allFirst,
  allSecond,
  allThird,
  HUGE,
  laneAt,
  lower,
  lowest,
  mul,
  setColumn,
  setLane,
  squared,
  sub,
  tagged,
  tagOf,
  times,
} from "../../../../quantize/assembly/vector";
import { colorAfter, dataBits, dataStep, heldBits, levelOf, modifiedLevels, modifyValue } from "./hold";

const MOST_PATHS = 32;
/** How much more a miss costs in a flat area whose colour can be shown exactly. */
const FLAT_WEIGHT: f32 = 8;

/** Ways of reaching one pixel, the cheapest first. No two end in the same colour. */
class Paths {
  count: i32 = 0;
  costs: StaticArray<f32> = new StaticArray<f32>(MOST_PATHS);
  colors: StaticArray<i32> = new StaticArray<i32>(MOST_PATHS);
  /** The path to the pixel before, above this pixel's value. */
  steps: StaticArray<i32> = new StaticArray<i32>(MOST_PATHS);
  /** Three for each path: the pull that its pixels so far add to the next three. */
  wakes: StaticArray<v128> = new StaticArray<v128>(MOST_PATHS * 3);
}

let paths = new Paths();
let next = new Paths();
let beamWidth = 0;
let history = new StaticArray<u16>(0);
/** The cost that a new path must beat. */
let bar = HUGE;

/** How a pixel's error weighs on itself, then on the next three. */
export const coupling = new StaticArray<v128>(4);
/** Whether a pixel passes on the error that it was given, as in error diffusion. */
let diffusing = false;

export function openBeam(paths: i32): void {
  beamWidth = min(paths, MOST_PATHS);

  history = new StaticArray<u16>(width * beamWidth);
}

// What is tried at the present pixel: its four nearest registers, and four levels of each channel around its own.
const nearRegisters = new StaticArray<i32>(4);
const nearLights = new StaticArray<v128>(3);
const nearMisses = new StaticArray<v128>(1);
const firstData = new StaticArray<i32>(3);
const apart = new StaticArray<v128>(16);
let pixelWeight = all(1);

function preparePixel(at: i32): void {
  const color = source[at];
  const flat =
    (color === source[at - 1] || color === source[at + 1]) &&
    (color === source[at - stride] || color === source[at + stride]);
  pixelWeight = all(flat && onLattice(color) === color ? FLAT_WEIGHT : 1);
  for (let channel = 0; channel < 3; channel++) {
    firstData[channel] = max(0, min((levelOf(color, channel) - (heldBits >> 1)) / dataStep - 1, (1 << dataBits) - 4));
  }
  const groups = (entryCount + 3) >> 2;
  for (let group = 0; group < groups; group++)
    apart[group] = tagged(squaredDistances(labColumns, group * 3, sourceLab[at]), group * 4);
  for (let rank = 0; rank < 4; rank++) {
    let best = all(HUGE);
    for (let group = 0; group < groups; group++) best = lower(best, apart[group]);
    const nearest = lowest(best);
    nearRegisters[rank] = tagOf(nearest);
    setLane(nearMisses, rank, tagOf(nearest) < entryCount ? missCost(entryLab[tagOf(nearest)], sourceLab[at]) : HUGE);
    setColumn(nearLights, 0, rank, entryLight[tagOf(nearest)]);
    setLane(apart, tagOf(nearest), HUGE);
  }
}

function offer(cost: f32, path: i32, value: i32): void {
  const color = colorAfter(paths.colors[path], value);
  const costs = next.costs;
  const colors = next.colors;
  const steps = next.steps;
  let slot = 0;
  while (slot < next.count && colors[slot] !== color) slot++;
  if (slot < next.count) {
    if (costs[slot] <= cost) return;
  } else if (slot < beamWidth) next.count++;
  else slot--;
  for (; slot > 0 && costs[slot - 1] > cost; slot--) {
    costs[slot] = costs[slot - 1];
    colors[slot] = colors[slot - 1];
    steps[slot] = steps[slot - 1];
  }
  costs[slot] = cost;
  colors[slot] = color;
  steps[slot] = (path << 8) | value;
  if (next.count === beamWidth) bar = costs[beamWidth - 1];
}

const candidates = new StaticArray<v128>(4);

function extendPath(at: i32, path: i32): void {
  const color = paths.colors[path];
  const light = lightOf(color);
  const lab = sourceLab[at];
  const felt = add(pull[at], paths.wakes[path * 3]);
  const before = all(paths.costs[path] + (diffusing ? squared(felt) : 0));
  candidates[3] = add(
    add(before, mul(nearMisses[0], pixelWeight)),
    toneCosts(nearLights[0], nearLights[1], nearLights[2], shown[at], gain[at], felt, coupling[0]),
  );
  let hopeful = i32x4.bitmask(f32x4.lt(candidates[3], all(bar))) << 12;
  for (let channel = 0; channel < 3; channel++) {
    const level = levelOf(color, channel);
    const rest = sub(light, primary(channel, level));
    const full = primary(channel, 255);
    const levels = v128.load(changetype<usize>(modifiedLevels) + (((level & heldBits) * 64 + firstData[channel]) << 2));
    const x = add(allFirst(rest), mul(levels, allFirst(full)));
    const y = add(allSecond(rest), mul(levels, allSecond(full)));
    const z = add(allThird(rest), mul(levels, allThird(full)));
    const curvedY = curve(y);
    const l = sub(lightnessOf(curvedY), allFirst(lab));
    const a = sub(redGreenOf(curve(x), curvedY), allSecond(lab));
    const b = sub(yellowBlueOf(curvedY, curve(z)), allThird(lab));
    const costs = add(
      add(before, mul(missCosts(l, a, b), pixelWeight)),
      toneCosts(x, y, z, shown[at], gain[at], felt, coupling[0]),
    );
    candidates[channel] = costs;
    hopeful |= i32x4.bitmask(f32x4.lt(costs, all(bar))) << (channel * 4);
  }
  for (; hopeful; hopeful &= hopeful - 1) {
    const lane = ctz(hopeful);
    const cost = laneAt(candidates, lane);
    if (cost < bar)
      offer(
        cost,
        path,
        lane >= 12 ? nearRegisters[lane & 3] : modifyValue(lane >> 2, firstData[lane >> 2] + (lane & 3)),
      );
  }
}

function advance(at: i32, x: i32): void {
  const least = next.costs[0];
  for (let path = 0; path < next.count; path++) {
    const from = (next.steps[path] >> 8) * 3;
    let error = shiftOf(at, lightOf(next.colors[path]));
    if (diffusing) error = limited(add(error, add(pull[at], paths.wakes[from])));
    next.wakes[path * 3] = add(paths.wakes[from + 1], mul(error, coupling[1]));
    next.wakes[path * 3 + 1] = add(paths.wakes[from + 2], mul(error, coupling[2]));
    next.wakes[path * 3 + 2] = mul(error, coupling[3]);
    next.costs[path] -= least;
    history[x * beamWidth + path] = u16(next.steps[path]);
  }
  const spare = paths;
  paths = next;
  next = spare;
}

/** Diffusing the whole error of an edge that HAM cannot follow would smear it. */
export function limited(error: v128): v128 {
  const MOST: f32 = 8;
  const size = sqrt<f32>(squared(error));
  return size > MOST ? times(error, MOST / size) : error;
}

/** Leaves the cheapest values for a row in `indices`. A line starts from register 0. */
export function findValues(y: i32, diffuses: bool): void {
  diffusing = diffuses;
  const start = rowStart(y);
  paths.count = 1;
  paths.costs[0] = 0;
  paths.colors[0] = entries[0];
  for (let i = 0; i < 3; i++) paths.wakes[i] = all(0);
  for (let x = 0; x < width; x++) {
    preparePixel(start + x);
    next.count = 0;
    bar = HUGE;
    for (let path = 0; path < paths.count; path++) extendPath(start + x, path);
    advance(start + x, x);
  }
  for (let x = width - 1, path = 0; x >= 0; x--) {
    const step = history[x * beamWidth + path];
    indices[start + x] = u8(step);
    path = step >> 8;
  }
}
