import fc from "fast-check";
import { chunkyToPlanar } from "../../binary/planar.ts";
import type { AmigaScreen, ColorChange } from "../../modes/amiga/screen.ts";
import { colors, type PictureConstraints, type Series } from "./pictures.ts";
import { sizesWithin } from "./sizes.ts";
import { between, fields, sometimes, take, values } from "./values.ts";

interface Hardware {
  chipsets: AmigaScreen["chipset"][];
  depths: [least: number, most: number];
  /** One for each pixel value if absent. */
  registers?: number;
}

const HARDWARE: Record<AmigaScreen["mode"], Hardware> = {
  "amiga-ocs": { chipsets: ["ocs"], depths: [1, 5] },
  "amiga-aga": { chipsets: ["aga"], depths: [1, 8] },
  "amiga-ehb": { chipsets: ["ocs", "aga"], depths: [6, 6], registers: 32 },
  "amiga-ham6": { chipsets: ["ocs", "aga"], depths: [6, 6], registers: 16 },
  "amiga-sham": { chipsets: ["ocs"], depths: [6, 6], registers: 16 },
  "amiga-ham8": { chipsets: ["aga"], depths: [8, 8], registers: 64 },
};

/** Changes are made from this many colours. */
const CHANGES = 64;

export interface AmigaConstraints extends Pick<PictureConstraints, "size" | "largest" | "transparency"> {
  /** Amiga: let the copper change colours from line to line in any mode, as it always does in `amiga-sham`. */
  colorChanges?: boolean;
}

export function amigaSeries(mode: AmigaScreen["mode"], constraints: AmigaConstraints): Series<AmigaScreen> {
  const { chipsets, depths, registers } = HARDWARE[mode];
  const { sizes, area } = sizesWithin(constraints);
  const transparent = (constraints.transparency ?? "none") !== "none";
  const places = fc.array(fields({ line: fc.nat(1023), register: fc.nat(255) }), { maxLength: CHANGES, size: "max" });
  const layer = fields({ pixels: values(area), clear: values(area, 2) });

  const onChipset = (chipset: AmigaScreen["chipset"], frames: number): fc.Arbitrary<AmigaScreen[]> => {
    const bits = chipset === "ocs" ? 12 : 24;
    const parts = fields({
      size: sizes,
      depth: between(...depths),
      layers: fc.array(layer, { minLength: 1, maxLength: frames }),
      palette: colors(256 + CHANGES, bits),
      changes: mode === "amiga-sham" ? places : sometimes(places, constraints.colorChanges === true),
      transparency: sometimes(fc.oneof(fc.nat(255), fc.constant("mask" as const)), transparent),
    });
    return parts.map(({ size: { width, height }, depth, layers, palette, changes, transparency }) => {
      const used = registers ?? 1 << depth;
      const colorChanges = changes
        ?.map(({ line, register }, i): ColorChange => {
          return { line: line % height, register: register % used, color: palette[256 + i] };
        })
        .sort((a, b) => a.line - b.line);
      const planar = (chunky: Uint8Array, planes: number): Uint8Array => chunkyToPlanar(chunky, width, height, planes);
      const opaque = (clear: Uint32Array): Uint8Array => take(clear, width * height).map((bit) => 1 - bit);
      return layers.map(({ pixels, clear }) => ({
        mode,
        chipset,
        width,
        height,
        depth,
        planes: planar(take(pixels, width * height, 1 << depth), depth),
        colors: palette.slice(0, used),
        hires: false,
        interlaced: false,
        ...(colorChanges && { colorChanges }),
        ...(transparency === "mask" && { mask: planar(opaque(clear), 1) }),
        ...(typeof transparency === "number" && { transparentIndex: transparency % used }),
      }));
    });
  };
  return (frames) => fc.oneof({ withCrossShrink: true }, ...chipsets.map((chipset) => onChipset(chipset, frames)));
}
