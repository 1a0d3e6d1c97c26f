import { toLab } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { assign } from "../../exact/assignment.ts";
import { C64_PALETTES } from "../palettes.ts";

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

/** How far a colour may lie from the one that it is taken for. */
const FURTHEST = 30;
/** Beyond a few colours, a set that is this far off on average is some other palette. Artists' own stay under 12. */
const FURTHEST_ON_AVERAGE = 13.5;
const FEW_COLORS = 4;
/** How much further than from its nearest, when another colour has the better claim to that. */
const MOST_DISPLACED = 13;

/** Below the first chroma a colour is a grey and above the second it is not, and one is never taken for the other. */
const GREY_CHROMA = 5;
const COLORFUL_CHROMA = 16;

type Look = readonly [lightness: number, a: number, b: number, chroma: number];

/** CIELAB with strong colours drawn in: palettes agree on hue and order of brightness, but hardly on saturation. */
function lookOf(color: number): Look {
  const [lightness, a, b] = toLab(color);
  const chroma = Math.sqrt(a * a + b * b);
  const scale = 1.2 / (1 + chroma / 40);
  return [lightness, a * scale, b * scale, chroma];
}

const looks = new WeakMap<Palette, Look[]>();

function looksOf(palette: Palette): Look[] {
  if (!looks.has(palette)) looks.set(palette, Array.from(palette.subarray(0, 16), lookOf));
  return looks.get(palette) as Look[];
}

function squaredDistance(first: Look, second: Look): number {
  const lightness = first[0] - second[0];
  const a = first[1] - second[1];
  const b = first[2] - second[2];
  const unlike = Math.min(first[3], second[3]) < GREY_CHROMA && Math.max(first[3], second[3]) > COLORFUL_CHROMA;
  return lightness * lightness + a * a + b * b + (unlike ? FURTHEST * FURTHEST : 0);
}

/** The sixteen colours in a palette that the user gave, then in the well-known ones. */
function references(given: Palette | undefined): [name: string, palette: Palette][] {
  const known = Object.entries(C64_PALETTES);
  return given && given.length >= 16 ? [[GIVEN, given.subarray(0, 16)], ...known] : known;
}

/** Maps colours, the most used first, one to one onto the C64's. */
export function matchPalette(colors: readonly number[], given?: Palette): PaletteMatch {
  for (const [name, palette] of references(given)) {
    if (!colors.every((color) => palette.includes(color))) continue;
    return { numbers: colors.map((color) => palette.indexOf(color)), name, identical: true, strays: [] };
  }
  const { name, costs, numbers } = nearestPalette(colors.map(lookOf), given);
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

function nearestPalette(seen: readonly Look[], given: Palette | undefined) {
  const candidates = references(given).map(([name, palette]) => {
    const entries = looksOf(palette);
    const costs = seen.map((look) => entries.map((entry) => squaredDistance(look, entry)));
    return { name, costs, least: costs.slice(0, 16).reduce((sum, row) => sum + Math.min(...row), 0) };
  });
  let best = { ...candidates[0], numbers: [] as number[], total: Number.POSITIVE_INFINITY };
  for (const candidate of candidates.sort((first, second) => first.least - second.least)) {
    if (candidate.least >= best.total) break;
    const numbers = assign(candidate.costs.slice(0, 16));
    const total = numbers.reduce((sum, number, i) => sum + candidate.costs[i][number], 0);
    if (total < best.total) best = { ...candidate, numbers, total };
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
  const { numbers, strays } = matchPalette([...palette.subarray(0, 16)]);
  // Artists' palettes put a few colours nearer to a neighbour; by chance, half would never fall into place.
  return strays.length <= 2 && numbers.filter((number, i) => number === i).length >= 12;
}
