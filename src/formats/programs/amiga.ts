import type { Format } from "../format.ts";

export const amigaProgramFormats: readonly Format[] = [];
