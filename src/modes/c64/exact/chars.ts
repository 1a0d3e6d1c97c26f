import type { Analysis, Violation } from "../../mode.ts";
import type { Pins } from "../options.ts";
import type { C64CharScreen } from "../screen.ts";
import { type Art, byUse, CELL, Grid, NO_COLOR, spareColor } from "./art.ts";
import { type ColorSet, cheapest, setOf, sizeOf, tally } from "./color-set.ts";
import { findShapes, type Glyph, glyphBytes, type Shape } from "./shapes.ts";
import { cellFits, findShared } from "./shared-search.ts";
import type { TextRequest } from "./text-request.ts";
import { borrow, type Drawing, MULTICOLOR_BIT, type Shared, type TextRules } from "./text-rules.ts";
import { withTiles } from "./tiles.ts";

/** A map before its characters are numbered. */
export interface DrawnMap {
  columns: number;
  rows: number;
  shared: Shared;
  drawings: Drawing[];
}

/** Choices of shared colours that are compared for the fewest characters, once one is good enough. */
const CHOICES_COMPARED = 12;
/** No other choice of shared colours saves this large a factor. */
const HOPELESS = 4;
const MOST_LISTED_CHARS = 256;

export function fitChars(art: Art, request: TextRequest): Analysis {
  const filled = fillClear(art, request.pins);
  const grid = new Grid(filled.art, CELL);
  const { choices, offenders } = findShared(grid, byUse(filled.art), { ...request, pins: filled.pins });
  if (offenders) {
    const [shared] = choices;
    const problemOf = (set: ColorSet, cell: number): string | undefined =>
      cellFits(grid, cell, shared, request.rules)
        ? undefined
        : request.rules.problem(set, !grid.unpaired[cell], shared);
    return { violations: grid.violations(problemOf) };
  }
  const map = drawMap(grid, choices, request);
  const needed = charsNeeded(map, request);
  if (needed <= request.limit) return { screen: numberChars(map, request) };
  const { problem, remedy } = tooManyChars(needed, request);
  return {
    violations: [{ message: `${problem}; ${remedy}` }, ...rarestChars(grid, map, needed - request.limit, request)],
  };
}

/** Clear pixels are the background. */
export function fillClear(art: Art, pins: Pins): { art: Art; pins: Pins } {
  if (!art.counts[NO_COLOR]) return { art, pins };
  const background = pins.background ?? spareColor(art);
  const numbers = art.numbers.map((number) => (number === NO_COLOR ? background : number));
  const counts = art.counts.with(background, art.counts[background] + art.counts[NO_COLOR]).with(NO_COLOR, 0);
  return {
    art: { ...art, numbers, counts },
    pins: { ...pins, background, bitPairs: pins.bitPairs.with(0, background) },
  };
}

export function charsNeeded({ drawings }: DrawnMap, { keepDuplicates }: TextRequest): number {
  return keepDuplicates ? drawings.length : countGlyphs(drawings);
}

const countGlyphs = (drawings: readonly Drawing[]): number => new Set(drawings.map(({ glyph }) => glyph)).size;

export function tooManyChars(
  needed: number,
  { limit, keepDuplicates }: TextRequest,
): { problem: string; remedy: string } {
  return {
    problem: `the picture needs ${needed} characters, and there is room for ${limit}`,
    remedy: keepDuplicates ? "set duplicates=merge, or split it" : "set mergeAlike=true to merge the most alike",
  };
}

/** Draws the cells with whichever of some shared colours, which they all fit, takes few characters. */
export function drawMap(grid: Grid, choices: readonly Shared[], request: TextRequest): DrawnMap {
  const { shapes, shapeOf } = findShapes(grid);
  const { shared, drawings } = fewestChars(shapes, choices, request);
  return { columns: grid.columns, rows: grid.rows, shared, drawings: Array.from(shapeOf, (shape) => drawings[shape]) };
}

function fewestChars(shapes: readonly Shape[], choices: readonly Shared[], request: TextRequest) {
  const { rules, limit, keepDuplicates } = request;
  if (keepDuplicates)
    return { shared: choices[0], drawings: shapes.map((shape) => rules.drawings(shape, choices[0])[0]) };
  let best = { shared: choices[0], drawings: [] as Drawing[], count: Number.POSITIVE_INFINITY };
  for (const [tried, shared] of choices.entries()) {
    // Saving a few characters is no reason to take an unnatural background.
    if (best.count <= limit && (tried >= CHOICES_COMPARED || shared[0] !== best.shared[0])) break;
    if (best.count > limit * HOPELESS && tried >= CHOICES_COMPARED) break;
    const drawings = drawPlainly(shapes, shared, rules);
    const count = countGlyphs(drawings);
    if (count < best.count) best = { shared, drawings, count };
  }
  if (best.count <= limit || best.count > limit * HOPELESS) return best;
  for (const shared of new Set([best.shared, ...choices, ...withRepeats(shapes, best.shared, request)])) {
    const drawings = drawThriftily(shapes, shared, request);
    if (drawings) return { shared, drawings };
  }
  return best;
}

/** With a colour in two registers, multicolour cells have many ways to be drawn, and may share hires cells' glyphs. */
function withRepeats(shapes: readonly Shape[], shared: Shared, { mode, rules, pins }: TextRequest): Shared[] {
  if (mode !== "c64-chars-multicolor" || shapes.every(({ paired }) => paired)) return [];
  const [background] = shared;
  return shared
    .flatMap((first) => shared.map((second) => [background, first, second]))
    .filter((choice) => sizeOf(setOf(choice)) < 3 && choice.every((color, i) => color === (pins.bitPairs[i] ?? color)))
    .filter((choice) => shapes.every(({ set, paired }) => rules.fits(set, paired, setOf(choice), background)));
}

/** Shapes with one way to be drawn go first, so that the others can reuse their glyphs. */
function drawPlainly(shapes: readonly Shape[], shared: Shared, rules: TextRules): Drawing[] {
  const ways = shapes.map((shape) => rules.drawings(shape, shared));
  const glyphs = new Set(ways.filter((each) => each.length === 1).map(([only]) => only.glyph));
  return ways.map((each) => {
    const drawing = each.find(({ glyph }) => glyphs.has(glyph)) ?? each[0];
    glyphs.add(drawing.glyph);
    return drawing;
  });
}

/** Lets cells with several ways to be drawn borrow any glyph that shows them. Undefined if that is not enough. */
function drawThriftily(shapes: readonly Shape[], shared: Shared, { rules, limit }: TextRequest): Drawing[] | undefined {
  const sharedSet = setOf(shared);
  const repeats = rules.registers === 3 && sizeOf(sharedSet) < 3;
  const rigid = ({ set, paired }: Shape): boolean =>
    (!paired && rules.registers < 4) || (!repeats && (set & ~sharedSet) !== 0);
  const rank = (shape: Shape): number => (rigid(shape) ? 16 : sizeOf(shape.set));
  const glyphs = new Set<Glyph>();
  const drawn = new Map<Shape, Drawing>();
  for (const shape of shapes.toSorted((first, second) => rank(second) - rank(first))) {
    const ways = rules.drawings(shape, shared);
    let drawing = ways.find(({ glyph }) => glyphs.has(glyph));
    if (!drawing && !rigid(shape)) for (const glyph of glyphs) drawing ??= borrow(glyph, shape, shared, rules);
    drawing ??= ways[0];
    drawn.set(shape, drawing);
    if (glyphs.add(drawing.glyph).size > limit) return undefined;
  }
  return shapes.map((shape) => drawn.get(shape) as Drawing);
}

/** The cells whose characters would be the least work to get rid of. */
function rarestChars(grid: Grid, { drawings }: DrawnMap, excess: number, { keepDuplicates }: TextRequest): Violation[] {
  if (keepDuplicates || excess > MOST_LISTED_CHARS) return [];
  const uses = new Map<Glyph, number>();
  for (const { glyph } of drawings) uses.set(glyph, (uses.get(glyph) ?? 0) + 1);
  const byUses = [...uses].sort((first, second) => second[1] - first[1]);
  const rarest = new Set(byUses.slice(-excess).map(([glyph]) => glyph));
  return grid.violations((_, cell) =>
    rarest.has(drawings[cell].glyph) ? "one of the least used characters" : undefined,
  );
}

/** Numbers characters in order of first use. */
export function numberChars({ columns, rows, shared, drawings }: DrawnMap, request: TextRequest): C64CharScreen {
  const { mode, rules, pins, keepDuplicates } = request;
  const glyphs: Glyph[] = [];
  const numbers = new Map<Glyph, number>();
  const cells = Uint16Array.from(drawings, ({ glyph, background }) => {
    if (keepDuplicates || !numbers.has(glyph)) numbers.set(glyph, glyphs.push(glyph) - 1);
    return (numbers.get(glyph) as number) | (background << 6);
  });
  const owned = [...tally(drawings.flatMap(({ color }) => color ?? []))];
  const usual = pins.bitPairs[rules.registers] ?? (owned.length ? cheapest(owned, ([, uses]) => -uses)[0] : 1);
  const colorRam = Uint8Array.from(
    drawings,
    ({ color = usual, multicolor }) => color | (multicolor ? MULTICOLOR_BIT : 0),
  );
  const backgrounds = new Uint8Array(4);
  backgrounds.set(shared);
  const charset = glyphBytes(glyphs);
  return withTiles(
    { mode, columns, rows, charset, cells, colorRam, backgrounds, border: pins.border ?? 0 },
    request.tile,
  );
}
