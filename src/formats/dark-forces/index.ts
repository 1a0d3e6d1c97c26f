import type { ArchiveFormat } from "../container.ts";
import type { Format } from "../format.ts";
import { gob, lfd } from "./archives.ts";
import { cmp } from "./cmp.ts";
import { delt, landruAnim } from "./delt.ts";
import { fme } from "./fme.ts";
import { fnt, font } from "./fonts.ts";
import { pal, pltt } from "./palettes.ts";
import { wax } from "./wax.ts";

export { darkForcesBm } from "./bm.ts";

export const darkForcesFormats: readonly Format[] = [fme, wax, fnt, pal, cmp, delt, landruAnim, font, pltt];

export const darkForcesArchives: readonly ArchiveFormat[] = [gob, lfd];
