import type { Format } from "../format.ts";
import { charpad } from "./charpad/index.ts";
import { painterFormats } from "./painters.ts";
import { pixcen } from "./pixcen.ts";
import { rawBitmap } from "./raw/bitmap.ts";
import { rawChars } from "./raw/chars.ts";
import { rawCharset } from "./raw/charset.ts";
import { rawSprites } from "./raw/sprites.ts";
import { spritepad } from "./spritepad.ts";

export const c64Formats: readonly Format[] = [
  ...painterFormats,
  charpad,
  spritepad,
  pixcen,
  rawBitmap,
  rawChars,
  rawCharset,
  rawSprites,
];
