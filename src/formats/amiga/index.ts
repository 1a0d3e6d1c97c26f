import type { Wrapper } from "../container.ts";
import type { Format } from "../format.ts";
import { acbm, ilbm, ilbmPalette, pbm } from "./ilbm/formats.ts";

export const amigaFormats: readonly Format[] = [ilbm, pbm, acbm, ilbmPalette];

export const amigaWrappers: readonly Wrapper[] = [];
