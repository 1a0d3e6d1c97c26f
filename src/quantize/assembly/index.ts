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
export { setMissWeight } from "./costs";
export { diffuseRow, openDiffusion } from "./diffusion";
export { closeHistogram, countPixels, openHistogram } from "./histogram";
export { setKnob } from "./knobs";
export { openMixCosts } from "./mix-costs";
export { mixRow } from "./mixture";
export { nearestRow, openThresholds, orderedRow } from "./ordered";
export { entriesAddress, repaintRow, usePalette } from "./palette";
export { grantWishes, openRegisters } from "./registers";
export { blendCell, measureSeams, openSeams } from "./seams";
export { searchRow } from "./search";
export { measure, openTone, rememberSource } from "./tone";
export { wishRow } from "./tuning";
