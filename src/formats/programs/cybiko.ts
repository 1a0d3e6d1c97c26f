import type { Format } from "../format.ts";

export const cybikoProgramFormats: readonly Format[] = [];
