import type { Format } from "../format.ts";

export const c64Formats: readonly Format[] = [];
