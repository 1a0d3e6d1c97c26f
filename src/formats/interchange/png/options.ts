import type { Resolved } from "../../../core/options.ts";
import { DPI_OPTION } from "../resolution.ts";

export const PNG_OPTIONS = {
  colorType: {
    type: "choice",
    choices: ["auto", "indexed", "grey", "grey-alpha", "rgb", "rgba"],
    default: "auto",
    description: "How pixels are stored; auto is indexed wherever 256 colours are enough",
  },
  depth: {
    type: "choice",
    choices: ["auto", "1", "2", "4", "8", "16"],
    default: "auto",
    description: "Bits in a sample; auto is the fewest that lose nothing, and 8 for an animation",
  },
  interlace: { type: "boolean", default: false, description: "Store in the seven passes of Adam7" },
  filter: {
    type: "choice",
    choices: ["auto", "none", "sub", "up", "average", "paeth", "adaptive"],
    default: "auto",
    description: "Row filter; adaptive chooses for each row, and auto is that but for indexed or packed pixels",
  },
  level: { type: "integer", min: 0, max: 9, default: 6, description: "Compression level" },
  strategy: {
    type: "choice",
    choices: ["default", "filtered", "huffman", "rle", "fixed"],
    default: "default",
    description: "Deflate strategy",
  },
  idatSize: { type: "integer", min: 1, max: 1 << 30, default: 65_536, description: "Most bytes in one IDAT chunk" },
  dpi: DPI_OPTION,
  aspect: { type: "text", description: "A pixel's width to its height, such as 2:1; the picture's own if not set" },
  gamma: { type: "number", min: 0.01, max: 100, description: "File gamma for a gAMA chunk, such as 0.45455" },
  backgroundColor: { type: "text", description: "Colour for a bKGD chunk, as #rrggbb" },
  title: { type: "text", description: "Text stored under the keyword Title" },
  author: { type: "text", description: "Text stored under the keyword Author" },
  comment: { type: "text", description: "Text stored under the keyword Comment" },
  text: { type: "text", description: "Further texts as Keyword=text, one a line" },
  keepChunks: {
    type: "choice",
    choices: ["auto", "all", "none"],
    default: "auto",
    description: "A PNG source's ancillary chunks; auto drops those that depend on the pixels once these change",
  },
} as const;

export type PngOptions = Resolved<typeof PNG_OPTIONS>;
