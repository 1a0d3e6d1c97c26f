import { unsupported } from "../../../core/errors.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { FitSettings } from "../../mode.ts";
import type { CybikoScreen } from "../screen.ts";

export async function approximateCybiko(
  mode: CybikoScreen["mode"],
  _picture: Picture,
  _settings: FitSettings,
): Promise<CybikoScreen> {
  throw unsupported(`pictures cannot be approximated in ${mode} yet`);
}
