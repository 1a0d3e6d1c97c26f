import fc from "fast-check";
import { usage } from "../../core/errors.ts";
import { indexedPicture, type Palette, type Picture, rgbaPicture, type Size } from "../../picture/picture.ts";
import type { Transparency } from "../../picture/pixels.ts";
import { printedBriefly } from "./printing.ts";
import { type SizeConstraints, sizesWithin } from "./sizes.ts";
import { between, fields, sometimes, take, values } from "./values.ts";

export interface PaletteConstraints {
  /** From 1, the default. */
  minColors?: number;
  /** Up to 256, the default. */
  maxColors?: number;
  /** 12 for the colours of the first Amigas. 24 if absent. */
  bits?: 12 | 24;
}

export interface PictureConstraints extends SizeConstraints, PaletteConstraints {
  /** Both if absent. */
  kind?: Picture["kind"];
  /** The most that a picture may have: `none` (the default), `binary` or `full`. */
  transparency?: Transparency;
}

/** Frames that have one size and one palette. */
export type Series<Kind> = (frames: number) => fc.Arbitrary<Kind[]>;

const as12Bit = (color: number): number => (color & 0x0f0f0f) * 17;

/** Beside any colour, those that a writer may store in a shorter form, or a reader mistake for one. */
const COLOR_STYLES: readonly ((color: number) => number)[] = [
  (color) => color,
  (color) => color,
  as12Bit,
  (color) => color & 0xf0f0f0,
  (color) => (color & 255) * 0x010101,
];

export function colors(length: number, bits: 12 | 24 = 24): fc.Arbitrary<Palette> {
  const style = bits === 12 ? fc.constant(as12Bit) : fc.constantFrom(...COLOR_STYLES);
  return fc.tuple(style, values(length, 1 << 24)).map(([restyle, all]) => all.map(restyle));
}

/** Palettes, in which colours may repeat. They shrink to one black. */
export function palettes({ minColors = 1, maxColors = 256, bits }: PaletteConstraints = {}): fc.Arbitrary<Palette> {
  if (!(minColors >= 1 && minColors <= maxColors && maxColors <= 256)) {
    throw usage(`a palette cannot have from ${minColors} to ${maxColors} colours`, { remedy: "keep within 1 to 256" });
  }
  // Small palettes are the ones that pack several pixels in a byte.
  const lengths = fc.tuple(between(minColors, maxColors), fc.constantFrom(2, 4, 16, 32, 256, 256));
  return fc
    .tuple(lengths, colors(maxColors, bits))
    .map(([[length, most], all]) => all.slice(0, Math.max(minColors, Math.min(length, most))));
}

/** Indexed and RGBA pictures of noise, runs and repeats. They shrink to one black pixel. */
export function pictures<Kind extends Picture["kind"] = Picture["kind"]>(
  constraints: PictureConstraints & { kind?: Kind } = {},
): fc.Arbitrary<Extract<Picture, { kind: Kind }>> {
  return printedBriefly(pictureSeries(constraints)(1).map(([picture]) => picture as Extract<Picture, { kind: Kind }>));
}

export function pictureSeries(constraints: PictureConstraints): Series<Picture> {
  const { kind, transparency = "none", bits, maxColors } = constraints;
  const { sizes, area } = sizesWithin(constraints);
  // As 255 less a value, so that it shrinks to opaque.
  const opacity = (value: number): number => (transparency === "binary" ? (value & 1 ? 0 : 255) : 255 - value);
  const alphas = (length: number): fc.Arbitrary<Uint32Array | undefined> =>
    sometimes(values(length), transparency !== "none");

  return (frames) => {
    const shape = fields({
      kind: kind ? fc.constant(kind) : fc.constantFrom("indexed", "rgba"),
      size: sizes,
      layers: fc.array(fields({ indices: values(area), alpha: alphas(area) }), { minLength: 1, maxLength: frames }),
      palette: palettes(constraints),
      paletteAlpha: alphas(256),
      trueColors: sometimes(colors(area, bits), maxColors === undefined && kind !== "indexed"),
    });
    return shape.map(({ kind, size, layers, palette, paletteAlpha, trueColors }) =>
      layers.map((layer): Picture => {
        const length = size.width * size.height;
        const indices = take(layer.indices, length, palette.length);
        const alpha = layer.alpha && take(layer.alpha, length).map(opacity);
        if (kind === "rgba") {
          return paint(size, (i) => (trueColors ? trueColors[i % trueColors.length] : palette[indices[i]]), alpha);
        }
        const picture = indexedPicture(size.width, size.height, indices, palette);
        if (paletteAlpha) return { ...picture, paletteAlpha: take(paletteAlpha, palette.length).map(opacity) };
        return alpha ? { ...picture, mask: alpha.map((value) => value & 1) } : picture;
      }),
    );
  };
}

function paint({ width, height }: Size, colorAt: (pixel: number) => number, alpha?: Uint8Array): Picture {
  const rgba = new Uint8Array(width * height * 4);
  const pixels = new DataView(rgba.buffer);
  for (let i = 0; i < width * height; i++) pixels.setUint32(i * 4, (colorAt(i) << 8) | (alpha?.[i] ?? 255));
  return rgbaPicture(width, height, rgba);
}
