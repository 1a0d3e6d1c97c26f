import { usage } from "../../core/errors.ts";
import type { C64CharScreen } from "../../modes/c64/screen.ts";

export const CHARACTER_SIZE = 8;
/** What one screen byte can name. */
export const SCREEN_CODES = 256;
/** In extended colour, the top two bits of a screen byte choose the background instead. */
export const ECM_CHARACTERS = 64;
export const BACKGROUNDS = 4;

export const TEXT_MODES = ["c64-chars", "c64-chars-multicolor", "c64-chars-ecm"] as const;

/** The bytes of the given characters, one after another. */
export function gatherCharacters(charset: Uint8Array, numbers: ArrayLike<number>): Uint8Array {
  return new Uint8Array(numbers.length * CHARACTER_SIZE).map((_, i) => charset[numbers[i >> 3] * 8 + (i & 7)] ?? 0);
}

/** Throws unless the VIC-II can show the whole character set at once. */
export function checkFitsHardware({ mode, charset }: C64CharScreen): void {
  const needed = charset.length / CHARACTER_SIZE;
  const most = mode === "c64-chars-ecm" ? ECM_CHARACTERS : SCREEN_CODES;
  if (needed <= most) return;
  throw usage(`there are ${needed} characters, and ${mode} can show ${most}`, {
    remedy: "simplify the art, or merge the most alike with --set mergeAlike=true",
  });
}
