import { unsupported } from "../../../core/errors.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { FitSettings } from "../../mode.ts";
import type { C64Screen } from "../screen.ts";

export async function approximateC64(
  mode: C64Screen["mode"],
  _picture: Picture,
  _settings: FitSettings,
): Promise<C64Screen> {
  throw unsupported(`pictures cannot be approximated in ${mode} yet`);
}
