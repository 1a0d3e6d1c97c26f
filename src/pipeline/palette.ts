import type { DeviceId } from "../../devices/machine.ts";
import { usage } from "../core/errors.ts";
import type { Document } from "../formats/document.ts";
import { C64_PALETTES } from "../modes/c64/palettes.ts";
import { CYBIKO_PALETTES } from "../modes/cybiko/palettes.ts";
import { render } from "../modes/render.ts";
import { deviceOf, type ModeId } from "../modes/screen.ts";
import { parseColor } from "../picture/color.ts";
import type { Palette } from "../picture/picture.ts";
import { toIndexed } from "../picture/pixels.ts";

/** Colours, the name of a built-in palette, or a list such as "#000,#555,#aaa,#fff". */
export type PaletteChoice = Palette | string;

export const NAMED_PALETTES: Readonly<Record<string, Palette>> = { ...C64_PALETTES, ...CYBIKO_PALETTES };

const FIXED_COLORS: Partial<Record<DeviceId, number>> = { c64: 16, cybiko: 4 };
const OTHER_SHADES: Partial<Record<ModeId, number>> = { "cybiko-mono": 2, "cybiko-xpic": 13 };

/** How many colours a mode has, if they are fixed. */
export function fixedColors(mode: ModeId): number | undefined {
  return OTHER_SHADES[mode] ?? FIXED_COLORS[deviceOf(mode)];
}

/** The palette that some text names or lists, if it does. */
export function findPalette(text: string): Palette | undefined {
  const name = text.toLowerCase().replace("gray", "grey");
  if (Object.hasOwn(NAMED_PALETTES, name)) return NAMED_PALETTES[name];
  const colors = text.split(",").map(parseColor);
  return colors.length > 1 && colors.every((color) => color !== undefined) ? Uint32Array.from(colors) : undefined;
}

export function resolvePalette(choice: PaletteChoice | undefined): Palette | undefined {
  if (typeof choice !== "string") return choice;
  const palette = findPalette(choice);
  if (palette) return palette;
  throw usage(`there is no palette "${choice}"`, {
    remedy: `give a palette file, a picture, or one of ${Object.keys(NAMED_PALETTES).join(", ")}`,
  });
}

/** The palette as a look for a device's fixed colours, if it has as many. Editors pad palettes with one colour. */
export function asDeviceColors(device: DeviceId, palette: Palette | undefined): Palette | undefined {
  const size = FIXED_COLORS[device];
  if (!palette || size === undefined || palette.length < size) return undefined;
  return palette.subarray(size).every((color) => color === palette[size]) ? palette.subarray(0, size) : undefined;
}

/** The palette for a screen of a device. The Amiga takes any; the others need their own number of colours. */
export function paletteForDevice(device: DeviceId, palette: Palette | undefined): Palette | undefined {
  if (!palette || device === "amiga") return palette;
  const colors = asDeviceColors(device, palette);
  if (colors) return colors;
  throw usage(`the palette has ${palette.length} colours, and the ${device} has ${FIXED_COLORS[device]}`, {
    remedy: "give one that lists them all, in the device's order",
  });
}

/** The colours of a palette file, or of any picture: its palette in order, or else its colours in order of use. */
export function paletteOf({ palette, frames: [first] }: Document): Palette | undefined {
  if (palette || !first) return palette;
  return "colors" in first.content ? first.content.colors : toIndexed(render(first.content))?.palette;
}
