import type { Palette } from "../picture/picture.ts";
import { type CanvasKernel, entriesOf, kernelStarter } from "./kernel.ts";
import { WASM } from "./wasm.generated.ts";

/** The exports of assembly/index.ts. */
export interface Quantizer extends CanvasKernel {
  usePalette(count: number): void;
  repaintRow(y: number): void;
  nearestRow(y: number): void;
  openThresholds(side: number): number;
  orderedRow(y: number, pictureY: number): void;
  openDiffusion(): number;
  diffuseRow(y: number, pictureY: number): void;
  searchRow(y: number, heat: number, seed: number): void;
  wishRow(y: number): void;
  concedeRow(y: number, share: number): void;

  openMixCosts(mayMix: boolean, coarse: boolean): void;
  openCells(width: number, height: number, free: number, shortlistLength: number): void;
  givenColorsAddress(): number;
  choosableColorsAddress(): number;
  sharingCostsAddress(): number;
  chooseCell(cell: number): void;
  rankSharing(cell: number): void;
  openSeams(costOfPixel: number): void;
  measureSeams(cell: number): void;
  blendCell(cell: number): void;

  openTrials(): void;
  retryCell(cell: number, rank: number): void;

  openHistogram(mostBins: number, batch: number): number;
  countPixels(count: number): void;
  closeHistogram(): number;
  seedRegisters(seed: number, mixing: boolean): void;
  improveRegisters(tries: number): void;
  finishRegisters(): void;
}

const start = kernelStarter<Quantizer>(WASM);

export function startQuantizer(palette?: Palette): Quantizer {
  const kernel = start();
  if (palette) {
    entriesOf(kernel, palette.length).set(palette);
    kernel.usePalette(palette.length);
  }
  return kernel;
}
