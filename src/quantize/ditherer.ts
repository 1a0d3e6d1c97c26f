import type { Size } from "../picture/picture.ts";
import type { Band } from "./bands.ts";
import { KNOBS, view } from "./kernel.ts";
import { type Method, missWeightOf, roundsFor } from "./method.ts";
import { diffusionShares, orderedThresholds } from "./patterns.ts";
import type { Quantizer } from "./quantizer.ts";
import type { Effort } from "./settings.ts";

const SEARCH_ROUNDS: Readonly<Record<Effort, number>> = { fast: 2, normal: 12, best: 100 };

/** Called before each round of the search, with the tone error just measured. Says whether it changed any pixel. */
export type BeforeRound = (round: number, rounds: number) => boolean;

/** Dithers the bands of one picture, in order. */
export class Ditherer {
  readonly #kernel: Quantizer;
  readonly #ditherRow: (y: number, pictureY: number) => void;
  readonly #rounds: number;

  /** The kernel's canvas must be open. */
  constructor(kernel: Quantizer, size: Size, method: Method) {
    const { dither, ditherStrength, effort } = method;
    const searching = dither === "auto";
    const shares = diffusionShares(searching ? "floyd-steinberg" : dither, ditherStrength);
    const thresholds = orderedThresholds(dither, ditherStrength);
    this.#kernel = kernel;
    this.#rounds = searching ? roundsFor(size, KNOBS[12] || SEARCH_ROUNDS[effort]) : 0;
    if (shares) {
      view(kernel, Float32Array, kernel.openDiffusion(), shares.length).set(shares);
      this.#ditherRow = kernel.diffuseRow;
    } else if (thresholds) {
      const { side, values } = thresholds;
      view(kernel, Float32Array, kernel.openThresholds(side), values.length).set(values);
      this.#ditherRow = kernel.orderedRow;
    } else this.#ditherRow = kernel.nearestRow;
    if (searching) kernel.openTone();
    kernel.setMissWeight(searching ? missWeightOf(method) : KNOBS[10], KNOBS[18]);
  }

  /** Dithers a band that was just loaded, and gives its cost if there was a search. */
  run({ top, rows, progress }: Band, beforeRound?: BeforeRound): number {
    const kernel = this.#kernel;
    const rounds = this.#rounds;
    if (KNOBS[21]) for (let y = 0; y < rows; y++) kernel.mixRow(y);
    if (rounds) kernel.rememberSource();
    for (let y = 0; y < rows; y++) this.#ditherRow(y, top + y);
    if (!rounds) return 0;
    for (let round = 0; round < rounds; round++) {
      progress((round + 1) / (rounds + 1));
      kernel.measure();
      if (beforeRound?.(round, rounds)) kernel.measure();
      const heat = KNOBS[11] * Math.max(0, 1 - (round + 1) / (rounds * 0.8));
      for (let y = 0; y < rows; y++) kernel.searchRow(y, heat, round);
    }
    return kernel.measure();
  }
}
