import { packPixels } from "../../binary/packed-pixels.ts";
import { colorText } from "../../picture/color.ts";
import { type Palette, type Picture, placementOf, type Size, sizeText } from "../../picture/picture.ts";
import { assign } from "../exact/assignment.ts";
import { CLEAR, listColors, TRANSLUCENT, translate } from "../exact/color-list.ts";
import { findBlocks, shrink } from "../exact/enlargement.ts";
import { reject, surplusColors, TRANSPARENT, tooManyColors, wrongSize } from "../exact/violations.ts";
import type { Analysis, FitSettings, Located } from "../mode.ts";
import { CYBIKO_PALETTES } from "./palettes.ts";
import { cybikoShades } from "./render.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "./screen.ts";

export const LCD: Size = { width: 160, height: 100 };
export const LARGEST: Size = { width: 255, height: 255 };

/** How far a grey may be from the shade that it stands for. People draw the four as anything from 0, 64, 128, 192. */
const LEEWAY: Readonly<Record<CybikoScreen["mode"], number>> = { "cybiko-mono": 63, cybiko: 63, "cybiko-xpic": 10 };
/** A picture of one grey has no other to tell which shade is meant, and is dithered unless it is close to one. */
const LONE_LEEWAY = 10;
/** How far apart a grey's channels may be. */
const MOST_TINT = 12;

/** An enlarged screenshot of the LCD is too large for a picture, so nothing else can be meant by it. */
export function locateCybiko(picture: Picture): Located {
  const factor = picture.width / LCD.width;
  const list = Number.isInteger(factor) && factor > 1 && picture.height === LCD.height * factor && listColors(picture);
  const blocks = list && findBlocks(list);
  return blocks && blocks.across % factor === 0 && blocks.down % factor === 0
    ? shrink(picture, factor, factor)
    : { picture };
}

export function analyzeCybiko(mode: CybikoScreen["mode"], picture: Picture, { palette, task }: FitSettings): Analysis {
  const { width, height } = picture;
  if (width > LARGEST.width || height > LARGEST.height) return wrongSize(picture, `within ${sizeText(LARGEST)}`);
  const shades = cybikoShades(mode);
  const list = listColors(picture);
  if (!list) return { violations: [tooManyColors(undefined, shades.length)] };
  const { colors } = list;
  if (colors.includes(CLEAR) || colors.includes(TRANSLUCENT)) return reject(TRANSPARENT);
  if (colors.length > shades.length) return { violations: surplusColors(list, shades.length) };
  const known = inKnownPalette(mode, colors, palette);
  const values = known ?? asGreys(mode, colors, shades);
  if (!values)
    return reject(
      `the colours are not ${colors.length > 1 ? "each " : ""}near a different one of the ${shades.length} greys`,
      colors,
    );
  if (!known) task.note(`took ${colors.map(colorText).join(", ")} for shades ${values.join(", ")}`);
  const pixels = translate(list, (color) => values[colors.indexOf(color)]);
  return {
    screen: {
      mode,
      width,
      height,
      data: packPixels(pixels, width, height, CYBIKO_DEPTHS[mode]),
      ...placementOf(picture),
    },
  };
}

function inKnownPalette(
  mode: CybikoScreen["mode"],
  colors: readonly number[],
  given: Palette | undefined,
): number[] | undefined {
  return [...(given ? [given] : []), ...Object.values(CYBIKO_PALETTES)]
    .map((palette) => cybikoShades(mode, palette))
    .map((shades) => colors.map((color) => shades.indexOf(color)))
    .find((values) => !values.includes(-1));
}

function asGreys(mode: CybikoScreen["mode"], colors: readonly number[], shades: Palette): number[] | undefined {
  const channels = colors.map((color) => [color >> 16, (color >> 8) & 255, color & 255]);
  if (channels.some((each) => Math.max(...each) - Math.min(...each) > MOST_TINT)) return undefined;
  const apart = channels.map(([red, green, blue]) =>
    Array.from(shades, (shade) => Math.abs((red + green + blue) / 3 - (shade & 255))),
  );
  const values = assign(apart.map((row) => row.map((distance) => distance * distance)));
  const leeway = colors.length > 1 ? LEEWAY[mode] : LONE_LEEWAY;
  return values.every((value, i) => apart[i][value] <= leeway) ? values : undefined;
}
