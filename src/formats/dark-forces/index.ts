import type { ArchiveFormat } from "../container.ts";
import type { Format } from "../format.ts";

export const darkForcesFormats: readonly Format[] = [];

export const darkForcesArchives: readonly ArchiveFormat[] = [];
