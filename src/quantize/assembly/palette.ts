// The colours that pixels choose from, laid out for comparing four at a time.
import { allowed, indices, misses, rowStart, shown, sourceLab, width } from "./canvas";
import { curve, distance, lightOf, opponents } from "./color";
import { missCost } from "./costs";
import {
  add,
  all,
  allFirst,
  allSecond,
  allThird,
  barred,
  HUGE,
  lower,
  lowest,
  setColumn,
  sub,
  sumOfSquares,
  tagged,
  tagOf,
} from "./vector";

export const CHOICES = 16;
/** Vectors for four choices: X, Y, Z, then L, a, b. */
export const GROUP = 6;

export let entryCount = 0;
/** 0xRRGGBB. */
export const entries = new StaticArray<i32>(256);
export const entryLight = new StaticArray<v128>(256);
export const entryCurved = new StaticArray<v128>(256);
export const entryLab = new StaticArray<v128>(256);
/** L, a and b of every four entries. */
export const labColumns = new StaticArray<v128>(64 * 3);

// A pixel's choices are a small palette's entries in order, or the entries of a large one that are nearest to its own.
export const choiceEntries = new StaticArray<u8>(256 * CHOICES);
export const choiceColumns = new StaticArray<v128>(256 * 4 * GROUP);
let choiceMask = 0;

export function entriesAddress(): usize {
  return changetype<usize>(entries);
}

/** Prepares the first `count` entries for `nearestTo`. */
export function measureEntries(count: i32): void {
  entryCount = count;
  choiceMask = (1 << min(count, CHOICES)) - 1;
  for (let entry = 0; entry < count; entry++) {
    entryLight[entry] = lightOf(entries[entry]);
    entryCurved[entry] = curve(entryLight[entry]);
    entryLab[entry] = opponents(entryCurved[entry]);
  }
  for (let entry = 0; entry < ((count + 3) & ~3); entry++) {
    setColumn(labColumns, (entry >> 2) * 3, entry & 3, entry < count ? entryLab[entry] : all(1e6));
  }
}

export function usePalette(count: i32): void {
  measureEntries(count);
  if (count <= CHOICES) for (let entry = 0; entry < count; entry++) setChoice(entry, entry);
  else for (let entry = 0; entry < count; entry++) listNeighbours(entry);
}

function setChoice(choice: i32, entry: i32): void {
  choiceEntries[choice] = u8(entry);
  setColumn(choiceColumns, (choice >> 2) * GROUP, choice & 3, entryLight[entry]);
  setColumn(choiceColumns, (choice >> 2) * GROUP + 3, choice & 3, entryLab[entry]);
}

const apart = new StaticArray<v128>(64);

function listNeighbours(entry: i32): void {
  const groups = (entryCount + 3) >> 2;
  for (let group = 0; group < groups; group++) {
    apart[group] = tagged(squaredDistances(labColumns, group * 3, entryLab[entry]), group * 4);
  }
  for (let rank = 0; rank < CHOICES; rank++) {
    let best = all(HUGE);
    for (let group = 0; group < groups; group++) best = lower(best, apart[group]);
    const neighbour = tagOf(lowest(best));
    store<f32>(changetype<usize>(apart) + neighbour * 4, HUGE);
    setChoice(entry * CHOICES + rank, neighbour);
  }
}

/** The first of the choices of a pixel that has this entry. */
export function choicesOf(entry: i32): i32 {
  return entryCount > CHOICES ? entry * CHOICES : 0;
}

/** Which of its own choices an entry is. */
export function ownChoice(entry: i32): i32 {
  return entryCount > CHOICES ? 0 : entry;
}

/** Where a group of four choices starts in `choiceColumns`. */
export function columnOf(choices: i32, group: i32): i32 {
  return ((choices >> 2) + group) * GROUP;
}

export function openChoices(at: i32): i32 {
  return allowed[at] & choiceMask;
}

export function mayTake(at: i32, entry: i32): bool {
  return ((allowed[at] >> u16(entry & 15)) & 1) !== 0;
}

/** From one colour to four, whose L, a and b start at `columns[at]`. */
export function squaredDistances(columns: StaticArray<v128>, at: i32, lab: v128): v128 {
  return sumOfSquares(
    sub(columns[at], allFirst(lab)),
    sub(columns[at + 1], allSecond(lab)),
    sub(columns[at + 2], allThird(lab)),
  );
}

export function nearestTo(lab: v128): i32 {
  let best = all(HUGE);
  for (let entry = 0, at = 0; entry < entryCount; entry += 4, at += 3) {
    best = lower(best, tagged(squaredDistances(labColumns, at, lab), entry));
  }
  return tagOf(lowest(best));
}

let lastNearest = 0;

/** A pixel is usually like the one before. If it is well inside that one's neighbours, its nearest is among them. */
function nearestFromLast(lab: v128): i32 {
  const choices = choicesOf(lastNearest);
  let best = all(HUGE);
  for (let group = 0; group < 4; group++) {
    best = lower(best, tagged(squaredDistances(choiceColumns, columnOf(choices, group) + 3, lab), group * 4));
  }
  const nearest = lowest(best);
  const centre = entryLab[lastNearest];
  const sure =
    sqrt<f32>(nearest) + distance(lab, centre) < distance(centre, entryLab[choiceEntries[choices + CHOICES - 1]]);
  lastNearest = sure ? choiceEntries[choices + tagOf(nearest)] : nearestTo(lab);
  return lastNearest;
}

export function nearestAllowed(at: i32): i32 {
  if (entryCount > CHOICES) return nearestFromLast(sourceLab[at]);
  let best = all(HUGE);
  for (let open = openChoices(at), group = 0; open; open >>= 4, group++) {
    const costs = add(squaredDistances(labColumns, group * 3, sourceLab[at]), barred(open));
    best = lower(best, tagged(costs, group * 4));
  }
  return tagOf(lowest(best));
}

export function paint(at: i32, entry: i32): void {
  indices[at] = u8(entry);
  shown[at] = entryLight[entry];
  misses[at] = missCost(entryLab[entry], sourceLab[at]);
}

/** Shows a row again after its indices or the palette changed. */
export function repaintRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) if (allowed[at]) paint(at, indices[at]);
}
