import type { Format } from "../format.ts";
import { anim } from "./anim/format.ts";
import { acbm, ilbm, ilbmPalette, pbm } from "./ilbm/formats.ts";
import { svx } from "./sound/svx.ts";
import { wav } from "./sound/wav.ts";

export { amigaWrappers } from "./packers.ts";

export const amigaFormats: readonly Format[] = [ilbm, pbm, acbm, ilbmPalette, anim, svx, wav];
