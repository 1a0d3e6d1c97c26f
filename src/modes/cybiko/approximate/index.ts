import { packPixels } from "../../../binary/packed-pixels.ts";
import { type Picture, placementOf } from "../../../picture/picture.ts";
import { paintWithPalette } from "../../../quantize/fixed-palette.ts";
import { methodOf } from "../../../quantize/method.ts";
import type { FitSettings } from "../../mode.ts";
import { cybikoShades } from "../render.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "../screen.ts";
import { inShadesOf } from "./shades.ts";

export async function approximateCybiko(
  mode: CybikoScreen["mode"],
  picture: Picture,
  settings: FitSettings,
): Promise<CybikoScreen> {
  const { width, height } = picture;
  const shaded = inShadesOf(picture, cybikoShades(mode, settings.palette));
  const { indices } = paintWithPalette({ ...shaded, method: methodOf(settings) }, settings.task);
  return {
    mode,
    width,
    height,
    data: packPixels(indices, width, height, CYBIKO_DEPTHS[mode]),
    ...placementOf(picture),
  };
}
