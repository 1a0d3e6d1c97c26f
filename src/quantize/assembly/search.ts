// Direct search: gives a pixel another colour, or swaps it with a neighbour, whenever that lowers the cost in tone.ts.
import { allowed, indices, misses, rowStart, shown, sourceLab, stride, width } from "./canvas";
import { missCost, missCostsAt, toneCosts } from "./costs";
import {
  choiceColumns,
  choiceEntries,
  choicesOf,
  columnOf,
  entryLab,
  entryLight,
  mayTake,
  openChoices,
  ownChoice,
  paint,
} from "./palette";
import { gain, overlap, pull, shiftOf, spreadChange } from "./tone";
import { add, all, barred, first, HUGE, lower, lowest, mul, noise, squared, sub, tagged, tagOf, total } from "./vector";

/** Anything less may be a rounding error. */
const LEAST_GAIN: f32 = 1e-4;

/** The cost of the best other colour for a pixel, tagged with that choice. */
export function bestChange(at: i32): f32 {
  const own = i32(indices[at]);
  const choices = choicesOf(own);
  const light = shown[at];
  const scale = gain[at];
  const slope = pull[at];
  const self = overlap(0, 0);
  const miss = all(misses[at]);
  const others = openChoices(at) & ~(1 << ownChoice(own));
  let best = all(HUGE);
  for (let open = others, group = 0; open; open >>= 4, group++) {
    if (!(open & 15)) continue;
    const column = columnOf(choices, group);
    const tone = toneCosts(
      choiceColumns[column],
      choiceColumns[column + 1],
      choiceColumns[column + 2],
      light,
      scale,
      slope,
      self,
    );
    const cost = add(tone, sub(missCostsAt(choiceColumns, column + 3, sourceLab[at]), miss));
    best = lower(best, tagged(add(cost, barred(open)), group * 4));
  }
  return lowest(best);
}

export function chosenEntry(at: i32, change: f32): i32 {
  return choiceEntries[choicesOf(indices[at]) + tagOf(change)];
}

export function recolor(at: i32, entry: i32): void {
  spreadChange(at, entryLight[entry]);
  paint(at, entry);
}

function swapCost(at: i32, other: i32, shared: v128): f32 {
  const own = i32(indices[at]);
  const theirs = i32(indices[other]);
  if (own === theirs || misses[other] === 0 || !mayTake(at, theirs) || !mayTake(other, own)) return HUGE;
  const here = shiftOf(at, shown[other]);
  const there = shiftOf(other, shown[at]);
  const linear = add(mul(here, add(pull[at], mul(there, shared))), mul(there, pull[other]));
  const tone = total(add(add(linear, linear), mul(add(mul(here, here), mul(there, there)), overlap(0, 0))));
  const missed = missCost(entryLab[theirs], sourceLab[at]) + missCost(entryLab[own], sourceLab[other]);
  return tone + missed - misses[at] - misses[other];
}

/**
 * Makes the best move at a pixel if it gains, and gives what it cost. With some `heat`, the move may cost that share of
 * the pixel's own part in it, which lets a search out of dead ends.
 */
export function improve(at: i32, heat: f32): f32 {
  // A pixel that matches its source is left alone, which keeps flat areas flat.
  if (misses[at] === 0 || !allowed[at]) return 0;
  const change = bestChange(at);
  let best = change;
  let partner = 0;
  // Each pair is met once: right, then the three below.
  for (let turn = 0; turn < 4; turn++) {
    const across = turn ? turn - 2 : 1;
    const other = at + across + (turn ? stride : 0);
    const cost = swapCost(at, other, overlap(across, turn ? 1 : 0));
    if (cost < best) {
      best = cost;
      partner = other;
    }
  }
  if (best > (heat > 0 ? HUGE / 2 : -LEAST_GAIN)) return 0;
  const own = indices[at];
  const entry = partner ? i32(indices[partner]) : chosenEntry(at, change);
  if (best > 0 && best > heat * first(overlap(0, 0)) * squared(shiftOf(at, entryLight[entry]))) return 0;
  recolor(at, entry);
  if (partner) recolor(partner, own);
  return best;
}

export function searchRow(y: i32, heat: f32, seed: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++)
    improve(at, heat > 0 ? heat * noise(at + (seed << 20)) : 0);
}
