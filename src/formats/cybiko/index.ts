import type { ArchiveFormat } from "../container.ts";
import type { Format } from "../format.ts";

export const cybikoFormats: readonly Format[] = [];

export const cybikoArchives: readonly ArchiveFormat[] = [];
