// Chooses the colours of cells for what they can mix to, by trying every set.
import { allowed, height, rowStart, width } from "./canvas";
import { mixCostsOf } from "./mix-costs";
import { CHOICES } from "./palette";

const MOST_FREE = 4;
const ROW_BYTES = CHOICES * 2;
const UNUSABLE: u16 = 0xffff;
export const NO_SET = u32.MAX_VALUE;

export let cellWidth = 0;
export let cellHeight = 0;
export let columns = 0;
export let shortlistLength = 0;
/** For each cell, masks of entries: those that it has anyway, those that it may add, and all that it has now. */
let givenColors = new StaticArray<u16>(0);
let choosableColors = new StaticArray<u16>(0);
export let cellColors = new StaticArray<u16>(0);
let freeColors = 0;
/** Each cell's best sets, best first, as the cost above the mask. */
export let shortlists = new StaticArray<u32>(0);

let pixelCount = 0;
let pixelTables = new StaticArray<usize>(0);
/** For each depth of the search and each pixel: its cost if each entry in turn joined the set. */
let reaches = new StaticArray<v128>(0);
/** The cell's cost for each entry that could complete the set. */
const totals = new StaticArray<u16>(CHOICES);
const bestWith = new StaticArray<u16>(CHOICES);
const sharingCosts = new StaticArray<i32>(CHOICES);
let shortlist = 0;
let ranking = false;

export function openCells(across: i32, down: i32, free: i32, listLength: i32): void {
  cellWidth = across;
  cellHeight = down;
  freeColors = free;
  shortlistLength = listLength;
  columns = (width + across - 1) / across;
  const count = columns * ((height + down - 1) / down);
  givenColors = new StaticArray<u16>(count);
  choosableColors = new StaticArray<u16>(count);
  cellColors = new StaticArray<u16>(count);
  shortlists = new StaticArray<u32>(count * listLength);
  pixelTables = new StaticArray<usize>(across * down);
  reaches = new StaticArray<v128>(2 * (MOST_FREE + 1) * across * down);
}

export function givenColorsAddress(): usize {
  return changetype<usize>(givenColors);
}

export function choosableColorsAddress(): usize {
  return changetype<usize>(choosableColors);
}

export function sharingCostsAddress(): usize {
  return changetype<usize>(sharingCosts);
}

export function cellLeft(cell: i32): i32 {
  return (cell % columns) * cellWidth;
}

export function cellTop(cell: i32): i32 {
  return (cell / columns) * cellHeight;
}

export function setCellColors(cell: i32, colors: i32): void {
  cellColors[cell] = u16(colors);
  const left = cellLeft(cell);
  const across = min(cellWidth, width - left);
  for (let y = cellTop(cell), bottom = min(y + cellHeight, height); y < bottom; y++) {
    for (let at = rowStart(y) + left, end = at + across; at < end; at++) if (allowed[at]) allowed[at] = u16(colors);
  }
}

export function chooseCell(cell: i32): void {
  ranking = false;
  shortlist = cell * shortlistLength;
  for (let rank = 0; rank < shortlistLength; rank++) shortlists[shortlist + rank] = NO_SET;
  const given = i32(givenColors[cell]);
  const choosable = choosableColors[cell] & ~given;
  const free = min(freeColors, popcnt<i32>(choosable));
  if (free) {
    startCell(cell);
    trySets(given, choosable, free, 0);
  }
  setCellColors(cell, free ? shortlists[shortlist] & 0xffff : given);
}

/** Adds to each entry's sharing cost what this cell would cost if it were given that entry too. */
export function rankSharing(cell: i32): void {
  ranking = true;
  for (let entry = 0; entry < CHOICES; entry++) bestWith[entry] = UNUSABLE;
  startCell(cell);
  const choosable = choosableColors[cell] & ~givenColors[cell];
  trySets(givenColors[cell], choosable, min(freeColors + 1, popcnt<i32>(choosable)), 0);
  for (let entry = 0; entry < CHOICES; entry++) sharingCosts[entry] += bestWith[entry];
}

function startCell(cell: i32): void {
  const left = cellLeft(cell);
  const across = min(cellWidth, width - left);
  let low = i16x8.splat(0);
  let high = low;
  pixelCount = 0;
  for (let y = cellTop(cell), bottom = min(y + cellHeight, height); y < bottom; y++) {
    for (let at = rowStart(y) + left, end = at + across; at < end; at++) {
      if (!allowed[at]) continue;
      const table = mixCostsOf(at);
      pixelTables[pixelCount] = changetype<usize>(table);
      reaches[2 * pixelCount] = table[2 * CHOICES];
      reaches[2 * pixelCount + 1] = table[2 * CHOICES + 1];
      low = i16x8.add_sat_u(low, table[2 * CHOICES]);
      high = i16x8.add_sat_u(high, table[2 * CHOICES + 1]);
      pixelCount++;
    }
  }
  setTotals(low, high);
  for (let given = i32(givenColors[cell]); given; given &= given - 1) join(ctz(given), 0, 0);
}

function setTotals(low: v128, high: v128): void {
  v128.store(changetype<usize>(totals), low);
  v128.store(changetype<usize>(totals), high, 16);
}

/** Puts an entry in the set at one depth, making the reaches of another, and their totals. */
function join(entry: i32, fromDepth: i32, toDepth: i32): void {
  const count = pixelCount;
  const tables = pixelTables;
  let from = changetype<usize>(reaches) + fromDepth * count * ROW_BYTES;
  let to = changetype<usize>(reaches) + toDepth * count * ROW_BYTES;
  let low = i16x8.splat(0);
  let high = low;
  for (let pixel = 0; pixel < count; pixel++, from += ROW_BYTES, to += ROW_BYTES) {
    const joined = v128.load16_splat(from + entry * 2);
    const pairs = tables[pixel] + entry * ROW_BYTES;
    const lowReach = i16x8.min_u(i16x8.min_u(v128.load(from), v128.load(pairs)), joined);
    const highReach = i16x8.min_u(i16x8.min_u(v128.load(from, 16), v128.load(pairs, 16)), joined);
    v128.store(to, lowReach);
    v128.store(to, highReach, 16);
    low = i16x8.add_sat_u(low, lowReach);
    high = i16x8.add_sat_u(high, highReach);
  }
  setTotals(low, high);
}

/** A mask of the entries whose totals could get on the shortlist. */
function contenders(): i32 {
  const worst = i16x8.splat(i16(shortlists[shortlist + shortlistLength - 1] >> 16));
  const low = i16x8.le_u(v128.load(changetype<usize>(totals)), worst);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.le_u(v128.load(changetype<usize>(totals), 16), worst)));
}

function trySets(colors: i32, choosable: i32, free: i32, depth: i32): void {
  const worthTrying = free === 1 && !ranking ? choosable & contenders() : choosable;
  for (let left = worthTrying; popcnt(left) >= free && left; left &= left - 1) {
    const entry = ctz(left);
    if (free > 1) {
      join(entry, depth, depth + 1);
      trySets(colors | (1 << entry), left & (left - 1), free - 1, depth + 1);
    } else if (ranking) noteForRanking(colors | (1 << entry), totals[entry]);
    else noteInShortlist((u32(totals[entry]) << 16) | colors | (1 << entry));
  }
}

function noteForRanking(colors: i32, cost: u16): void {
  for (let left = colors; left; left &= left - 1) bestWith[ctz(left)] = min(bestWith[ctz(left)], cost);
}

function noteInShortlist(set: u32): void {
  let at = shortlist + shortlistLength - 1;
  if (set >= shortlists[at]) return;
  for (; at > shortlist && shortlists[at - 1] > set; at--) shortlists[at] = shortlists[at - 1];
  shortlists[at] = set;
}
