// Tries other colours in a cell of a dithered picture, and keeps them if the picture as a whole gains.
import { allowed, height, indices, misses, rowStart, shown, stride, width } from "./canvas";
import {
  cellColors,
  cellHeight,
  cellLeft,
  cellTop,
  cellWidth,
  NO_SET,
  setCellColors,
  shortlistLength,
  shortlists,
} from "./cells";
import { mayTake } from "./palette";
import { seamCost } from "./seams";
import { bestChange, chosenEntry, improve, recolor } from "./search";
import { pull, SPREAD } from "./tone";

/** Swaps reach one pixel beyond the cell, and their pull further. */
const AROUND = SPREAD + 1;

let corner = 0;
let across = 0;
let down = 0;
let backup: usize = 0;

export function openTrials(): void {
  backup = heap.alloc((cellWidth + 2 * AROUND) * (cellHeight + 2 * AROUND) * 40);
}

/** Copies the cell and `around` more pixels each way, from a plane to the backup or back. Gives where it ended. */
function copyPlane<T>(plane: StaticArray<T>, around: i32, saved: usize, restoring: bool): usize {
  const copies = changetype<StaticArray<T>>(saved);
  let count = 0;
  for (let y = -around; y < down + around; y++) {
    for (let at = corner + y * stride - around, end = at + across + 2 * around; at < end; at++, count++) {
      if (restoring) plane[at] = copies[count];
      else copies[count] = plane[at];
    }
  }
  return saved + count * sizeof<T>();
}

function copyCell(restoring: bool): void {
  const next = copyPlane(shown, 1, copyPlane(pull, AROUND, backup, restoring), restoring);
  copyPlane(indices, 1, copyPlane(misses, 1, next, restoring), restoring);
}

/** Tries the set of this rank on a cell's shortlist. */
export function retryCell(cell: i32, rank: i32): void {
  const set = shortlists[cell * shortlistLength + rank];
  const colors = i32(set & 0xffff);
  const before = i32(cellColors[cell]);
  if (set === NO_SET || colors === before) return;
  corner = rowStart(cellTop(cell)) + cellLeft(cell);
  across = min(cellWidth, width - cellLeft(cell));
  down = min(cellHeight, height - cellTop(cell));
  // The present set must be at its best, or any other would seem to gain.
  settle();
  copyCell(false);
  setCellColors(cell, colors);
  if (seamCost(cell, colors) - seamCost(cell, before) + evict() + settle() + settle() < -1e-3) return;
  setCellColors(cell, before);
  copyCell(true);
}

/** Recolours the pixels whose colours have left the cell, and gives what that cost. */
function evict(): f32 {
  let cost: f32 = 0;
  for (let y = 0; y < down; y++) {
    for (let at = corner + y * stride, end = at + across; at < end; at++) {
      if (!allowed[at] || mayTake(at, indices[at])) continue;
      const change = bestChange(at);
      recolor(at, chosenEntry(at, change));
      cost += change;
    }
  }
  return cost;
}

function settle(): f32 {
  let cost: f32 = 0;
  for (let y = 0; y < down; y++) {
    for (let at = corner + y * stride, end = at + across; at < end; at++) cost += improve(at, 0);
  }
  return cost;
}
