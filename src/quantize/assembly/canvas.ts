// The rows being worked on. Every plane has a margin, so that filters need no edge cases, and one position serves all.
import { labOf, lightOf } from "./color";

const MARGIN = 4;

export let width = 0;
export let height = 0;
export let stride = 0;
/** Whether pixels are shown two wide. */
export let wide = false;
let size = 0;

/** 0xRRGGBB. */
export let source = new StaticArray<i32>(0);
export let sourceLab = new StaticArray<v128>(0);
/** Which of its sixteen choices a pixel may take. None in the margin and where the source is clear. */
export let allowed = new StaticArray<u16>(0);
export let indices = new StaticArray<u8>(0);
/** The light of the result. */
export let shown = new StaticArray<v128>(0);
/** What it costs that the result differs from the source: see costs.ts. */
export let misses = new StaticArray<f32>(0);

export function newPlane<T>(): StaticArray<T> {
  return new StaticArray<T>(size);
}

export function openCanvas(columns: i32, mostRows: i32, pixelWidth: i32): void {
  width = columns;
  height = mostRows;
  wide = pixelWidth === 2;
  stride = columns + 2 * MARGIN;
  size = stride * (mostRows + 2 * MARGIN);
  source = newPlane<i32>();
  sourceLab = newPlane<v128>();
  allowed = newPlane<u16>();
  indices = newPlane<u8>();
  shown = newPlane<v128>();
  misses = newPlane<f32>();
}

export function rowStart(y: i32): i32 {
  return (y + MARGIN) * stride + MARGIN;
}

export function setHeight(rows: i32): void {
  height = rows;
  for (let at = rowStart(rows), end = at + width; at < end; at++) allowed[at] = 0;
}

export function sourceRow(y: i32): usize {
  return changetype<usize>(source) + rowStart(y) * 4;
}

export function allowedRow(y: i32): usize {
  return changetype<usize>(allowed) + rowStart(y) * 2;
}

export function indexRow(y: i32): usize {
  return changetype<usize>(indices) + rowStart(y);
}

/** Takes in the RGBA bytes that were put in `sourceRow`. Until a pixel is given a colour, it shows its source. */
export function loadRow(y: i32): void {
  for (let at = rowStart(y), end = at + width; at < end; at++) {
    const rgba = source[at];
    const color = bswap<i32>(rgba) >>> 8;
    source[at] = color;
    sourceLab[at] = labOf(color);
    shown[at] = lightOf(color);
    misses[at] = 0;
    indices[at] = 0;
    allowed[at] = rgba < 0 ? 0xffff : 0;
  }
}
