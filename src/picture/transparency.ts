import { fromLinear, rgb, TO_LINEAR } from "./color.ts";
import type { Picture } from "./picture.ts";
import { colorsOf, toRgba, transparencyOf } from "./pixels.ts";

function blend(color: number, alpha: number, matte: number): number {
  if (alpha === 0 || alpha === 255) return alpha ? color : matte;
  const channel = (shift: number): number =>
    fromLinear((TO_LINEAR[(color >> shift) & 255] * alpha + TO_LINEAR[(matte >> shift) & 255] * (255 - alpha)) / 255);
  return rgb(channel(16), channel(8), channel(0));
}

/** Lays a picture over a colour. Pixels with less opacity than `clearBelow` become clear instead. */
export function flatten(picture: Picture, matte: number, clearBelow = 0): Picture {
  if (transparencyOf(picture) === "none") return picture;
  if (picture.kind === "indexed" && (clearBelow > 0 || !picture.mask)) {
    const { paletteAlpha = new Uint8Array(), ...rest } = picture;
    const palette = picture.palette.map((color, i) =>
      paletteAlpha[i] < clearBelow ? color : blend(color, paletteAlpha[i] ?? 255, matte),
    );
    if (clearBelow === 0) return { ...rest, palette };
    return { ...rest, palette, paletteAlpha: paletteAlpha.map((alpha) => (alpha < clearBelow ? 0 : 255)) };
  }
  const source = toRgba(picture);
  const rgba = source.rgba.slice();
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3];
    if (alpha === 255) continue;
    rgba[at + 3] = alpha < clearBelow ? 0 : 255;
    if (alpha < clearBelow) continue;
    const color = blend(rgb(rgba[at], rgba[at + 1], rgba[at + 2]), alpha, matte);
    rgba[at] = color >> 16;
    rgba[at + 1] = color >> 8;
    rgba[at + 2] = color;
  }
  return { ...source, rgba };
}

/** Makes every pixel of one colour clear, for art drawn on a key colour. */
export function clearColor(picture: Picture, key: number): Picture {
  if (picture.kind === "indexed") {
    const alphaAt = (color: number, i: number): number => (color === key ? 0 : (picture.paletteAlpha?.[i] ?? 255));
    return { ...picture, paletteAlpha: Uint8Array.from(picture.palette, alphaAt) };
  }
  const rgba = picture.rgba.slice();
  colorsOf(picture).forEach((color, i) => {
    if (color === key) rgba[i * 4 + 3] = 0;
  });
  return { ...picture, rgba };
}
