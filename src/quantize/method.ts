import type { Size } from "../picture/picture.ts";
import { KNOBS } from "./kernel.ts";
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

/** What a pixel's distance from its source costs beside the tone error. More gives less grain and more banding. */
export function missWeightOf({ ditherStrength }: Method): number {
  return KNOBS[10] / Math.max(ditherStrength, 0.01) ** 2;
}

/** An effort's number of rounds is meant for one screen. Larger pictures get fewer, so that the time stays bearable. */
export function roundsFor({ width, height }: Size, rounds: number): number {
  const screens = (width * height) / (320 * 256);
  return Math.max(1, Math.round(rounds / Math.sqrt(Math.max(1, screens / 2))));
}

/** How many ways to start a search. Only `auto` measures its results, so only it can tell which was best. */
export function attemptsFor({ width, height }: Size, { dither, effort }: Method): number {
  return effort === "best" && dither === "auto" && width * height <= 320 * 512 ? 2 : 1;
}
