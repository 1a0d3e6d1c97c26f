import { byteCounts } from "../../binary/escape-rle.ts";
import { CELLS, COLUMNS } from "../../modes/c64/screen.ts";
import type { FullScreen } from "./layout.ts";

/** `unsure`: too little is drawn to tell, or it is all thin lines and dithering. */
export type Likeness = "picture" | "unsure" | "noise";

/** Distances at which bytes have little to do with each other on the screen, but may in a program's tables. */
const STRANGERS = [53, 144];
/** With fewer bytes than this beside the commonest value, chance decides. */
const LEAST_DETAIL = 48;
/** Repeats that chance alone may give a few bytes. */
const LUCK = 3;
/** Coherence above these is a picture's, and no longer that of random bytes. */
export const CLEAR = 0.06;
const FAINT = 0.02;

/**
 * How much more often a byte repeats a neighbour on the screen than a stranger, from 0 (chance) to 1. The commonest
 * value is left out, or any file with a stretch of zeros would pass. Undefined if little else is there.
 */
export function coherence(bytes: Uint8Array, neighbours: readonly [number, number]): number | undefined {
  const counts = byteCounts(bytes);
  const commonest = counts.indexOf(Math.max(...counts));
  const detail = bytes.length - counts[commonest];
  if (detail < LEAST_DETAIL) return undefined;
  const repeats = ([near, far]: readonly number[]): number => {
    let found = 0;
    for (let i = near; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte !== commonest && (byte === bytes[i - near] || (i >= far && byte === bytes[i - far]))) found++;
    }
    return found;
  };
  return (repeats(neighbours) - repeats(STRANGERS) - LUCK) / detail;
}

/** Tells art from other bytes of the same length, for formats that have no signature. */
export function likenessOf(screen: FullScreen): Likeness {
  const screenRam = "screenRam" in screen ? screen.screenRam : screen.screenRams.subarray(0, CELLS);
  const shapes = coherence(screen.bitmap, [1, 2]);
  const colors = coherence(screenRam, [1, COLUMNS]);
  if (isProse(screen.bitmap)) return "noise";
  if (shapes === undefined && colors === undefined) return "unsure";
  const best = Math.max(shapes ?? 0, colors ?? 0);
  if ((shapes ?? 0) > 2 * CLEAR) return "picture";
  if (best > CLEAR && Math.min(shapes ?? 1, colors ?? 1) > FAINT) return "picture";
  return best > FAINT ? "unsure" : "noise";
}

/** Indents, rules and double letters make text repeat itself too. A few dither patterns are also letters. */
function isProse(bytes: Uint8Array): boolean {
  const counts = byteCounts(bytes);
  const printable = [...counts.subarray(9, 14), ...counts.subarray(32, 127)].filter(Boolean);
  return printable.length > 12 && printable.reduce((sum, amount) => sum + amount) > bytes.length * 0.95;
}
