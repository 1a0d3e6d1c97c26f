import { BITMAP_SIZE, CELLS, COLUMNS, SCREEN_HEIGHT } from "../screen.ts";

export interface PackedCells {
  bitmap: Uint8Array;
  /** One screen, or eight if the screen changes on every line. */
  screens: Uint8Array;
  colorRam: Uint8Array;
}

/**
 * Turns stored pixels that keep to their cells' limits into memory. `lines` share a screen byte. There is a
 * `background` in multicolour only, and `fixedColorRam` if that is not free for the taking.
 */
export function packCells(
  colors: Uint8Array,
  lines: 1 | 8,
  background?: number,
  fixedColorRam?: Uint8Array,
): PackedCells {
  const depth = background === undefined ? 1 : 2;
  const across = 8 / depth;
  const bitmap = new Uint8Array(BITMAP_SIZE);
  const screens = new Uint8Array((CELLS * 8) / lines);
  const colorRam = fixedColorRam ?? new Uint8Array(CELLS);
  // The colour of each pixel value; FREE until a pixel needs it.
  const FREE = 0x10;
  const slots = new Uint8Array(1 << depth);
  for (let top = 0; top < SCREEN_HEIGHT; top += lines) {
    for (let column = 0; column < COLUMNS; column++) {
      const cell = (top >> 3) * COLUMNS + column;
      slots.fill(FREE);
      if (background !== undefined) slots[0] = background;
      if (fixedColorRam) slots[3] = fixedColorRam[cell];
      for (let y = top; y < top + lines; y++) {
        let byte = 0;
        for (let at = (y * COLUMNS + column) * across, end = at + across; at < end; at++) {
          let value = slots.indexOf(colors[at]);
          if (value < 0) value = slots.indexOf(FREE);
          slots[value] = colors[at];
          byte = (byte << depth) | value;
        }
        bitmap[cell * 8 + (y & 7)] = byte;
      }
      screens[(top & 7) * CELLS + cell] = ((slots[1] & 15) << 4) | (slots[depth === 1 ? 0 : 2] & 15);
      if (depth === 2) colorRam[cell] = slots[3] & 15;
    }
  }
  return { bitmap, screens, colorRam };
}
