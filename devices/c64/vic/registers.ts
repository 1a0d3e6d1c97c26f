// The VIC-II's registers, as offsets from $D000.

export const SPRITE_X = 0x00;
export const SPRITE_Y = 0x01;
export const SPRITE_X_HIGH = 0x10;
export const CONTROL_1 = 0x11;
export const RASTER = 0x12;
export const LIGHT_PEN_X = 0x13;
export const LIGHT_PEN_Y = 0x14;
export const SPRITE_ENABLE = 0x15;
export const CONTROL_2 = 0x16;
export const SPRITE_EXPAND_Y = 0x17;
export const MEMORY_POINTERS = 0x18;
export const INTERRUPT_FLAGS = 0x19;
export const INTERRUPT_ENABLE = 0x1a;
export const SPRITE_BEHIND = 0x1b;
export const SPRITE_MULTICOLOR = 0x1c;
export const SPRITE_EXPAND_X = 0x1d;
export const SPRITE_COLLISIONS = 0x1e;
export const GRAPHICS_COLLISIONS = 0x1f;
export const BORDER_COLOR = 0x20;
/** The first of four. */
export const BACKGROUND_COLOR = 0x21;
/** The first of two. */
export const SPRITE_SHARED_COLOR = 0x25;
/** The first of eight. */
export const SPRITE_COLOR = 0x27;
export const REGISTER_COUNT = 0x2f;

// CONTROL_1
export const RASTER_BIT_8 = 0b1000_0000;
/** Extended colour mode. */
export const ECM = 0b0100_0000;
/** Bitmap mode. */
export const BMM = 0b0010_0000;
/** Display enable. */
export const DEN = 0b0001_0000;
/** 25 rows, not 24. */
export const RSEL = 0b0000_1000;

// CONTROL_2
/** Multicolour mode. */
export const MCM = 0b0001_0000;
/** 40 columns, not 38. */
export const CSEL = 0b0000_1000;

/** The fine scroll in either control register. */
export const SCROLL = 0b0000_0111;

/** ECM, BMM and MCM together: their bits do not overlap. */
export function displayMode(registers: Uint8Array): number {
  return (registers[CONTROL_1] & (ECM | BMM)) | (registers[CONTROL_2] & MCM);
}
