import type { Task } from "../../../core/task.ts";
import type { Palette, Picture } from "../../../picture/picture.ts";
import { type Band, Canvas, fitsOneBand } from "../../../quantize/bands.ts";
import { entriesOf, view } from "../../../quantize/kernel.ts";
import { atStrength, type Method, type MissWeights, roundsFor } from "../../../quantize/method.ts";
import { diffusionShares, orderedThresholds } from "../../../quantize/patterns.ts";
import { loadRegisters, type Registers } from "../../../quantize/registers.ts";
import type { Effort } from "../../../quantize/settings.ts";
import type { ColorChange } from "../screen.ts";
import { startHamKernel } from "./ham-kernel.ts";
import { withThresholds } from "./ham-source.ts";
import type { Chunky } from "./indexed.ts";

/**
 * How many ways along a line are followed at once, and how often `auto` goes over the picture after the first time. All
 * that a long search gains would go to less grain, so it runs at a little more strength, for better tone as well.
 */
const EFFORT: Readonly<Record<Effort, { paths: number; rounds: number; strength: number }>> = {
  fast: { paths: 2, rounds: 0, strength: 1 },
  normal: { paths: 5, rounds: 3, strength: 1 },
  best: { paths: 12, rounds: 8, strength: 1.025 },
};

// Large misses are HAM's streaks, so each of these counts them for more than their size.
const UNDITHERED: MissWeights = [1, 0.02, 0];
/** Diffusion sums squared errors, not distances, so its weights are larger. */
const DIFFUSED: MissWeights = [2, 0, 0.5];
const REFINED: Readonly<Record<HamPlan["dataBits"], MissWeights>> = { 4: [0.37, 0.01, 0.2], 6: [0.9, 0.02, 0.15] };

export interface HamPlan {
  picture: Picture;
  dataBits: 4 | 6;
  /** How many lines share their registers, if the picture is sliced. */
  sliceLines?: 1 | 2;
  registers: Registers;
  /** The registers' colours to start from. */
  colors: Palette;
  method: Method;
}

/** Finds the pixel values of one picture, and tunes its registers to them. */
export class HamPainter {
  readonly #kernel = startHamKernel();
  readonly #plan: HamPlan;
  readonly #canvas: Canvas;
  readonly #paths: number;
  readonly #diffusing: boolean;
  /** Every slice's registers, if the picture is sliced. */
  readonly #sliceColors: Uint32Array;

  constructor(plan: HamPlan) {
    const { picture, dataBits, sliceLines, registers, colors, method } = plan;
    const kernel = this.#kernel;
    const thresholds = orderedThresholds(method.dither, method.ditherStrength);
    const shares = diffusionShares(method.dither, method.ditherStrength);
    this.#plan = plan;
    this.#canvas = new Canvas(
      kernel,
      thresholds ? withThresholds(picture, thresholds, dataBits === 6 ? 4 : 17) : picture,
      1,
      sliceLines,
    );
    this.#paths = Math.max(2, roundsFor(picture, EFFORT[method.effort].paths));
    this.#diffusing = shares !== undefined;
    this.#sliceColors = new Uint32Array(sliceLines ? Math.ceil(picture.height / sliceLines) * colors.length : 0);
    loadRegisters(kernel, registers, colors);
    kernel.measureEntries(colors.length);
    kernel.useHam(dataBits);
    kernel.openTone();
    kernel.openBeam(this.#paths);
    if (sliceLines) kernel.openLineColors(sliceLines);
    if (shares) view(kernel, Float32Array, kernel.sharesAddress(), shares.length).set(shares);
  }

  paint(task: Task): { chunky: Chunky; cost: number } {
    const { picture, dataBits, sliceLines, colors, method } = this.#plan;
    const kernel = this.#kernel;
    const rounds = method.dither === "auto" ? roundsFor(picture, EFFORT[method.effort].rounds) : 0;
    const { indices, cost } = this.#canvas.paint(task, (band) => {
      for (let y = 0; y < band.rows; y++) kernel.fillClearPixels(y);
      if (rounds) kernel.rememberSource();
      this.#dither(band);
      for (let round = 0; round < rounds; round++) {
        band.progress((round + 1) / (rounds + 1));
        this.#refine(band);
      }
      return rounds ? kernel.meanCost() : 0;
    });
    const shown = sliceLines
      ? { colors: this.#slice(0).slice(), colorChanges: changesIn(this.#sliceColors, colors.length, sliceLines) }
      : { colors: this.#entries().slice() };
    return { chunky: { values: indices, depth: dataBits + 2, ...shown }, cost };
  }

  #dither({ top, rows }: Band): void {
    const { sliceLines } = this.#plan;
    const kernel = this.#kernel;
    kernel.setMissWeights(...(this.#diffusing ? DIFFUSED : UNDITHERED));
    kernel.clearErrors();
    for (let y = 0; y < rows; y++) {
      if (sliceLines && y % sliceLines === 0) {
        kernel.chooseLineColors(y, Math.min(sliceLines, rows - y));
        this.#slice((top + y) / sliceLines).set(this.#entries());
      }
      if (this.#diffusing) kernel.diffuseRow(y);
      else kernel.searchRow(y);
    }
  }

  /** Searches each line again, for the least tone error beside the lines around it. */
  #refine({ top, rows }: Band): void {
    const { picture, dataBits, sliceLines, colors, method } = this.#plan;
    const kernel = this.#kernel;
    kernel.setMissWeights(...atStrength(REFINED[dataBits], method.ditherStrength * EFFORT[method.effort].strength));
    kernel.measure();
    if (!sliceLines && fitsOneBand(picture)) this.#tuneRegisters(0, rows);
    for (let y = 0; y < rows; y++) {
      if (sliceLines && y % sliceLines === 0) {
        const slice = this.#slice((top + y) / sliceLines);
        this.#entries().set(slice);
        kernel.measureEntries(colors.length);
        this.#tuneRegisters(y, Math.min(y + sliceLines, rows));
        slice.set(this.#entries());
      }
      kernel.searchRow(y);
    }
  }

  #tuneRegisters(fromRow: number, toRow: number): void {
    for (let y = fromRow; y < toRow; y++) this.#kernel.wishRow(y);
    this.#kernel.grantWishes();
    this.#kernel.measureEntries(this.#plan.colors.length);
  }

  #entries(): Uint32Array {
    return entriesOf(this.#kernel, this.#plan.colors.length);
  }

  #slice(slice: number): Uint32Array {
    const count = this.#plan.colors.length;
    return this.#sliceColors.subarray(slice * count, (slice + 1) * count);
  }
}

function changesIn(sliceColors: Uint32Array, count: number, sliceLines: number): ColorChange[] {
  const changes: ColorChange[] = [];
  for (let at = count; at < sliceColors.length; at++) {
    const color = sliceColors[at];
    if (color !== sliceColors[at - count])
      changes.push({ line: Math.floor(at / count) * sliceLines, register: at % count, color });
  }
  return changes;
}
