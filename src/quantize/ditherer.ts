import type { Palette, Size } from "../picture/picture.ts";
import type { Band } from "./bands.ts";
import { view } from "./kernel.ts";
import { atStrength, DISTANCE_ONLY, type Method, paletteWeights, roundsFor } from "./method.ts";
import { diffusionShares, orderedThresholds } from "./patterns.ts";
import type { Quantizer } from "./quantizer.ts";
import type { Effort } from "./settings.ts";

/**
 * Heat lets a long search take steps that cost a little, and so leave dead ends. All that it gains would go to less
 * grain, so it runs at a little more strength, for better tone as well.
 */
const SEARCH: Readonly<Record<Effort, { rounds: number; heat: number; strength: number }>> = {
  fast: { rounds: 0, heat: 0, strength: 1 },
  normal: { rounds: 6, heat: 0, strength: 1 },
  best: { rounds: 50, heat: 0.25, strength: 1.025 },
};

/** Called before each round of the search, with the tone error just measured. Says whether to measure it again. */
export type BeforeRound = (done: number) => boolean;

/** Dithers the bands of one picture, in order. `auto` is Floyd-Steinberg followed by a direct search. */
export class Ditherer {
  readonly rounds: number;
  readonly #kernel: Quantizer;
  readonly #ditherRow: (y: number, pictureY: number) => void;
  readonly #heat: number;

  /** The kernel's canvas must be open. `palette` has the colours that may appear. */
  constructor(kernel: Quantizer, size: Size, palette: Palette, { dither, ditherStrength, effort }: Method) {
    const shares = diffusionShares(dither, ditherStrength);
    const thresholds = orderedThresholds(dither, ditherStrength);
    this.rounds = dither === "auto" ? roundsFor(size, SEARCH[effort].rounds) : 0;
    this.#kernel = kernel;
    this.#heat = SEARCH[effort].heat;
    if (shares) {
      view(kernel, Float32Array, kernel.openDiffusion(), shares.length).set(shares);
      this.#ditherRow = kernel.diffuseRow;
    } else if (thresholds) {
      const { side, values } = thresholds;
      view(kernel, Float32Array, kernel.openThresholds(side), values.length).set(values);
      this.#ditherRow = kernel.orderedRow;
    } else this.#ditherRow = kernel.nearestRow;
    if (this.rounds) kernel.openTone();
    kernel.setMissWeights(
      ...(dither === "none"
        ? DISTANCE_ONLY
        : atStrength(paletteWeights(palette), ditherStrength * SEARCH[effort].strength)),
    );
  }

  /** Dithers a band that was just loaded, and gives its cost if there was a search. */
  run({ top, rows, progress }: Band, beforeRound?: BeforeRound): number {
    const kernel = this.#kernel;
    const { rounds } = this;
    if (rounds) kernel.rememberSource();
    for (let y = 0; y < rows; y++) this.#ditherRow(y, top + y);
    for (let round = 0; round < rounds; round++) {
      progress((round + 1) / (rounds + 1));
      kernel.measure();
      if (beforeRound?.(round / rounds)) kernel.measure();
      const heat = this.#heat * Math.max(0, 1 - (round + 1) / (rounds * 0.8));
      for (let y = 0; y < rows; y++) kernel.searchRow(y, heat, round);
    }
    return rounds ? kernel.meanCost() : 0;
  }
}
