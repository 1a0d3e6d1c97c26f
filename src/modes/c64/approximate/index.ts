import { COLODORE } from "../../../../devices/c64/colors.ts";
import { unsupported } from "../../../core/errors.ts";
import type { Picture } from "../../../picture/picture.ts";
import { methodOf } from "../../../quantize/method.ts";
import { pairPixels } from "../../../quantize/pair-pixels.ts";
import type { FitSettings } from "../../mode.ts";
import { readPins } from "../options.ts";
import type { C64Screen } from "../screen.ts";
import { approximateHires, approximateMulticolor } from "./bitmap.ts";
import { approximateAfli, approximateFli } from "./fli.ts";

const ALL_COLORS = 0xffff;

/** The best likeness of a 320x200 picture in one of the bitmap modes. */
export async function approximateC64(
  mode: C64Screen["mode"],
  picture: Picture,
  settings: FitSettings,
): Promise<C64Screen> {
  const { palette = COLODORE, options, task } = settings;
  const { background, bitPairs } = readPins(mode, options);
  const pins = bitPairs.slice(0, mode === "c64-hires" || mode === "c64-afli" ? 2 : 4);
  // With a colour pinned to every pixel value, there is no value left for any other.
  const usable = pins.reduce<number>((mask, color) => mask | (color === undefined ? ALL_COLORS : 1 << color), 0);
  const common = { palette: palette.subarray(0, 16), method: methodOf(settings), usable };
  switch (mode) {
    case "c64-hires":
      return approximateHires({ ...common, picture, pixelWidth: 1 }, task);
    case "c64-afli":
      return approximateAfli({ ...common, picture, pixelWidth: 1 }, task);
    case "c64-multicolor":
      return approximateMulticolor({ ...common, picture: pairPixels(picture), pixelWidth: 2 }, background, task);
    case "c64-fli":
      return approximateFli({ ...common, picture: pairPixels(picture), pixelWidth: 2 }, background, task);
    default:
      throw unsupported(`${mode} is not a bitmap mode`);
  }
}
