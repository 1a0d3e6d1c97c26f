import type { Resolved } from "../../../core/options.ts";
import { DPI_OPTION } from "../resolution.ts";

export const TIFF_OPTIONS = {
  colorType: {
    type: "choice",
    choices: ["auto", "bilevel", "grey", "indexed", "rgb", "rgba"],
    default: "auto",
    description: "How pixels are stored; auto keeps a palette, and otherwise takes the smallest that loses nothing",
  },
  compression: {
    type: "choice",
    choices: ["none", "packbits", "deflate"],
    default: "deflate",
    description: "How each strip or tile is packed",
  },
  level: { type: "integer", min: 0, max: 9, default: 6, description: "Deflate's compression level" },
  rowsPerStrip: { type: "integer", min: 1, max: 1 << 30, description: "Rows in a strip; about 64 KB if not set" },
  tileWidth: {
    type: "integer",
    min: 16,
    max: 4096,
    description: "Store tiles this wide, a multiple of 16, in place of strips",
  },
  tileHeight: { type: "integer", min: 16, max: 4096, description: "Height of a tile; its width if not set" },
  byteOrder: {
    type: "choice",
    choices: ["little", "big"],
    default: "little",
    description: "Order of bytes in numbers",
  },
  dpi: DPI_OPTION,
} as const;

export type TiffOptions = Resolved<typeof TIFF_OPTIONS>;
