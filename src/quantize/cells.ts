import type { Task } from "../core/task.ts";
import type { Palette, Picture, Size } from "../picture/picture.ts";
import { type Band, Canvas, type Painting } from "./bands.ts";
import { Ditherer } from "./ditherer.ts";
import { KNOBS, view } from "./kernel.ts";
import { type Method, missWeightOf } from "./method.ts";
import { type Quantizer, startQuantizer } from "./quantizer.ts";
import type { Effort } from "./settings.ts";

/** How a grid of cells limits a palette of up to 16 colours. A cell has at most 256 pixels. */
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

/** How many of each cell's likeliest sets of colours the search tries in earnest, and how often it goes through them. */
const TRIALS: Readonly<Record<Effort, { sets: number; laps: number }>> = {
  fast: { sets: 1, laps: 0 },
  normal: { sets: 6, laps: 1 },
  best: { sets: 24, laps: 4 },
};

const RANKING_STEPS: Readonly<Record<Effort, number>> = { fast: 11, normal: 7, best: 1 };

export function paintCells(problem: CellProblem, task: Task): Painting {
  const { picture, method } = problem;
  const { sets, laps } = KNOBS[13] ? { sets: KNOBS[13], laps: KNOBS[14] } : TRIALS[method.effort];
  const { kernel, canvas } = openCells(problem, 32);
  const ditherer = new Ditherer(kernel, picture, method);
  kernel.openTrials();
  kernel.openSeams();
  return canvas.paint(task, (band) => {
    const count = loadRules(kernel, problem, band);
    for (let cell = 0; cell < count; cell++) kernel.chooseCell(cell);
    for (let cell = 0; cell < count; cell++) kernel.measureSeams(cell);
    for (let lap = 0; lap < 4; lap++) for (let cell = 0; cell < count; cell++) kernel.blendCell(lap & 1 ? count - 1 - cell : cell);
    let tried = 0;
    return ditherer.run(band, (round, rounds) => {
      // The trials are spread over the rounds, leaving the last few to settle the picture.
      const due = Math.floor(sets * laps * Math.min(1, round / (rounds * 0.75)));
      for (; tried < due; tried++)
        for (let cell = 0; cell < count; cell++) kernel.retryCell(cell, tried % sets, (tried % sets) + 1);
      return false;
    });
  });
}

/** The palette's entries, best first, by how well the picture does if every cell is given that one too. */
export function rankSharedColors(problem: CellProblem, task: Task): number[] {
  const { kernel, canvas } = openCells(problem, 1);
  const step = RANKING_STEPS[problem.method.effort];
  for (const band of canvas.bands(task)) {
    const count = loadRules(kernel, problem, band);
    for (let cell = 0; cell < count; cell += step) kernel.rankSharing(cell);
  }
  const costs = view(kernel, Int32Array, kernel.sharingCostsAddress(), problem.palette.length);
  return [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
}

function openCells(problem: CellProblem, shortlistLength: number): { kernel: Quantizer; canvas: Canvas } {
  const { picture, pixelWidth, palette, cells, method } = problem;
  const kernel = startQuantizer(palette);
  const canvas = new Canvas(kernel, picture, pixelWidth, cells.height);
  kernel.setMissWeight(Math.min(missWeightOf(method), 1), method.dither === "none" ? 0 : KNOBS[18]);
  kernel.openMixCosts(method.dither !== "none");
  kernel.openCells(cells.width, cells.height, cells.free, shortlistLength);
  return { kernel, canvas };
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
