// The free colours of a palette. Each lies on a lattice of levels, and may have a twin at half its levels.
import { labOf } from "./color";
import { entries, entryLab } from "./palette";
import { add, all, squared, sub, times } from "./vector";

export let registerCount = 0;
/** Whether entry `registerCount + i` is the twin of entry `i`. */
export let twinned = false;
/** Non-zero for the registers that must keep their colours. */
export const locked = new StaticArray<u8>(256);
/** The distance between levels of a channel: 17 or 1. */
let spacing = 1;

// Each entry is drawn towards the weighted mean of the colours that are wished for it.
const wishes = new StaticArray<v128>(256);
const wishWeights = new StaticArray<f32>(256);

/** Takes the first entries as the registers' colours, and gives the place for their locks. */
export function openRegisters(count: i32, levels: i32, withTwins: bool): usize {
  registerCount = count;
  spacing = 255 / (levels - 1);
  twinned = withTwins;
  for (let register = 0; register < count; register++) setRegister(register, entries[register]);
  return changetype<usize>(locked);
}

export function shownCount(): i32 {
  return twinned ? 2 * registerCount : registerCount;
}

export function onLattice(color: i32): i32 {
  let result = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    result |= (((((color >> shift) & 255) + (spacing >> 1)) / spacing) * spacing) << shift;
  }
  return result;
}

export function twinOf(color: i32): i32 {
  return (((onLattice(color) / spacing) >> 1) & 0x7f7f7f) * spacing;
}

function setRegister(register: i32, color: i32): void {
  entries[register] = color;
  if (twinned) entries[registerCount + register] = twinOf(color);
}

/** Puts a register on the lattice point that looks most like a colour. */
export function aimRegister(register: i32, color: i32): void {
  setRegister(register, climb(onLattice(color), labOf(color), 1, all(0), 0));
}

export function wish(entry: i32, lab: v128, weight: f32): void {
  wishes[entry] = add(wishes[entry], times(lab, weight));
  wishWeights[entry] += weight;
}

function wishedFor(entry: i32): v128 {
  return wishWeights[entry] > 0 ? times(wishes[entry], 1 / wishWeights[entry]) : entryLab[entry];
}

/** Moves every free register to the lattice point that best grants its wishes, and forgets them. Counts the moves. */
export function grantWishes(): i32 {
  let moves = 0;
  for (let register = 0; register < registerCount; register++) {
    if (locked[register]) continue;
    const twin = twinned ? registerCount + register : register;
    const color = climb(
      entries[register],
      wishedFor(register),
      wishWeights[register],
      wishedFor(twin),
      twinned ? wishWeights[twin] : 0,
    );
    if (color !== entries[register]) moves++;
    setRegister(register, color);
  }
  for (let entry = 0; entry < shownCount(); entry++) {
    wishes[entry] = all(0);
    wishWeights[entry] = 0;
  }
  return moves;
}

/** Walks the lattice from a colour for as long as one of the 26 points around is better. */
function climb(start: i32, lab: v128, weight: f32, twinLab: v128, twinWeight: f32): i32 {
  let best = start;
  let bestCost = costOf(start, lab, weight, twinLab, twinWeight);
  for (let centre = -1; centre !== best; ) {
    centre = best;
    for (let step = 0; step < 27; step++) {
      const red = (centre >> 16) + (step / 9 - 1) * spacing;
      const green = ((centre >> 8) & 255) + (((step / 3) % 3) - 1) * spacing;
      const blue = (centre & 255) + ((step % 3) - 1) * spacing;
      if ((red | green | blue) & ~255) continue;
      const color = (red << 16) | (green << 8) | blue;
      const cost = costOf(color, lab, weight, twinLab, twinWeight);
      if (cost < bestCost) {
        bestCost = cost;
        best = color;
      }
    }
  }
  return best;
}

function costOf(color: i32, lab: v128, weight: f32, twinLab: v128, twinWeight: f32): f32 {
  const own = weight * squared(sub(labOf(color), lab));
  return twinWeight > 0 ? own + twinWeight * squared(sub(labOf(twinOf(color)), twinLab)) : own;
}
