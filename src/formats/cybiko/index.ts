import type { ArchiveFormat } from "../container.ts";
import type { Format } from "../format.ts";
import { cybikoArchive } from "./archive.ts";
import { cybikoFont, cybikoIcon, cybikoPic, cybikoXpic } from "./pictures.ts";
import { cybikoFramebuffer, cybikoRaw } from "./raw.ts";

// The narrower formats come first, so that their extensions choose them.
export const cybikoFormats: readonly Format[] = [
  cybikoIcon,
  cybikoFont,
  cybikoXpic,
  cybikoPic,
  cybikoRaw,
  cybikoFramebuffer,
];

export const cybikoArchives: readonly ArchiveFormat[] = [cybikoArchive];
