// Colours are the VIC-II's numbers. Colour RAM and registers hold 0 to 15: decoders mask them.

/** One screen of 40x25 cells. */
export interface C64BitmapScreen {
  mode: "c64-hires" | "c64-multicolor";
  bitmap: Uint8Array;
  screenRam: Uint8Array;
  /** Unused in hires. */
  colorRam: Uint8Array;
  /** Unused in hires. */
  background: number;
  border: number;
}

/** A bitmap whose screen RAM is fetched anew on every line. The left three cells show the FLI bug. */
export interface C64FliScreen {
  mode: "c64-fli" | "c64-afli";
  bitmap: Uint8Array;
  /** Eight screens of 1000 bytes; line y reads screen `y & 7`. */
  screenRams: Uint8Array;
  /** Unused in AFLI. */
  colorRam: Uint8Array;
  /** One for each of the 200 lines. Unused in AFLI. */
  backgrounds: Uint8Array;
  border: number;
}

/** Groups of cells that a map repeats. They say again what `cells` says, in a shorter form. */
export interface C64Tiles {
  /** Cells across and down one tile. */
  columns: number;
  rows: number;
  /** Character numbers, tile by tile, each row by row. */
  cells: Uint16Array;
  /** Tile numbers, row by row. */
  map: Uint16Array;
}

/** A character map of any size. */
export interface C64CharScreen {
  mode: "c64-chars" | "c64-chars-multicolor" | "c64-chars-ecm";
  columns: number;
  rows: number;
  /** Eight bytes a character. Editors' projects may have more than the 256 that show at once. */
  charset: Uint8Array;
  /** A character number for each cell. In extended colour, bits 6 and 7 choose the background. */
  cells: Uint16Array;
  /** One for each cell. In multicolour, bit 3 makes the cell multicolour. */
  colorRam: Uint8Array;
  /** $D021 to $D024. */
  backgrounds: Uint8Array;
  border: number;
  tiles?: C64Tiles;
}

export interface C64Sprite {
  /** 21 rows of 3 bytes. */
  data: Uint8Array;
  color: number;
  multicolor: boolean;
  /** The next sprite is drawn over this one, in the same place on the sheet. */
  overlaid: boolean;
}

/** Sprites, shown as a sheet of 24x21 places on the background colour. */
export interface C64SpriteScreen {
  mode: "c64-sprites" | "c64-sprites-multicolor";
  sprites: C64Sprite[];
  /** Places across the sheet. */
  columns: number;
  background: number;
  /** $D025 and $D026. */
  sharedColors: Uint8Array;
}

export type C64Screen = C64BitmapScreen | C64FliScreen | C64CharScreen | C64SpriteScreen;

export const SCREEN_WIDTH = 320;
export const SCREEN_HEIGHT = 200;
export const COLUMNS = 40;
export const ROWS = 25;
export const CELLS = COLUMNS * ROWS;
export const BITMAP_SIZE = CELLS * 8;
export const FLI_SCREENS = 8;
export const FLI_BUG_COLUMNS = 3;
export const SPRITE_WIDTH = 24;
export const SPRITE_HEIGHT = 21;
export const SPRITE_SIZE = 63;

/** Whether a cell, or one line of a cell, is among the left three of its row. */
export const inFliBug = (index: number): boolean => index % COLUMNS < FLI_BUG_COLUMNS;

/** The cell that one line of a cell belongs to, counting 40 of those to each of the 200 lines. */
export const cellOfSliver = (sliver: number): number =>
  Math.floor(sliver / (COLUMNS * 8)) * COLUMNS + (sliver % COLUMNS);
