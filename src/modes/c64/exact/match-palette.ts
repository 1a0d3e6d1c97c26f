import { rgb } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { assign } from "../../exact/assignment.ts";
import { C64_PALETTES } from "../palettes.ts";
import { distancesTo, FURTHEST, type Look, lookOf } from "./color-distance.ts";

/** What some colours are on the C64. */
export interface PaletteMatch {
  /** The colour number of each. */
  numbers: number[];
  /** The palette that they are in, or most resemble. */
  name: string;
  identical: boolean;
  /** Colours with no number of their own. They have that of the nearest. */
  strays: number[];
}

export const GIVEN = "given";
/** Up to this many colours can resemble a palette by chance. */
export const FEW_COLORS = 4;

/** How much further a colour may lie than from its nearest, when another has the better claim to that. */
const MOST_DISPLACED = 13;
/** Beyond a few colours, a set that is this far off on average is some other palette. Artists' own stay under 12. */
const FURTHEST_ON_AVERAGE = 13.5;
/** Colours this near on average are a rounding of a palette, and no other need be tried. */
const CLOSE = 2;
/** A faded or darkened reading of the colours must be this much nearer to be believed. */
const LEVELS_MARGIN = 0.6;

/** The best way to give each of the first sixteen colours an entry of one palette. */
interface Trial {
  name: string;
  /** Squared distances from each colour to each entry. */
  costs: number[][];
  numbers: number[];
  /** The root of the mean of the chosen costs. */
  miss: number;
}

const looks = new WeakMap<Palette, Look[]>();

function looksOf(palette: Palette): Look[] {
  if (!looks.has(palette)) looks.set(palette, Array.from(palette, lookOf));
  return looks.get(palette) as Look[];
}

/** The sixteen colours in a palette that the user gave, then in the well-known ones. */
function references(given: Palette | undefined): [name: string, palette: Palette][] {
  const known = Object.entries(C64_PALETTES);
  return given ? [[GIVEN, given.subarray(0, 16)], ...known] : known;
}

/** Maps colours, the most used first, one to one onto the C64's. */
export function matchPalette(colors: readonly number[], given?: Palette): PaletteMatch {
  for (const [name, palette] of references(given)) {
    if (!colors.every((color) => palette.includes(color))) continue;
    return { numbers: colors.map((color) => palette.indexOf(color)), name, identical: true, strays: [] };
  }
  const { name, costs, numbers } = nearestAtAnyLevels(colors, given);
  const allPlausible = colors.length <= 16 && numbers.every((number, i) => isPlausible(costs[i], number));
  const match: PaletteMatch = {
    ...(allPlausible ? { numbers, strays: [] } : findStrays(colors, costs)),
    name,
    identical: false,
  };
  const misses = match.numbers.flatMap((number, i) => (match.strays.includes(colors[i]) ? [] : costs[i][number]));
  const meanMiss = Math.sqrt(misses.reduce((sum, miss) => sum + miss, 0) / misses.length);
  return misses.length > FEW_COLORS && meanMiss > FURTHEST_ON_AVERAGE ? { ...match, strays: [...colors] } : match;
}

function isPlausible(costs: readonly number[], number: number): boolean {
  const distance = Math.sqrt(costs[number]);
  return distance <= FURTHEST && distance - Math.sqrt(Math.min(...costs)) <= MOST_DISPLACED;
}

/** Screenshots and scans can have a grey black and a dim white. */
function nearestAtAnyLevels(colors: readonly number[], given: Palette | undefined): Trial {
  const plain = nearestPalette(colors, given);
  if (colors.length <= FEW_COLORS || plain.miss <= CLOSE * 2) return plain;
  const levels = colors.filter((color) => lookOf(color).colorfulness < 0).map((color) => (color >> 8) & 255);
  const darkest = Math.min(...levels, 255) < 48 ? Math.min(...levels) : 0;
  const lightest = Math.max(...levels, 0) > 176 ? Math.max(...levels) : 255;
  if (lightest - darkest > 245) return plain;
  const stretch = (level: number): number =>
    Math.max(0, Math.min(255, Math.round((((level & 255) - darkest) * 255) / (lightest - darkest))));
  const stretched = nearestPalette(
    colors.map((color) => rgb(stretch(color >> 16), stretch(color >> 8), stretch(color))),
    given,
  );
  return stretched.miss < plain.miss * LEVELS_MARGIN ? stretched : plain;
}

function nearestPalette(colors: readonly number[], given: Palette | undefined): Trial {
  const seen = colors.map(lookOf);
  const matched = Math.min(seen.length, 16);
  let best: Trial = { name: "", costs: [], numbers: [], miss: Number.POSITIVE_INFINITY };
  for (const [name, palette] of references(given)) {
    const entries = looksOf(palette);
    const toBeat = best.miss * best.miss * matched;
    const costs: number[][] = [];
    // Each colour's nearest entry bounds the cost from below, and most palettes are out after a few colours.
    for (let bound = 0; costs.length < seen.length && bound < toBeat; ) {
      costs.push(distancesTo(entries, seen[costs.length]));
      if (costs.length <= matched) bound += Math.min(...costs[costs.length - 1]);
    }
    if (costs.length < seen.length) continue;
    const numbers = assign(costs.slice(0, matched));
    const miss = Math.sqrt(numbers.reduce((sum, number, i) => sum + costs[i][number], 0) / matched);
    if (miss < best.miss) best = { name, costs, numbers, miss };
    if (miss < CLOSE && matched > FEW_COLORS) break;
  }
  return best;
}

/** Admits colours in order of use, so that the blame falls on the rare ones, which are the likely slips. */
function findStrays(colors: readonly number[], costs: readonly number[][]): Pick<PaletteMatch, "numbers" | "strays"> {
  const numbers = costs.map((row) => row.indexOf(Math.min(...row)));
  const admitted: number[] = [];
  for (let next = 0; next < colors.length && admitted.length < 16; next++) {
    const trial = [...admitted, next];
    const assigned = assign(trial.map((i) => costs[i]));
    if (!trial.every((i, place) => isPlausible(costs[i], assigned[place]))) continue;
    admitted.push(next);
    for (const [place, i] of trial.entries()) numbers[i] = assigned[place];
  }
  return { numbers, strays: colors.filter((_, i) => !admitted.includes(i)) };
}

/** Whether a picture's own palette is the C64's sixteen colours in their usual order, however they look. */
export function isInC64Order(palette: Palette): boolean {
  if (palette.length < 16) return false;
  const { numbers, strays, identical } = matchPalette([...palette.subarray(0, 16)]);
  // Artists' palettes put a few colours nearer to a neighbour; by chance, half would never fall into place.
  return strays.length <= 2 && numbers.filter((number, i) => number === i).length >= (identical ? 16 : 12);
}
