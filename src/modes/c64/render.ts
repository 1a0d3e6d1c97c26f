import { unsupported } from "../../core/errors.ts";
import type { Palette, Picture } from "../../picture/picture.ts";
import type { C64Screen } from "./screen.ts";

export function renderC64(screen: C64Screen, _palette?: Palette): Picture {
  throw unsupported(`${screen.mode} cannot be shown yet`);
}
