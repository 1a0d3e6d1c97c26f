import { LCD_GREYS } from "../../../devices/cybiko/hd66421.ts";
import type { Palette } from "../../picture/picture.ts";

/** How the four pixel values look, white first. `lcd` is a likeness of the unlit panel, not a measurement. */
export const CYBIKO_PALETTES: Readonly<Record<string, Palette>> = {
  grey: Uint32Array.from(LCD_GREYS),
  lcd: Uint32Array.of(0xb4c4a0, 0x86977a, 0x576753, 0x26322b),
};
