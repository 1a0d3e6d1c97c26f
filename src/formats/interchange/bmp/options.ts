import { usage } from "../../../core/errors.ts";
import type { Resolved } from "../../../core/options.ts";
import { DPI_OPTION } from "../resolution.ts";

export const BMP_OPTIONS = {
  depth: {
    type: "choice",
    choices: ["auto", "1", "4", "8", "16", "24", "32"],
    default: "auto",
    description: "Bits in a pixel; auto is the fewest that lose nothing",
  },
  compression: {
    type: "choice",
    choices: ["none", "rle", "rle4", "rle8", "bitfields"],
    default: "none",
    description: "rle is RLE4 or RLE8 as the colours need; pixels with alpha always take bit fields",
  },
  bitFields: {
    type: "choice",
    choices: ["x1r5g5b5", "r5g6b5", "a1r5g5b5", "a4r4g4b4", "x8r8g8b8", "a8r8g8b8"],
    description: "The channels of a 16- or 32-bit pixel",
  },
  topDown: { type: "boolean", default: false, description: "Store the top row first" },
  dpi: DPI_OPTION,
} as const;

export type BmpOptions = Resolved<typeof BMP_OPTIONS>;
export type BitLayout = NonNullable<BmpOptions["bitFields"]>;

export interface Storage {
  /** Undefined where the picture decides. */
  depth?: number;
  /** The most colours, if the pixels must be indexed. */
  colors?: number;
  layout?: BitLayout;
  packed: boolean;
}

const DEPTHS = { none: [1, 4, 8, 16, 24, 32], rle: [4, 8], rle4: [4], rle8: [8], bitfields: [16, 32] };

/** What the options settle, once they are found to agree. */
export function storageFor({ depth: asked, compression, bitFields, topDown }: BmpOptions): Storage {
  const packed = compression.startsWith("rle");
  if (packed && topDown) throw usage("an RLE bitmap cannot be top-down", { remedy: "leave out one of the two" });
  const layoutDepth = bitFields && (bitFields.includes("8") ? 32 : 16);
  const allowed = DEPTHS[compression];
  const implied = layoutDepth ?? (compression === "bitfields" ? 32 : allowed.length === 1 ? allowed[0] : undefined);
  const depth = asked === "auto" ? implied : Number(asked);
  if (layoutDepth && depth !== layoutDepth)
    throw usage(`bitFields ${bitFields} takes depth ${layoutDepth}, not ${depth}`);
  if (depth && !allowed.includes(depth)) {
    throw usage(`compression ${compression} cannot have depth ${depth}`, { remedy: `give ${allowed.join(" or ")}` });
  }
  if (packed || (depth && depth <= 8)) return { depth, colors: 1 << (depth ?? 8), packed };
  return { depth, layout: bitFields ?? (depth === 16 ? "x1r5g5b5" : depth === 32 ? "a8r8g8b8" : undefined), packed };
}
