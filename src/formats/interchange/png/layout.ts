import { usage } from "../../../core/errors.ts";
import { grey } from "../../../picture/color.ts";
import type { IndexedPicture, Picture } from "../../../picture/picture.ts";
import { toRgba, transparencyOf } from "../../../picture/pixels.ts";
import { greyDepth, isGrey, needGrey, onSharedPalette, tooManyColors } from "../palettized.ts";
import { smallestDepth } from "../samples.ts";
import { COLOR_TYPES, type ColorType, type Header } from "./header.ts";
import type { PngOptions } from "./options.ts";
import { backgroundOf } from "./preamble.ts";

export interface Layout {
  header: Header;
  /** Indexed on the header's palette if it has one, or else RGBA. */
  pictures: Picture[];
}

export function checkDepth(colorType: ColorType, depth: number): void {
  const { depths } = COLOR_TYPES[colorType];
  if (depths.includes(depth)) return;
  throw usage(`a PNG of colorType ${colorType} cannot have depth ${depth}`, { remedy: `give ${depths.join(", ")}` });
}

/** The smallest way of storing the pictures that the options allow and that loses nothing. */
export function chooseLayout(pictures: readonly Picture[], options: PngOptions): Layout {
  const { width, height } = pictures[0];
  const base = { width, height, interlace: options.interlace };
  const depth = options.depth === "auto" ? undefined : Number(options.depth);
  const background = backgroundOf(options);
  // FFmpeg misplaces an animation's later frames if pixels are smaller than a byte.
  const fewestBits = pictures.length > 1 ? 8 : 1;
  const asked = options.colorType === "auto" && depth && depth < 8 ? "indexed" : options.colorType;
  if (asked !== "auto" && depth) checkDepth(asked, depth);

  if (asked === "indexed" || (asked === "auto" && depth !== 16)) {
    const colors = 1 << (depth ?? 8);
    const indexed = onSharedPalette(pictures, colors);
    const palette = indexed && paletteWith(indexed[0], background, colors);
    if (indexed && (palette || asked === "indexed")) {
      const stored = { palette: palette ?? indexed[0].palette, paletteAlpha: indexed[0].paletteAlpha };
      const bits = depth ?? Math.max(fewestBits, smallestDepth(stored.palette.length));
      return { header: { ...base, colorType: "indexed", depth: bits, ...stored }, pictures: indexed };
    }
    if (asked === "indexed") tooManyColors(colors, "this indexed PNG");
  }

  const direct = pictures.map(toRgba);
  const colorType = asked === "auto" ? directType(direct, background) : asked;
  const { channels, depths } = COLOR_TYPES[colorType];
  const fewest = background === undefined ? fewestBits : 8;
  const bits = depth ?? direct.reduce((most, picture) => Math.max(most, greyDepth(picture, depths)), fewest);
  for (const picture of direct) {
    if (channels <= 2) needGrey(picture, bits, "a grey PNG");
    if (channels % 2 === 1 && transparencyOf(picture) !== "none") {
      throw usage(`a PNG of colorType ${colorType} cannot hold transparency`, { remedy: "choose one with alpha" });
    }
  }
  return { header: { ...base, colorType, depth: bits }, pictures: direct };
}

function paletteWith({ palette }: IndexedPicture, color: number | undefined, colors: number): Uint32Array | undefined {
  if (color === undefined || palette.includes(color)) return palette;
  return palette.length < colors ? Uint32Array.of(...palette, color) : undefined;
}

function directType(pictures: readonly Picture[], background = 0): ColorType {
  const opaque = pictures.every((picture) => transparencyOf(picture) === "none");
  if (background === grey(background & 255) && pictures.every(isGrey)) return opaque ? "grey" : "grey-alpha";
  return opaque ? "rgb" : "rgba";
}
