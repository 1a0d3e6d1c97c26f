import { CELLS, COLUMNS } from "../../modes/c64/screen.ts";
import type { FullScreen } from "./layout.ts";

/** `blank`: too little is drawn to tell. */
export type Likeness = "picture" | "blank" | "noise";

/** Distances at which bytes have nothing to do with each other on the screen. */
const STRANGERS = [53, 101];
/** With fewer bytes than this beside the commonest value, chance decides. */
const LEAST_DETAIL = 48;

/**
 * How much more often a byte repeats a neighbour on the screen than a stranger, from 0 (chance) to 1. The commonest
 * value is left out, or any file with a stretch of zeros would pass. Undefined if little else is there.
 */
export function coherence(bytes: Uint8Array, neighbours: readonly [number, number]): number | undefined {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const commonest = counts.indexOf(Math.max(...counts));
  const detail = bytes.length - counts[commonest];
  if (detail < LEAST_DETAIL) return undefined;
  const repeats = ([near, far]: readonly number[]): number =>
    bytes.reduce(
      (sum, byte, i) => sum + Number(byte !== commonest && (byte === bytes[i - near] || byte === bytes[i - far])),
      0,
    );
  return (repeats(neighbours) - repeats(STRANGERS)) / detail;
}

/** Tells art from other bytes of the same length, for formats that have no signature. */
export function likenessOf(screen: FullScreen): Likeness {
  const screenRam = "screenRam" in screen ? screen.screenRam : screen.screenRams.subarray(0, CELLS);
  const scores = [coherence(screen.bitmap, [1, 2]), coherence(screenRam, [1, COLUMNS])];
  const known = scores.filter((score) => score !== undefined);
  if (known.length === 0) return "blank";
  return Math.max(...known) > 0.06 ? "picture" : "noise";
}
