// What the VIC-II does in each cycle of a raster line. Cycles count from 1, as in Christian Bauer's article.

import type { C64Model } from "../models.ts";
import { SPRITE_COUNT } from "./sprites.ts";

export const GRAPHICS_FETCH = 1 << 0;
/** On a bad line, the chip asks for the bus. */
export const MATRIX_REQUEST = 1 << 1;
export const MATRIX_FETCH = 1 << 2;
export const REFRESH = 1 << 3;
/** The first cycle of a sprite's fetch: its pointer, then its first byte. */
export const SPRITE_POINTER = 1 << 4;
/** The second: its other two bytes. */
export const SPRITE_DATA = 1 << 5;
export const BORDER_CHECK = 1 << 6;
export const LINE_START = 1 << 7;
/** Line 0 begins a cycle late. */
export const LATE_LINE_START = 1 << 8;
export const LOAD_COUNTER = 1 << 9;
export const NEXT_ROW_LINE = 1 << 10;
export const SPRITE_ADVANCE = 1 << 11;
export const SPRITE_DMA_CHECK = 1 << 12;
export const SPRITE_EXPANSION = 1 << 13;
export const SPRITE_DISPLAY_CHECK = 1 << 14;

export const SPRITE_FETCH = SPRITE_POINTER | SPRITE_DATA;
/** The steps from LOAD_COUNTER on, which happen only once or twice a line. */
export const LINE_EVENTS = ~(LOAD_COUNTER - 1);

export const FIRST_MATRIX_CYCLE = 15;
export const LAST_MATRIX_CYCLE = 54;
export const FIRST_REFRESH_CYCLE = 11;
export const REFRESH_CYCLES = 5;
/** Clearing a sprite's Y expansion in this cycle garbles its counter: the sprite crunch. */
export const CRUNCH_CYCLE = 15;
/** With 40 columns. With 38 the left comparison is a cycle later and the right one a cycle earlier. */
export const LEFT_BORDER_CYCLE = 17;
export const RIGHT_BORDER_CYCLE = 57;
/** The cycles between the chip's asking for the bus and its having it. */
export const BUS_WAIT = 3;
/** The cycle in which the beam passes X position 0. */
const COLUMN_0_CYCLE = 14;

/** Each array is indexed by cycle. */
export interface Schedule {
  steps: Int32Array;
  /** The sprite whose turn it is to fetch. */
  sprite: Uint8Array;
  /** A bit for each sprite that needs the bus now or within three cycles. */
  spriteRequests: Uint8Array;
  /** The beam's X position, divided by eight. */
  column: Uint8Array;
}

export function scheduleFor({ cyclesPerLine }: C64Model): Schedule {
  const size = cyclesPerLine + 1;
  const steps = new Int32Array(size);
  const sprite = new Uint8Array(size);
  const spriteRequests = new Uint8Array(size);
  const wrap = (cycle: number): number => ((cycle - 1) % cyclesPerLine) + 1;
  const during = (first: number, last: number, step: number): void => {
    for (let cycle = first; cycle <= last; cycle++) steps[wrap(cycle)] |= step;
  };
  const at = (cycle: number, step: number): void => during(cycle, cycle, step);

  const ntsc = cyclesPerLine === 65;
  const firstSprite = ntsc ? 59 : 58;
  at(1, LINE_START);
  at(2, LATE_LINE_START);
  during(FIRST_REFRESH_CYCLE, FIRST_REFRESH_CYCLE + REFRESH_CYCLES - 1, REFRESH);
  during(FIRST_MATRIX_CYCLE - BUS_WAIT, LAST_MATRIX_CYCLE, MATRIX_REQUEST);
  at(14, LOAD_COUNTER);
  during(FIRST_MATRIX_CYCLE, LAST_MATRIX_CYCLE, MATRIX_FETCH);
  during(FIRST_MATRIX_CYCLE + 1, LAST_MATRIX_CYCLE + 1, GRAPHICS_FETCH);
  at(16, SPRITE_ADVANCE);
  during(LEFT_BORDER_CYCLE, LEFT_BORDER_CYCLE + 1, BORDER_CHECK);
  during(RIGHT_BORDER_CYCLE - 1, RIGHT_BORDER_CYCLE, BORDER_CHECK);
  during(firstSprite - 3, firstSprite - 2, SPRITE_DMA_CHECK);
  at(56, SPRITE_EXPANSION);
  at(58, NEXT_ROW_LINE);
  at(firstSprite, SPRITE_DISPLAY_CHECK);
  for (let n = 0; n < SPRITE_COUNT; n++) {
    const first = firstSprite + n * 2;
    at(first, SPRITE_POINTER);
    at(first + 1, SPRITE_DATA);
    sprite[wrap(first)] = sprite[wrap(first + 1)] = n;
    for (let cycle = first - BUS_WAIT; cycle <= first + 1; cycle++) spriteRequests[wrap(cycle)] |= 1 << n;
  }

  const column = Uint8Array.from(steps, (_, cycle) => {
    const count = (cycle - COLUMN_0_CYCLE + cyclesPerLine) % cyclesPerLine;
    // NTSC's line is 520 pixels long but its X counter has nine bits, so it goes through $180 twice.
    return ntsc && count > 0x180 / 8 ? count - 1 : count;
  });
  return { steps, sprite, spriteRequests, column };
}

/** The first cycle after this one in which any of these sprites needs the bus, or one past the line's end. */
export function nextRequest({ spriteRequests }: Schedule, cycle: number, sprites: number): number {
  let next = cycle + 1;
  for (; next < spriteRequests.length && (spriteRequests[next] & sprites) === 0; next++) {
    if (next >= FIRST_REFRESH_CYCLE && next < LAST_MATRIX_CYCLE) next = LAST_MATRIX_CYCLE;
  }
  return next;
}
