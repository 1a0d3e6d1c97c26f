// The passes over every pixel that exact art needs. A command runs each only once, which is too soon for a JavaScript
// engine to have optimised it. Arguments are addresses unless they are sizes; results start out as zeros.

const CLEAR: i32 = -1;
const TRANSLUCENT: i32 = -2;
const MOST_COLORS: i32 = 256;
const SLOT_BITS: i32 = 10;

/** The first address that is free for arguments. */
export function heapStart(): usize {
  return __heap_base;
}

function visibleColor(pixel: u32): i32 {
  const alpha = pixel >> 24;
  if (alpha === 255) return bswap<u32>(pixel) >> 8;
  return alpha === 0 ? CLEAR : TRANSLUCENT;
}

/** Numbers RGBA pixels' colours in order of first use. Gives how many there are, or -1 as soon as there are too many. */
export function listColors(rgba: usize, pixels: i32, indices: usize, colors: usize, slots: usize, known: i32): i32 {
  for (let at = 0; at < pixels; at++) {
    const color = visibleColor(load<u32>(rgba + at * 4));
    let slot = (<u32>color * 0x9e3779b1) >> (32 - SLOT_BITS);
    // A slot holds one more than its colour's number, so that 0 is an empty one.
    let entry = <i32>load<u16>(slots + slot * 2);
    while (entry !== 0 && load<i32>(colors + (entry - 1) * 4) !== color) {
      slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
      entry = load<u16>(slots + slot * 2);
    }
    if (entry === 0) {
      if (known === MOST_COLORS) return -1;
      store<i32>(colors + known * 4, color);
      entry = ++known;
      store<u16>(slots + slot * 2, entry);
    }
    store<u8>(indices + at, entry - 1);
  }
  return known;
}

export function countValues(values: usize, length: i32, counts: usize): void {
  for (let at = 0; at < length; at++) {
    const count = counts + <usize>load<u8>(values + at) * 4;
    store<u32>(count, load<u32>(count) + 1);
  }
}

/** In place. */
export function lookUp(values: usize, length: i32, table: usize): void {
  for (let at = 0; at < length; at++) store<u8>(values + at, load<u8>(table + load<u8>(values + at)));
}

/** Marks each row and column that differs from the one before. */
export function findEdges(values: usize, width: i32, height: i32, rows: usize, columns: usize): void {
  for (let y = 0, at = values; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const value = load<u8>(at);
      if (x > 0 && value !== load<u8>(at - 1)) store<u8>(columns + x, 1);
      if (y > 0 && value !== load<u8>(at - width)) store<u8>(rows + y, 1);
    }
  }
}

/** For each cell, the set of its values, and of those in pixel pairs whose halves differ. Values are below 32. */
export function findCellSets(
  values: usize,
  width: i32,
  height: i32,
  cellWidth: i32,
  cellHeight: i32,
  sets: usize,
  unpaired: usize,
): void {
  const columns = width / cellWidth;
  for (let y = 0, at = values; y < height; y++) {
    for (let cell = (y / cellHeight) * columns, last = cell + columns; cell < last; cell++) {
      let all = load<u32>(sets + cell * 4);
      let split = load<u32>(unpaired + cell * 4);
      for (const end = at + cellWidth; at < end; at += 2) {
        const pair: u32 = (1 << (<i32>load<u8>(at))) | (1 << (<i32>load<u8>(at + 1)));
        all |= pair;
        if (pair & (pair - 1)) split |= pair;
      }
      store<u32>(sets + cell * 4, all);
      store<u32>(unpaired + cell * 4, split);
    }
  }
}

/** Where a colour is among the four bytes of a layout; 0 if it is not. */
function valueIn(layout: u32, color: u32): u32 {
  for (let value: u32 = 0; value < 4; value++) if (((layout >> (value * 8)) & 0xff) === color) return value;
  return 0;
}

/** Packs pixels as a C64 bitmap: eight bytes for each 8x8 cell. A layout serves eight pixels across and `lines` down. */
export function packBitmap(
  values: usize,
  width: i32,
  height: i32,
  layouts: usize,
  lines: i32,
  bits: i32,
  bitmap: usize,
): void {
  const columns = width >> 3;
  for (let y = 0, at = values; y < height; y++) {
    for (let column = 0; column < columns; column++) {
      const layout = load<u32>(layouts + ((y / lines) * columns + column) * 4);
      let byte: u32 = 0;
      for (const end = at + 8; at < end; at += bits) byte = (byte << bits) | valueIn(layout, load<u8>(at));
      store<u8>(bitmap + ((y >> 3) * columns + column) * 8 + (y & 7), byte);
    }
  }
}
