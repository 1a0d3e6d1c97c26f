import { toLab } from "../picture/color.ts";
import type { Size } from "../picture/picture.ts";
import type { DitherName, Effort } from "./settings.ts";

/** How to dither. Plain data, so that it can go to another thread. */
export interface Method {
  dither: DitherName;
  /** From 0 to 1. */
  ditherStrength: number;
  effort: Effort;
}

/** Just the method out of wider settings. No strength is no dither. */
export function methodOf({ dither, ditherStrength, effort }: Method): Method {
  return { dither: ditherStrength > 0 ? dither : "none", ditherStrength, effort };
}

/**
 * What a pixel's own CIELAB distance from its source costs, beside a unit of tone error. More gives less grain and more
 * banding. The squares keep out lone dots, of which the eye sees light and dark ones long before those of another hue.
 */
export type MissWeights = readonly [ofDistance: number, ofSquare: number, ofLightnessSquare: number];

export const DISTANCE_ONLY: MissWeights = [1, 0, 0];

/** The widest step of lightness that needs no allowance: the Cybiko's, and about the C64's. */
const USUAL_GAP = 36;

export function paletteWeights(palette: ArrayLike<number>): MissWeights {
  // Many colours can afford to stay near each pixel. A few must mix boldly, the more so the further apart they are.
  if (palette.length > 32) return [0.48, 0.012, 0.02];
  if (palette.length > 16) return [0.36, 0.011, 0.02];
  const lightnesses = Array.from(palette, (color) => toLab(color)[0]).sort((a, b) => a - b);
  const closeness = USUAL_GAP / Math.max(USUAL_GAP, ...lightnesses.slice(1).map((each, i) => each - lightnesses[i]));
  return [0.2 * closeness, 0, 0.018 * closeness * closeness * closeness];
}

/** A weaker dither is one that minds misses more. */
export function atStrength([ofDistance, ofSquare, ofLightnessSquare]: MissWeights, strength: number): MissWeights {
  const factor = 1 / Math.max(strength * strength, 0.01);
  return [ofDistance * factor, ofSquare * factor, ofLightnessSquare * factor];
}

/** An effort's number of rounds is meant for one screen. Larger pictures get fewer, so that the time stays bearable. */
export function roundsFor({ width, height }: Size, rounds: number): number {
  const screens = (width * height) / (320 * 256);
  return Math.ceil(rounds / Math.sqrt(Math.max(1, screens / 4)));
}

/** How many ways to start a search. Only `auto` measures its results, so only it can tell which was best. */
export function attemptsFor({ width, height }: Size, { dither, effort }: Method): number {
  return effort === "best" && dither === "auto" && width * height <= 320 * 512 ? 2 : 1;
}
