// Dithers in which a pixel depends on nothing but its colour and place, so that they hold still between frames.
import { allowed, rowStart, width } from "./canvas";
import { findMixture, partCount, partEntries, partShares } from "./mixture";
import { entryLab, nearestAllowed, paint } from "./palette";
import { first } from "./vector";

/** A threshold places dots with no regard for their neighbours, so they show more than diffused ones. */
const CAUTION: f32 = 2;

let thresholds = new StaticArray<f32>(0);
let side = 0;

/** Makes room for a square of thresholds from 0 to 1. Its side is a power of two. */
export function openThresholds(squareSide: i32): usize {
  side = squareSide;
  thresholds = new StaticArray<f32>(side * side);
  return changetype<usize>(thresholds);
}

export function nearestRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) if (allowed[at]) paint(at, nearestAllowed(at));
}

export function orderedRow(y: i32, pictureY: i32): void {
  for (let x = 0, at = rowStart(y); x < width; x++, at++) {
    if (!allowed[at]) continue;
    findMixture(at, CAUTION);
    paint(at, partAt(thresholds[(pictureY & (side - 1)) * side + (x & (side - 1))]));
  }
}

/** The part of the mixture that a threshold falls in, when the parts are stacked from dark to light. */
function partAt(threshold: f32): i32 {
  let found = partEntries[0];
  let foundStart: f32 = -1;
  for (let part = 0; part < partCount; part++) {
    const lightness = first(entryLab[partEntries[part]]);
    let start: f32 = 0;
    for (let other = 0; other < partCount; other++) {
      const otherLightness = first(entryLab[partEntries[other]]);
      if (otherLightness < lightness || (otherLightness === lightness && other < part)) start += partShares[other];
    }
    if (partShares[part] > 0 && start <= threshold && start > foundStart) {
      found = partEntries[part];
      foundStart = start;
    }
  }
  return found;
}
