// Chooses a line's own registers: one by one, the colour that most relieves the pixels that one modify cannot reach.
import { rowStart, source, sourceLab, width } from "../../../../quantize/assembly/canvas";
import { distance, labOf } from "../../../../quantize/assembly/color";
import { entries, measureEntries, squaredDistances } from "../../../../quantize/assembly/palette";
import { locked, onLattice, registerCount } from "../../../../quantize/assembly/registers";
import {
  add,
  all,
  allSecond,
  first,
  higher,
  laneAt,
  lower,
  mul,
  setColumn,
  setLane,
  sub,
  times,
} from "../../../../quantize/assembly/vector";

const CANDIDATES = 64;
/** How fast a miss's cost outgrows its size. */
const STREAK: f32 = 0.1;
/** The pixel before is seldom as good as it could be. */
const HELD_ERROR: f32 = 1;

let groups = 0;
let labs = new StaticArray<v128>(0);
/** Each pixel's cost with the registers so far, then its cost with each candidate. */
let needs = new StaticArray<v128>(0);
let offers = new StaticArray<v128>(0);
const candidates = new StaticArray<i32>(CANDIDATES);
/** What each candidate last gained. Gains only fall, so most need no second look. */
const gains = new StaticArray<f32>(CANDIDATES);

export function openLineColors(mostLines: i32): void {
  groups = (width * mostLines + 3) >> 2;
  labs = new StaticArray<v128>(groups * 3);
  needs = new StaticArray<v128>(groups);
  offers = new StaticArray<v128>(groups * CANDIDATES);
}

function costsOf(misses: v128): v128 {
  return mul(misses, add(all(1), times(misses, STREAK)));
}

/** Sets the registers that are not locked, for some lines from `y`. The first register must be locked. */
export function chooseLineColors(y: i32, lines: i32): void {
  let total: f32 = 0;
  for (let group = 0; group < groups; group++) needs[group] = all(0);
  for (let line = 0; line < lines; line++) total += measureNeeds(rowStart(y + line), line * width);
  const count = listCandidates(y, lines, total);
  for (let register = 0; register < registerCount; register++) {
    if (!locked[register]) continue;
    const lab = labOf(entries[register]);
    for (let group = 0; group < groups; group++)
      needs[group] = lower(needs[group], costsOf(f32x4.sqrt(squaredDistances(labs, group * 3, lab))));
  }
  for (let register = 1; register < registerCount; register++) {
    if (locked[register]) continue;
    const best = bestCandidate(count);
    if (best < 0) break;
    entries[register] = candidates[best];
    for (let group = 0; group < groups; group++) needs[group] = lower(needs[group], offers[best * groups + group]);
  }
  measureEntries(registerCount);
}

function measureNeeds(start: i32, firstLane: i32): f32 {
  let total: f32 = 0;
  for (let x = 0, held = entries[0]; x < width; x++) {
    const wanted = onLattice(source[start + x]);
    const lab = sourceLab[start + x];
    let need: f32 = 1000;
    for (let mask = 0xff0000; mask; mask >>= 8)
      need = min(need, distance(labOf((held & ~mask) | (wanted & mask)), lab));
    need = first(costsOf(all(need + HELD_ERROR)));
    const lane = firstLane + x;
    setColumn(labs, (lane >> 2) * 3, lane & 3, lab);
    setLane(needs, lane, need);
    total += need;
    held = wanted;
  }
  return total;
}

/** Takes the colours of pixels at even steps of need along the line. */
function listCandidates(y: i32, lines: i32, total: f32): i32 {
  let count = 0;
  let due: f32 = 0;
  for (let lane = 0; lane < lines * width && count < CANDIDATES; lane++) {
    due += laneAt(needs, lane);
    if (due < total / f32(CANDIDATES)) continue;
    due = 0;
    const color = onLattice(source[rowStart(y + lane / width) + (lane % width)]);
    const lab = labOf(color);
    for (let group = 0; group < groups; group++)
      offers[count * groups + group] = costsOf(f32x4.sqrt(squaredDistances(labs, group * 3, lab)));
    gains[count] = f32.MAX_VALUE;
    candidates[count++] = color;
  }
  return count;
}

function bestCandidate(count: i32): i32 {
  let best = -1;
  let bestGain: f32 = 0;
  for (let candidate = 0; candidate < count; candidate++) {
    if (gains[candidate] <= bestGain) continue;
    let sums = all(0);
    for (let group = 0; group < groups; group++)
      sums = add(sums, higher(sub(needs[group], offers[candidate * groups + group]), all(0)));
    sums = add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1));
    gains[candidate] = first(add(sums, allSecond(sums)));
    if (gains[candidate] > bestGain) {
      best = candidate;
      bestGain = gains[candidate];
    }
  }
  return best;
}
