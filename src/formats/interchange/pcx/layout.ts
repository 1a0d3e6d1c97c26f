import type { Resolved } from "../../../core/options.ts";

export const MANUFACTURER = 10;
export const HEADER_SIZE = 128;
/** Stands before the 256 colours at the end of a file. */
export const PALETTE_MARK = 12;
/** A byte with both top bits set counts the repeats of the next. */
export const RUN = 0xc0;
export const LONGEST_RUN = 0x3f;

export const PCX_OPTIONS = {
  depth: {
    type: "choice",
    choices: ["auto", "1", "4", "8", "24", "32"],
    default: "auto",
    description: "Bits in a pixel; auto is 8 wherever 256 colours are enough, or else 24",
  },
  dpi: { type: "integer", min: 1, max: 65_535, default: 72, description: "Dots an inch" },
} as const;

export type PcxOptions = Resolved<typeof PCX_OPTIONS>;
