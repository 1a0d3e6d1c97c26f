export { allowedRow, indexRow, loadRow, openCanvas, setHeight, sourceRow } from "./canvas";
export { openTrials, retryCell } from "./cell-trials";
export {
  choosableColorsAddress,
  chooseCell,
  givenColorsAddress,
  openCells,
  rankSharing,
  sharingCostsAddress,
} from "./cells";
export { finishRegisters, improveRegisters, seedRegisters } from "./clusters";
export { setMissWeights } from "./costs";
export { diffuseRow, openDiffusion } from "./diffusion";
export { closeHistogram, countPixels, openHistogram } from "./histogram";
export { openMixCosts } from "./mix-costs";
export { concedeRow } from "./mixture";
export { nearestRow, openThresholds, orderedRow } from "./ordered";
export { entriesAddress, repaintRow, usePalette } from "./palette";
export { grantWishes, openRegisters } from "./registers";
export { blendCell, measureSeams, openSeams } from "./seams";
export { searchRow } from "./search";
export { meanCost, measure, openTone, rememberSource } from "./tone";
export { wishRow } from "./tuning";
