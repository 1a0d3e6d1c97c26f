import { rgb } from "./color.ts";
import { type Picture, placementOf, rgbaPicture } from "./picture.ts";
import { toRgba } from "./pixels.ts";

/** Each of the first three runs from -1 to 1, with 0 for no change. */
export interface Adjustments {
  brightness?: number;
  contrast?: number;
  saturation?: number;
  /** Above 1 lightens the middle tones. */
  gamma?: number;
}

const toLevel = (value: number): number => Math.min(255, Math.max(0, Math.round(value)));

/** Changes each colour by itself, so an indexed picture keeps its indices. */
export function adjustColors(picture: Picture, adjustments: Adjustments): Picture {
  const { brightness = 0, contrast = 0, saturation = 0, gamma = 1 } = adjustments;
  if (brightness === 0 && contrast === 0 && saturation === 0 && gamma === 1) return picture;
  const slope = contrast < 0 ? 1 + contrast : 1 + 3 * contrast * contrast + contrast;
  const curve = Float32Array.from(
    { length: 256 },
    (_, level) => (Math.fround((level / 255) ** (1 / gamma)) - 0.5) * slope * 255 + 127.5 + brightness * 255,
  );
  const adjust = (red: number, green: number, blue: number): number => {
    const luma = 0.2126 * curve[red] + 0.7152 * curve[green] + 0.0722 * curve[blue];
    const [own, shared] = [1 + saturation, -saturation * luma];
    return rgb(
      toLevel(curve[red] * own + shared),
      toLevel(curve[green] * own + shared),
      toLevel(curve[blue] * own + shared),
    );
  };
  if (picture.kind === "indexed") {
    return {
      ...picture,
      palette: picture.palette.map((color) => adjust(color >> 16, (color >> 8) & 255, color & 255)),
    };
  }
  const rgba = picture.rgba.slice();
  for (let at = 0; at < rgba.length; at += 4) {
    const color = adjust(rgba[at], rgba[at + 1], rgba[at + 2]);
    rgba[at] = color >> 16;
    rgba[at + 1] = color >> 8;
    rgba[at + 2] = color;
  }
  return { ...picture, rgba };
}

/** An unsharp mask one pixel wide. Clear neighbours are left out, so that hidden colours make no fringe. */
export function sharpen(picture: Picture, amount: number): Picture {
  if (amount === 0) return picture;
  const { width, height, rgba: source } = toRgba(picture);
  const rgba = source.slice();
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const left = x > 0 && source[at - 1] ? at - 4 : at;
      const right = x + 1 < width && source[at + 7] ? at + 4 : at;
      const up = y > 0 && source[at - width * 4 + 3] ? at - width * 4 : at;
      const down = y + 1 < height && source[at + width * 4 + 3] ? at + width * 4 : at;
      for (let c = 0; c < 3; c++) {
        const around = (source[left + c] + source[right + c] + source[up + c] + source[down + c]) / 4;
        rgba[at + c] = toLevel(source[at + c] + amount * (source[at + c] - around));
      }
    }
  }
  return { ...rgbaPicture(width, height, rgba), ...placementOf(picture) };
}
