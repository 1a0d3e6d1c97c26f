import { isScreen, type ModeId } from "../../../modes/screen.ts";
import type { Size } from "../../../picture/picture.ts";
import { toIndexed } from "../../../picture/pixels.ts";
import type { Content } from "../../document.ts";

const STANDARD_LORES: Size = { width: 320, height: 256 };
/** With overscan. */
export const LARGEST_LORES: Size = { width: 352, height: 280 };
/** Hires and interlaced too. */
export const LARGEST: Size = { width: 704, height: 560 };
const HIRES_COLORS = 16;

/** A viewer in one of the old chips' modes should boot on an A500, whose hires has no HAM and only 16 colours. */
export function largestFor(content: Content | undefined, mode: ModeId | undefined): Size {
  if (!content || isScreen(content) || mode === "amiga-aga" || mode === "amiga-ham8") return LARGEST;
  if (content.width <= LARGEST_LORES.width && content.height <= LARGEST.height) return LARGEST;
  const plain = mode === undefined || mode === "amiga-ocs";
  return plain && toIndexed(content, HIRES_COLORS) ? LARGEST : STANDARD_LORES;
}
