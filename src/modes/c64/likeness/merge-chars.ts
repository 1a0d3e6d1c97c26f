import type { Task } from "../../../core/task.ts";
import { TO_LINEAR } from "../../../picture/color.ts";
import { colorsOf } from "../../../picture/pixels.ts";
import type { FitSettings } from "../../mode.ts";
import type { DrawnMap } from "../exact/chars.ts";
import { cheapest } from "../exact/color-set.ts";
import type { Glyph } from "../exact/shapes.ts";
import { type Drawing, MULTICOLOR_BIT } from "../exact/text-rules.ts";
import type { Subject } from "./subject.ts";

// A glyph is sixteen blocks of 2x2 pixels, each of four bits in hires and multicolour alike. A table of what each
// value of each block would cost a cell makes comparing the cell with a glyph sixteen look-ups.
const BLOCKS = 16;
const CODES = 16;

/** Only this many of the most used glyphs are weighed against each other. */
const MOST_CANDIDATES = 2048;
const REFINEMENTS = { fast: 1, normal: 4, best: 12 };
/** How much single pixels count beside their blocks' average, where dithering is welcome. */
const DITHERED_DETAIL = 0.12;
const CHANNEL_WEIGHTS = [3, 6, 1];

/** Cells that look alike and so fare alike. */
interface Group {
  drawing: Drawing;
  cells: number[];
  costs: Float32Array;
}

/** A glyph's block values, each as an offset into a table of costs. */
type Codes = Uint8Array;

/** Art keeps glyphs that the artist drew. A photo's are then redrawn to suit all the cells that share them. */
export function mergeAlike(
  map: DrawnMap,
  subject: Subject,
  limit: number,
  { dither, effort, task }: FitSettings,
): DrawnMap {
  const groups = groupCells(map, subject, subject.art || dither === "none" ? 1 : DITHERED_DETAIL);
  const uses = new Map<Glyph, number>();
  for (const { glyph } of map.drawings) uses.set(glyph, (uses.get(glyph) ?? 0) + 1);
  const candidates = [...uses].sort((first, second) => second[1] - first[1]).slice(0, Math.max(MOST_CANDIDATES, limit));
  let kept = thinOut(
    candidates.map(([glyph]) => toCodes(glyph)),
    groups,
    limit,
    task,
  );
  for (let round = 0; !subject.art && round < REFINEMENTS[effort]; round++) kept = redraw(kept, groups);
  const drawings = [...map.drawings];
  for (const { drawing, cells, costs } of groups) {
    const glyph = toGlyph(cheapest(kept, (codes) => costOf(costs, codes)));
    for (const cell of cells) drawings[cell] = { ...drawing, glyph };
  }
  return { ...map, drawings };
}

function groupCells(
  { columns, shared, drawings }: DrawnMap,
  { picture, palette, art }: Subject,
  detail: number,
): Group[] {
  const pixels = colorsOf(picture);
  const groups = new Map<string | number, Group>();
  drawings.forEach((original, cell) => {
    // A cell without a colour of its own may be given a glyph that has one.
    const quiet = original.multicolor
      ? (shared.find((color) => color < MULTICOLOR_BIT) ?? 0)
      : shared[original.background];
    const { glyph, multicolor, background, color = quiet } = original;
    const key = art ? [glyph, color, multicolor, background].join() : cell;
    const known = groups.get(key);
    if (known) {
      known.cells.push(cell);
      return;
    }
    const colors = (multicolor ? [...shared, color] : [shared[background], color]).map((number) => palette[number]);
    const start = Math.floor(cell / columns) * 8 * picture.width + (cell % columns) * 8;
    const target = (block: number): number[] => {
      const at = start + (block >> 2) * 2 * picture.width + (block & 3) * 2;
      return [pixels[at], pixels[at + 1], pixels[at + picture.width], pixels[at + picture.width + 1]];
    };
    groups.set(key, { drawing: { ...original, color }, cells: [cell], costs: costTable(target, colors, detail) });
  });
  return [...groups.values()];
}

/** Four pixels and then their average, three channels each, on a scale that is about even to the eye. */
function describe(block: readonly number[]): number[] {
  const levels = new Array<number>(15);
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0;
    for (let pixel = 0; pixel < 4; pixel++) {
      const light = TO_LINEAR[(block[pixel] >> (16 - channel * 8)) & 255];
      levels[pixel * 3 + channel] = Math.sqrt(light * CHANNEL_WEIGHTS[channel]);
      sum += light;
    }
    levels[12 + channel] = Math.sqrt((sum / 4) * CHANNEL_WEIGHTS[channel]);
  }
  return levels;
}

function costTable(target: (block: number) => number[], colors: readonly number[], detail: number): Float32Array {
  const shown = Array.from({ length: CODES }, (_, code) => {
    const values =
      colors.length === 4 ? [code >> 2, code >> 2, code & 3, code & 3] : [3, 2, 1, 0].map((bit) => (code >> bit) & 1);
    return describe(values.map((value) => colors[value]));
  });
  const costs = new Float32Array(BLOCKS * CODES);
  for (let block = 0; block < BLOCKS; block++) {
    const wanted = describe(target(block));
    for (let code = 0; code < CODES; code++) {
      const levels = shown[code];
      let cost = 0;
      for (let i = 0; i < levels.length; i++)
        cost += (levels[i] - wanted[i]) * (levels[i] - wanted[i]) * (i < 12 ? detail : 4);
      costs[block * CODES + code] = cost;
    }
  }
  return costs;
}

/** Where a block's upper two bits are in a glyph. The lower two are a byte further down. */
const shiftOf = (block: number): bigint => BigInt(62 - (block >> 2) * 16 - (block & 3) * 2);

function toCodes(glyph: Glyph): Codes {
  const pair = (shift: bigint): number => Number((glyph >> shift) & 3n);
  return new Uint8Array(BLOCKS).map((_, block) => block * CODES + pair(shiftOf(block)) * 4 + pair(shiftOf(block) - 8n));
}

function toGlyph(codes: Codes): Glyph {
  return codes.reduce(
    (glyph, code, block) => glyph | (BigInt(((code & 12) << 6) | (code & 3)) << (shiftOf(block) - 8n)),
    0n,
  );
}

/** Adds a row of blocks at a time, and gives up once the sum is too high to matter. */
function costOf(costs: Float32Array, codes: Codes, tooHigh = Number.POSITIVE_INFINITY): number {
  let cost = 0;
  for (let at = 0; at < BLOCKS && cost < tooHigh; at += 4)
    cost = cost + costs[codes[at]] + costs[codes[at + 1]] + costs[codes[at + 2]] + costs[codes[at + 3]];
  return cost;
}

/** Drops, one at a time, the glyph whose cells lose least by moving to their second choice. */
function thinOut(glyphs: readonly Codes[], groups: readonly Group[], limit: number, task: Task): Codes[] {
  const kept = [...glyphs.keys()];
  const missed = new Float64Array(glyphs.length);
  const rank = ({ costs, cells }: Group): { best: number; second: number; loss: number } => {
    let [best, second, least, next] = [kept[0], kept[0], Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (const glyph of kept) {
      const cost = costOf(costs, glyphs[glyph], next);
      if (cost < least) [best, second, least, next] = [glyph, best, cost, least];
      else if (cost < next) [second, next] = [glyph, cost];
    }
    const loss = (next - least) * cells.length;
    missed[best] += loss;
    return { best, second, loss };
  };
  const ranks = groups.map(rank);
  while (kept.length > limit) {
    task.progress("merging characters", (glyphs.length - kept.length) / (glyphs.length - limit));
    const dropped = cheapest(kept, (glyph) => missed[glyph]);
    kept.splice(kept.indexOf(dropped), 1);
    ranks.forEach(({ best, second, loss }, i) => {
      if (best !== dropped && second !== dropped) return;
      missed[best] -= loss;
      ranks[i] = rank(groups[i]);
    });
  }
  return kept.map((glyph) => glyphs[glyph]);
}

/** Gives each block of each glyph the value that serves the glyph's cells best. */
function redraw(glyphs: readonly Codes[], groups: readonly Group[]): Codes[] {
  const totals = new Map<Codes, Float64Array>();
  for (const { costs } of groups) {
    const glyph = cheapest(glyphs, (codes) => costOf(costs, codes));
    const total = totals.get(glyph) ?? new Float64Array(costs.length);
    for (let i = 0; i < total.length; i++) total[i] += costs[i];
    totals.set(glyph, total);
  }
  return Array.from(totals.values(), (total) =>
    new Uint8Array(BLOCKS).map((_, block) => {
      const options = total.subarray(block * CODES, (block + 1) * CODES);
      return block * CODES + options.indexOf(Math.min(...options));
    }),
  );
}
