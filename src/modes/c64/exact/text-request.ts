import { usage } from "../../../core/errors.ts";
import { type OptionValues, resolveOptions } from "../../../core/options.ts";
import type { Size } from "../../../picture/picture.ts";
import { CHAR_OPTIONS, type Pins, readPins } from "../options.ts";
import type { C64CharScreen } from "../screen.ts";
import { CELL, namesOf } from "./art.ts";
import { has } from "./color-set.ts";
import { TEXT_RULES, type TextRules } from "./text-rules.ts";
import { readTileSize, type TileSize } from "./tiles.ts";

/** What the user asked of a character map. */
export interface TextRequest {
  mode: C64CharScreen["mode"];
  rules: TextRules;
  pins: Pins;
  limit: number;
  keepDuplicates: boolean;
  mergeAlike: boolean | undefined;
  tile: TileSize | undefined;
}

export function readTextRequest(mode: C64CharScreen["mode"], values: OptionValues): TextRequest {
  const { maxChars, duplicates, mergeAlike, tile } = resolveOptions(CHAR_OPTIONS, values);
  const rules = TEXT_RULES[mode];
  const pins = readPins(mode, values);
  const own = pins.bitPairs[rules.registers];
  if (own !== undefined && !has(rules.ownColors, own)) {
    throw usage(`bit pair 11 cannot be ${namesOf([own])} in ${mode}`, { remedy: "use one of the first eight colours" });
  }
  const limit = mode === "c64-chars-ecm" ? Math.min(maxChars ?? 256, rules.mostChars) : (maxChars ?? rules.mostChars);
  return { mode, rules, pins, limit, keepDuplicates: duplicates === "keep", mergeAlike, tile: readTileSize(tile) };
}

/** What a picture must be a whole number of, in pixels. */
export function unitOf({ tile }: TextRequest): Size {
  return { width: (tile?.columns ?? 1) * CELL.width, height: (tile?.rows ?? 1) * CELL.height };
}
