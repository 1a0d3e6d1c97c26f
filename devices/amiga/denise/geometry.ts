/** Horizontal positions in Denise are in lores pixels, counted as DIWSTRT and the sprites count them. */

/** A line is drawn from here... */
export const LINE_START = 0x12;
/** ...to here. The chip's counter wraps after $1C7, but what a monitor shows of the line goes on a little. */
export const LINE_END = 0x1d8;
export const LAST_COUNT = 0x1c7;

/** What a monitor shows. */
export const VISIBLE_LEFT = 0x5c;
export const VISIBLE_WIDTH = 376;

/** Room for a line, and for wide bitplane or sprite data that starts at its end. */
export const LINE_ROOM = 640;

type Pixels = Uint8Array | Uint16Array | Uint32Array;

/** Repeats each of the first `count` pixels `2 ** doublings` times, in place. */
export function widen(pixels: Pixels, count: number, doublings: number): void {
  for (let x = (count << doublings) - 1; x > 0; x--) pixels[x] = pixels[x >> doublings];
}
