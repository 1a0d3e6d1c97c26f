import type { Format } from "../format.ts";
import { anim } from "./anim/format.ts";
import { aceBitmap } from "./assets/ace.ts";
import { amigaBob } from "./assets/bob.ts";
import { copper, loadRgb4, loadRgb32 } from "./assets/palettes.ts";
import { amigaRaw } from "./assets/raw.ts";
import { amigaSprite } from "./assets/sprite.ts";
import { amigaTiles } from "./assets/tiles.ts";
import { acbm, ilbm, ilbmPalette, pbm } from "./ilbm/formats.ts";
import { svx } from "./sound/svx.ts";
import { wav } from "./sound/wav.ts";

export { amigaWrappers } from "./packers.ts";

export const amigaFormats: readonly Format[] = [
  ilbm,
  pbm,
  acbm,
  ilbmPalette,
  anim,
  svx,
  wav,
  // The first of these is what a .bin or .raw output is.
  amigaRaw,
  amigaBob,
  amigaSprite,
  amigaTiles,
  aceBitmap,
  loadRgb4,
  loadRgb32,
  copper,
];
