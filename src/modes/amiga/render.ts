import { unsupported } from "../../core/errors.ts";
import type { Picture } from "../../picture/picture.ts";
import type { AmigaScreen } from "./screen.ts";

export function renderAmiga(screen: AmigaScreen): Picture {
  throw unsupported(`${screen.mode} cannot be shown yet`);
}
