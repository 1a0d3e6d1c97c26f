import type { IndexedPicture, Rectangle } from "../../../picture/picture.ts";
import { boundsWhere, forEachRow, wholeArea } from "../regions.ts";
import { DISPOSAL } from "./blocks.ts";

export interface Patch extends Rectangle {
  indices: Uint8Array;
  disposal: number;
}

/** A picture, and the index that stands for "clear, or as it was" if there is room for one. */
export interface KeyedPicture {
  picture: IndexedPicture;
  transparent?: number;
}

const CLEAR = -1;

/**
 * The image to store for each frame. An image can cover the canvas but not clear it, so one whose pixels vanish in
 * the next frame spans them and is cleared away after it is shown.
 */
export function* patchesFor(
  frames: readonly KeyedPicture[],
  sharedPalette: boolean,
  deltas: boolean,
): Generator<Patch> {
  const size = frames[0].picture;
  const canvas = new Int32Array(size.width * size.height).fill(CLEAR);
  const first = cellsOf(size, sharedPalette);
  let now = first;
  for (const [number, { picture, transparent }] of frames.entries()) {
    // The last frame also makes way for the first, for viewers that loop without clearing.
    const next = number + 1 < frames.length ? cellsOf(frames[number + 1].picture, sharedPalette) : first;
    const vanishes = (i: number): boolean => next[i] === CLEAR && now[i] !== CLEAR;
    const whole = number === 0 || !deltas;
    const changed = whole ? wholeArea(size) : boundsWhere(size, (i) => now[i] !== canvas[i] || vanishes(i));
    const area = changed ?? wholeArea({ width: 1, height: 1 });
    const clears = deltas ? boundsWhere(size, vanishes) !== undefined : next.includes(CLEAR);
    const indices = new Uint8Array(area.width * area.height);
    forEachRow(size, area, (from, to, length) => {
      for (let i = from; i < from + length; i++) {
        const unneeded = now[i] === CLEAR || (!whole && now[i] === canvas[i]);
        indices[to + i - from] = unneeded && transparent !== undefined ? transparent : picture.indices[i];
        canvas[i] = clears ? CLEAR : now[i];
      }
    });
    yield { ...area, indices, disposal: clears ? DISPOSAL.clear : DISPOSAL.keep };
    now = next;
  }
}

/** What makes two pixels the same: their index if the palette is shared, or else their colour. */
function cellsOf({ indices, palette, paletteAlpha }: IndexedPicture, sharedPalette: boolean): Int32Array {
  const cellOf = Int32Array.from(palette, (color, i) => (paletteAlpha?.[i] === 0 ? CLEAR : sharedPalette ? i : color));
  const cells = new Int32Array(indices.length);
  for (let i = 0; i < cells.length; i++) cells[i] = cellOf[indices[i]];
  return cells;
}
