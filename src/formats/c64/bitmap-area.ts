import { renderC64 } from "../../modes/c64/render.ts";
import { type C64BitmapScreen, CELLS, COLUMNS, ROWS, SCREEN_WIDTH } from "../../modes/c64/screen.ts";
import { type IndexedPicture, indexedPicture, type Palette } from "../../picture/picture.ts";

/** Bitmap cells in an area of any size, as editors allow and the VIC-II does not. */
export interface BitmapArea extends C64BitmapScreen {
  columns: number;
  rows: number;
}

/** A screen if the area is one. Otherwise the device shows it a screenful of cells at a time, for a picture. */
export function bitmapContent(area: BitmapArea, palette: Palette | undefined): C64BitmapScreen | IndexedPicture {
  const { columns, rows, ...screen } = area;
  if (columns === COLUMNS && rows === ROWS) return screen;
  const width = columns * 8;
  const picture = indexedPicture(width, rows * 8, new Uint8Array(width * rows * 8), new Uint32Array());
  for (let first = 0; first < columns * rows; first += CELLS) {
    const end = Math.min(first + CELLS, columns * rows);
    const page = {
      bitmap: screen.bitmap.subarray(first * 8, end * 8),
      screenRam: screen.screenRam.subarray(first, end),
      colorRam: screen.colorRam.subarray(first, end),
    };
    const shown = renderC64({ ...screen, ...page }, palette);
    picture.palette = shown.palette;
    for (let cell = first; cell < end; cell++) {
      const from = cornerOf(cell - first, COLUMNS);
      const to = cornerOf(cell, columns);
      for (let line = 0; line < 8; line++) {
        const start = from + line * SCREEN_WIDTH;
        picture.indices.set(shown.indices.subarray(start, start + 8), to + line * width);
      }
    }
  }
  return picture;
}

function cornerOf(cell: number, columns: number): number {
  return (Math.floor(cell / columns) * columns * 8 + (cell % columns)) * 8;
}
