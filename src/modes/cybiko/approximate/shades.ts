import { fromLinear, grey, TO_LINEAR } from "../../../picture/color.ts";
import type { Palette, Picture } from "../../../picture/picture.ts";
import { colorsOf, fromColors } from "../../../picture/pixels.ts";

const luminanceOf = (color: number): number =>
  0.2126 * TO_LINEAR[color >> 16] + 0.7152 * TO_LINEAR[(color >> 8) & 255] + 0.0722 * TO_LINEAR[color & 255];

/**
 * Restates a picture and the LCD's shades as greys from black to white. The eye takes a dull green panel's lightest
 * shade for white, so the picture is spread over all the range that there is.
 */
export function inShadesOf(picture: Picture, shades: Palette): { picture: Picture; palette: Palette } {
  const lights = Array.from(shades, luminanceOf);
  const darkest = Math.min(...lights);
  const range = Math.max(...lights) - darkest || 1;
  const palette = Uint32Array.from(lights, (light) => grey(fromLinear((light - darkest) / range)));
  const greys = colorsOf(picture).map((color) => grey(fromLinear(luminanceOf(color))));
  return { picture: fromColors(picture, greys), palette };
}
