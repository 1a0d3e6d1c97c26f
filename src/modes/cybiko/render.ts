import { unsupported } from "../../core/errors.ts";
import type { Palette, Picture } from "../../picture/picture.ts";
import type { CybikoScreen } from "./screen.ts";

export function renderCybiko(screen: CybikoScreen, _palette?: Palette): Picture {
  throw unsupported(`${screen.mode} cannot be shown yet`);
}
