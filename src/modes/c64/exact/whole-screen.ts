import { reject, TRANSPARENT } from "../../exact/violations.ts";
import type { Analysis } from "../../mode.ts";
import type { Pins } from "../options.ts";
import type { C64BitmapScreen, C64FliScreen } from "../screen.ts";
import { type Art, NO_COLOR } from "./art.ts";
import { fitHires, fitMulticolor } from "./bitmap.ts";
import { fitAfli, fitFli } from "./fli.ts";

export type BitmapModeId = (C64BitmapScreen | C64FliScreen)["mode"];

const FITS = { "c64-hires": fitHires, "c64-multicolor": fitMulticolor, "c64-fli": fitFli, "c64-afli": fitAfli };

export function fitWholeScreen(mode: BitmapModeId, art: Art, pins: Pins, ignoreFliBug: boolean): Analysis {
  return art.counts[NO_COLOR] ? reject(TRANSPARENT) : FITS[mode](art, pins, ignoreFliBug);
}
