// Neighbouring cells with different colours show as blocks wherever the source runs smoothly from one to the other,
// though the tone error is blind to it. So each colour that they do not share has a cost.
import { allowed, height, rowStart, sourceLab, stride, width } from "./canvas";
import {
  cellColors,
  cellHeight,
  cellLeft,
  cellTop,
  cellWidth,
  columns,
  NO_SET,
  setCellColors,
  shortlistLength,
  shortlists,
} from "./cells";
import { STEPS } from "./mix-costs";
import { HUGE, squared, sub } from "./vector";

/** The step between two source pixels at which a seam shows half as much. */
const EDGE: f32 = 7;

/** For each cell, what such a colour costs at its right edge, then at its bottom edge. */
let edgeCosts = new StaticArray<f32>(0);

let weight: f32 = 0;

export function openSeams(costOfPixel: f32): void {
  weight = costOfPixel;
  edgeCosts = new StaticArray<f32>(2 * cellColors.length);
}

function edgeCost(start: i32, step: i32, count: i32, beyond: i32): f32 {
  let sum: f32 = 0;
  for (let at = start, left = count; left > 0; at += step, left--) {
    if (allowed[at] && allowed[at + beyond])
      sum += 1 / (1 + squared(sub(sourceLab[at], sourceLab[at + beyond])) / (EDGE * EDGE));
  }
  return sum * weight;
}

export function measureSeams(cell: i32): void {
  const across = min(cellWidth, width - cellLeft(cell));
  const down = min(cellHeight, height - cellTop(cell));
  const corner = rowStart(cellTop(cell)) + cellLeft(cell);

  edgeCosts[2 * cell] = edgeCost(corner + across - 1, stride, down, 1);
  edgeCosts[2 * cell + 1] = edgeCost(corner + (down - 1) * stride, 1, across, stride);
}

function costBeside(edge: i32, neighbour: i32, colors: i32): f32 {
  return edge < 0 || edgeCosts[edge] === 0 ? 0 : edgeCosts[edge] * f32(popcnt<i32>(colors ^ cellColors[neighbour]));
}

export function seamCost(cell: i32, colors: i32): f32 {
  const sides = costBeside(2 * cell, cell + 1, colors) + costBeside(2 * cell - 2, cell - 1, colors);
  return (
    sides +
    costBeside(2 * cell + 1, cell + columns, colors) +
    costBeside(2 * (cell - columns) + 1, cell - columns, colors)
  );
}

/** Gives a cell the set on its shortlist that is cheapest beside its neighbours'. */
export function blendCell(cell: i32): void {
  let best = i32(cellColors[cell]);
  let bestCost = HUGE;
  for (let rank = 0; rank < shortlistLength; rank++) {
    const set = shortlists[cell * shortlistLength + rank];
    if (set === NO_SET) break;
    const cost = f32(set >> 16) / STEPS + seamCost(cell, set & 0xffff);
    if (cost < bestCost) {
      best = set & 0xffff;
      bestCost = cost;
    }
  }
  if (best !== cellColors[cell]) setCellColors(cell, best);
}
