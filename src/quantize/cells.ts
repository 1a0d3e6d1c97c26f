import type { Task } from "../core/task.ts";
import type { Palette, Picture, Size } from "../picture/picture.ts";
import { type Band, Canvas, type Painting } from "./bands.ts";
import { Ditherer } from "./ditherer.ts";
import { flattenTo } from "./flat-colors.ts";
import { view } from "./kernel.ts";
import type { Method } from "./method.ts";
import { diffusionShares } from "./patterns.ts";
import { type Quantizer, startQuantizer } from "./quantizer.ts";
import type { Effort } from "./settings.ts";

/** How a grid of cells limits a palette of up to 16 colours. */
export interface CellRules extends Size {
  /** How many colours a cell chooses for itself, up to 3. */
  free: number;
  /** Bit masks of palette entries, one for all cells or one for each: the colours that it has besides. */
  shared: number | Uint16Array;
  /** The colours that it may choose from. All, if absent. */
  choosable?: number | Uint16Array;
}

/** A picture of stored pixels, and what its cells may show. */
export interface CellProblem {
  picture: Picture;
  pixelWidth: number;
  palette: Palette;
  cells: CellRules;
  method: Method;
}

/**
 * How many of each cell's likeliest sets of colours the search tries in earnest, and how often it goes through them.
 * Many trials buy tone with grain, which a little less strength gives back.
 */
const TRIALS: Readonly<Record<Effort, { sets: number; laps: number; strength: number }>> = {
  fast: { sets: 1, laps: 0, strength: 1 },
  normal: { sets: 3, laps: 1, strength: 1 },
  best: { sets: 16, laps: 3, strength: 0.96 },
};

/** One cell in so many has a say in the ranking of shared colours. */
const RANKING_STEPS: Readonly<Record<Effort, number>> = { fast: 13, normal: 7, best: 1 };
const FEW_CELLS = 300;
const BLENDED_SETS = 16;
/**
 * Two colours in a block can rarely mix to its source. Such cells show their seams most, so those cost more. And the
 * search would ring each with pixels that make up for its neighbours, so its aim concedes part of the way to what they
 * can reach.
 */
const TWO_COLOR_BLOCKS: Readonly<Record<Effort, { seam: number; concession: number }>> = {
  fast: { seam: 6, concession: 0 },
  normal: { seam: 6, concession: 0.5 },
  best: { seam: 4, concession: 0.35 },
};
const OTHER_CELLS = { seam: 2, concession: 0 };

export function paintCells(problem: CellProblem, task: Task): Painting {
  const { cells, method } = problem;
  const { sets, laps } = TRIALS[method.effort];
  const blocky = cells.height > 1 && cells.free === 2 && cells.shared === 0;
  const { seam, concession } = blocky ? TWO_COLOR_BLOCKS[method.effort] : OTHER_CELLS;
  // Blending lets a change in one cell spread to others, which an ordered dither must not.
  const blending = cells.height > 1 && diffusionShares(method.dither, 1) !== undefined;
  const { kernel, canvas, ditherer } = openCells(problem, blending ? BLENDED_SETS : sets);
  kernel.openSeams(seam);
  kernel.openTrials();
  return canvas.paint(task, (band) => {
    const count = loadRules(kernel, problem, band);
    for (let cell = 0; cell < count; cell++) kernel.chooseCell(cell);
    if (blending) blendCells(kernel, count);
    if (concession && ditherer.rounds) for (let y = 0; y < band.rows; y++) kernel.concedeRow(y, concession);
    let tried = 0;
    return ditherer.run(band, (done) => {
      // The trials are spread over the rounds, leaving the last few to settle the picture.
      for (const due = sets * laps * Math.min(1, done / 0.6); tried + 1 <= due; tried++) {
        for (let cell = 0; cell < count; cell++) kernel.retryCell(cell, tried % sets);
      }
      return false;
    });
  });
}

function blendCells(kernel: Quantizer, count: number): void {
  for (let cell = 0; cell < count; cell++) kernel.measureSeams(cell);
  for (let lap = 0; lap < 2; lap++) {
    for (let cell = 0; cell < count; cell++) kernel.blendCell(cell);
    for (let cell = count - 1; cell >= 0; cell--) kernel.blendCell(cell);
  }
}

/** The palette's entries, best first, by how well the picture does if every cell is given that one too. */
export function rankSharedColors(problem: CellProblem, task: Task): number[] {
  const { kernel, canvas } = openCells(problem, 1);
  for (const band of canvas.bands(task)) {
    const count = loadRules(kernel, problem, band);
    const step = count < FEW_CELLS ? 1 : RANKING_STEPS[problem.method.effort];
    for (let cell = 0; cell < count; cell += step) kernel.rankSharing(cell);
  }
  const costs = view(kernel, Int32Array, kernel.sharingCostsAddress(), problem.palette.length);
  return [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
}

const unionOf = (masks: number | Uint16Array): number =>
  typeof masks === "number" ? masks : masks.reduce((union, mask) => union | mask, 0);

function openCells(
  problem: CellProblem,
  shortlistLength: number,
): { kernel: Quantizer; canvas: Canvas; ditherer: Ditherer } {
  const { picture, pixelWidth, palette, cells, method } = problem;
  const used = unionOf(cells.shared) | unionOf(cells.choosable ?? 0xffff);
  const usable = palette.filter((_, entry) => (used >> entry) & 1);
  const kernel = startQuantizer(palette);
  const canvas = new Canvas(kernel, flattenTo(picture, usable, method, true), pixelWidth, cells.height);
  kernel.openMixCosts(method.dither !== "none", method.effort === "fast");
  kernel.openCells(cells.width, cells.height, cells.free, shortlistLength);
  const ditherStrength = method.ditherStrength * TRIALS[method.effort].strength;
  return { kernel, canvas, ditherer: new Ditherer(kernel, picture, usable, { ...method, ditherStrength }) };
}

/** Gives the kernel the masks of a band's cells, and counts those cells. */
function loadRules(kernel: Quantizer, { picture, palette, cells }: CellProblem, { top, rows }: Band): number {
  const columns = Math.ceil(picture.width / cells.width);
  const [first, count] = [(top / cells.height) * columns, Math.ceil(rows / cells.height) * columns];
  const everyColor = (1 << palette.length) - 1;
  const load = (address: number, masks: number | Uint16Array): void => {
    const target = view(kernel, Uint16Array, address, count);
    if (typeof masks === "number") target.fill(masks & everyColor);
    else target.set(masks.subarray(first, first + count));
  };
  load(kernel.givenColorsAddress(), cells.shared);
  load(kernel.choosableColorsAddress(), cells.choosable ?? everyColor);
  return count;
}
