export { allowedRow, indexRow, loadRow, openCanvas, setHeight, sourceRow } from "../../../../quantize/assembly/canvas";
export { setKnob } from "../../../../quantize/assembly/knobs";
export { entriesAddress, measureEntries } from "../../../../quantize/assembly/palette";
export { grantWishes, openRegisters } from "../../../../quantize/assembly/registers";
export { measure, openTone, rememberSource, setMissWeight } from "../../../../quantize/assembly/tone";
export { openBeam } from "./beam";
export { useHam } from "./hold";
export { chooseLineColors, openLineColors } from "./line-colors";
export { clearErrors, diffuseRow, fillClearPixels, searchRow, sharesAddress, wishRow } from "./rows";
