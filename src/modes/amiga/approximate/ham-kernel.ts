import { type CanvasKernel, kernelStarter } from "../../../quantize/kernel.ts";
import { WASM } from "./wasm.generated.ts";

/** The exports of assembly/index.ts. */
export interface HamKernel extends CanvasKernel {
  measureEntries(count: number): void;
  useHam(dataBits: number): void;
  openBeam(paths: number): void;
  openLineColors(mostLines: number): void;
  chooseLineColors(y: number, lines: number): void;
  fillClearPixels(y: number): void;
  sharesAddress(): number;
  clearErrors(): void;
  diffuseRow(y: number): void;
  searchRow(y: number): void;
  wishRow(y: number): void;
}

export const startHamKernel: () => HamKernel = kernelStarter(WASM);
