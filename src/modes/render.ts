import type { Palette, Picture } from "../picture/picture.ts";
import { renderAmiga } from "./amiga/render.ts";
import type { AmigaScreen } from "./amiga/screen.ts";
import { renderC64 } from "./c64/render.ts";
import type { C64Screen } from "./c64/screen.ts";
import { renderCybiko } from "./cybiko/render.ts";
import type { CybikoScreen } from "./cybiko/screen.ts";
import { deviceOf, isScreen, type Screen } from "./screen.ts";

/**
 * Shows a screen on its virtual device; a picture is returned as it is. `palette` is how the C64's or Cybiko's fixed
 * colours look. An Amiga screen carries its own.
 */
export function render(content: Picture | Screen, palette?: Palette): Picture {
  if (!isScreen(content)) return content;
  switch (deviceOf(content.mode)) {
    case "cybiko":
      return renderCybiko(content as CybikoScreen, palette);
    case "c64":
      return renderC64(content as C64Screen, palette);
    case "amiga":
      return renderAmiga(content as AmigaScreen);
  }
}
