/** What differs between generations of the chips, and the geometry that they share. */
import { DISPLAY } from "./registers.ts";

export type Chipset = "ocs" | "ecs" | "aga";

export interface VideoStandard {
  ntsc: boolean;
  /** Colour clocks a second. The processor runs at twice this. */
  colorClock: number;
  /** Lines in a long frame. Interlace makes every other frame one shorter. */
  lines: number;
  /** The first line after the vertical blank. */
  firstLine: number;
  /** A lores pixel's width over a line's height. */
  pixelAspect: number;
}

export const PAL: VideoStandard = { ntsc: false, colorClock: 3_546_895, lines: 313, firstLine: 26, pixelAspect: 1.04 };
export const NTSC: VideoStandard = { ntsc: true, colorClock: 3_579_545, lines: 263, firstLine: 21, pixelAspect: 0.857 };

/** Colour clocks, and so DMA slots, in a line. */
export const LINE_CYCLES = 227;

/** A resolution is how many times a lores pixel is halved. */
export const LORES = 0;
export const HIRES = 1;
export const SUPERHIRES = 2;

export function resolutionOf(bplcon0: number, chipset: Chipset): number {
  if (chipset === "aga" && bplcon0 & DISPLAY.SHRES) return SUPERHIRES;
  return bplcon0 & DISPLAY.HIRES ? HIRES : LORES;
}

export function planeCountOf(bplcon0: number, chipset: Chipset): number {
  const count = (bplcon0 >> 12) & 7;
  if (chipset !== "aga" || !(bplcon0 & DISPLAY.BPU3)) return count;
  return count === 0 ? 8 : 0;
}

/** The order in which planes are fetched, given eight, four or two cycles. */
const ORDER_OF_EIGHT = [7, 3, 5, 1, 6, 2, 4, 0];
const ORDER_OF_FOUR = [3, 1, 2, 0];
const ORDER_OF_TWO = [1, 0];

/** Whether bitplanes use the bus so many cycles into a fetch in which each plane's turn comes every `period`. */
export function fetchesPlane(cycle: number, period: number, planes: number): boolean {
  const order = period >= 8 ? ORDER_OF_EIGHT : period === 4 ? ORDER_OF_FOUR : ORDER_OF_TWO;
  const turn = cycle & (period - 1);
  return turn < order.length && order[turn] < planes;
}

/** The words that one DMA slot brings, from two bits of FMODE. */
export function fetchWords(bits: number): number {
  return 1 << ((bits & 1) + ((bits >> 1) & 1));
}
