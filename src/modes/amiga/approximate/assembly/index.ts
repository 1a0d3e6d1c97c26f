export { allowedRow, indexRow, loadRow, openCanvas, setHeight, sourceRow } from "../../../../quantize/assembly/canvas";
export { setMissWeights } from "../../../../quantize/assembly/costs";
export { entriesAddress, measureEntries } from "../../../../quantize/assembly/palette";
export { grantWishes, openRegisters } from "../../../../quantize/assembly/registers";
export { meanCost, measure, openTone, rememberSource } from "../../../../quantize/assembly/tone";
export { openBeam } from "./beam";
export { useHam } from "./hold";
export { chooseLineColors, openLineColors } from "./line-colors";
export { clearErrors, diffuseRow, fillClearPixels, searchRow, sharesAddress, wishRow } from "./rows";
