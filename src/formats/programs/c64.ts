import type { Format } from "../format.ts";

export const c64ProgramFormats: readonly Format[] = [];
