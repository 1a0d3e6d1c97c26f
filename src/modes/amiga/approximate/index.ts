import { unsupported } from "../../../core/errors.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { FitSettings } from "../../mode.ts";
import type { AmigaScreen } from "../screen.ts";

export async function approximateAmiga(
  mode: AmigaScreen["mode"],
  _picture: Picture,
  _settings: FitSettings,
): Promise<AmigaScreen> {
  throw unsupported(`pictures cannot be approximated in ${mode} yet`);
}
