import type { Resolved } from "../../../core/options.ts";
import type { Line } from "../text-lines.ts";

export const BEGIN = /^<Begin\s+YZiForm\s+Image\s+Version\s+([^\s>]+)\s*>$/i;
export const GZIP_BEGIN = "<Begin GZIP Compressed YZiForm Image Size=";
export const CLEAR_PIXEL = "+";

/** No label can be either of these characters. */
export function isComment({ text }: Line): boolean {
  return text.startsWith("#") || text.startsWith("//");
}

export const YZIFORM_OPTIONS = {
  inPlace: {
    type: "choice",
    choices: ["auto", "never", "always"],
    default: "auto",
    description: "Give colours in place of labels; auto does so for those used once, in a picture with no palette",
  },
  gzip: { type: "boolean", default: false, description: "Compress the whole file" },
} as const;

export type YziformOptions = Resolved<typeof YZIFORM_OPTIONS>;
