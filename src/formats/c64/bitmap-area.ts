import { COLODORE } from "../../../devices/c64/colors.ts";
import { usage } from "../../core/errors.ts";
import { renderC64 } from "../../modes/c64/render.ts";
import { type C64BitmapScreen, CELLS, COLUMNS, ROWS, SCREEN_WIDTH } from "../../modes/c64/screen.ts";
import { type IndexedPicture, indexedPicture, type Palette } from "../../picture/picture.ts";
import type { FormatContext } from "../format.ts";

/** Bitmap cells in an area of any size, as editors allow and the VIC-II does not. */
export interface BitmapArea extends C64BitmapScreen {
  columns: number;
  rows: number;
}

/** For what is no screen and so must carry its colours. Asking for the user's palette uses it up: ask only then. */
export function deviceColors({ palette = COLODORE }: FormatContext): Palette {
  if (palette.length >= COLODORE.length) return palette.slice(0, COLODORE.length);
  throw usage(`the palette has ${palette.length} colours, and the C64 has ${COLODORE.length}`);
}

export function bitmapContent(area: BitmapArea, context: FormatContext): C64BitmapScreen | IndexedPicture {
  const { columns, rows, ...screen } = area;
  return columns === COLUMNS && rows === ROWS ? screen : bitmapPicture(area, context);
}

/** The device shows the area a screenful of cells at a time. */
export function bitmapPicture({ columns, rows, ...screen }: BitmapArea, context: FormatContext): IndexedPicture {
  const width = columns * 8;
  const picture = indexedPicture(width, rows * 8, new Uint8Array(width * rows * 8), deviceColors(context));
  for (let first = 0; first < columns * rows; first += CELLS) {
    const end = Math.min(first + CELLS, columns * rows);
    const page = {
      bitmap: screen.bitmap.subarray(first * 8, end * 8),
      screenRam: screen.screenRam.subarray(first, end),
      colorRam: screen.colorRam.subarray(first, end),
    };
    const shown = renderC64({ ...screen, ...page });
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
