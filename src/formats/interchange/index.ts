import type { Format } from "../format.ts";
import { aseprite } from "./aseprite/index.ts";
import { bmp } from "./bmp/index.ts";
import { gif } from "./gif/index.ts";
import { jpeg } from "./jpeg/index.ts";
import { act } from "./palettes/act.ts";
import { gpl } from "./palettes/gpl.ts";
import { hexPalette } from "./palettes/hex.ts";
import { jascPal } from "./palettes/jasc.ts";
import { vpl } from "./palettes/vpl.ts";
import { pcx } from "./pcx/index.ts";
import { apng, png } from "./png/index.ts";
import { tiff } from "./tiff/index.ts";
import { yziform } from "./yziform/index.ts";

export const interchangeFormats: readonly Format[] = [
  png,
  apng,
  gif,
  bmp,
  tiff,
  jpeg,
  pcx,
  aseprite,
  yziform,
  gpl,
  jascPal,
  act,
  hexPalette,
  vpl,
];
