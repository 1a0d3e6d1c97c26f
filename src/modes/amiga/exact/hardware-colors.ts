import { isRgb12 } from "../../../picture/color.ts";
import { type AmigaRules, repeatHighNibbles } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";

export const EMPTY_NIBBLES_NOTE = "took the colours as 12-bit ones, with $F0 for $FF";

export function halfBright(color: number, chipset: AmigaScreen["chipset"]): number {
  return chipset === "aga" ? halveBytes(color) : ((color >> 5) & 0x070707) * 17;
}

const halveBytes = (color: number): number => (color >> 1) & 0x7f7f7f;
const hasNoLowNibbles = (color: number): boolean => (color & 0x0f0f0f) === 0;

/** How a picture's colours stand for the hardware's. */
export interface Spelling {
  toHardware(color: number): number;
  /** The colours that the hardware lacks. */
  foreign: number[];
  /** Set if the hardware shows some colour a little differently from the picture. */
  note?: string;
}

/**
 * Paint programs write a 12-bit colour's nibble as $FF or as $F0, and a half-bright twin by halving either. All of
 * these keep the nibble in the top four bits. `palette` may have a twin's bright colour where no pixel does.
 */
export function readSpelling(
  colors: readonly number[],
  palette: Iterable<number>,
  { mode, chipset }: AmigaRules,
): Spelling {
  if (chipset === "aga" || colors.every(isRgb12)) return { toHardware: (color) => color, foreign: [] };
  const foreignTo = (isPlain: (color: number) => boolean): number[] => {
    const twins = new Set(mode === "amiga-ehb" ? [...colors, ...palette].filter(isPlain).map(halveBytes) : []);
    return colors.filter((color) => !isPlain(color) && !twins.has(color));
  };
  const foreign = foreignTo(isRgb12);
  if (foreign.length && foreignTo(hasNoLowNibbles).length) return { toHardware: (color) => color, foreign };
  const note = foreign.length ? EMPTY_NIBBLES_NOTE : "took halved colours as their half-bright twins";
  return { toHardware: repeatHighNibbles, foreign: [], note };
}
