/** Finds the display mode, and the place on the monitor, in which a screen can be shown. */
import { unsupported } from "../../../core/errors.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { isRgb12 } from "../../../picture/color.ts";
import { sizeText } from "../../../picture/picture.ts";
import { LARGEST, LARGEST_LORES } from "./sizes.ts";

/** Positions are in lores pixels and lines, as the display window counts them. */
export interface Layout {
  aga: boolean;
  hires: boolean;
  interlaced: boolean;
  /** Bitplanes that the chips fetch, which some modes fix. */
  planes: number;
  /** What is fetched: the standard width or the overscan one. The display window cuts the picture out of it. */
  fetchLeft: number;
  fetchWidth: number;
  /** DDFSTRT, and the cycles between a plane's fetches. AGA's hires takes four words at a time. */
  fetchStart: number;
  fetchPeriod: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const STANDARD_WIDTH = 320;
const RIGHT_EDGE = 0x1c1;
const MIDDLE_LINE = 0xac;
const LAST_LINE = 0x137;
/** DIWSTRT reaches no further right, and DIWSTOP starts just after. */
const LATEST_LEFT = 0xff;

function planesOf({ mode, depth }: AmigaScreen): number {
  if (mode === "amiga-ham8") return 8;
  return mode === "amiga-ocs" || mode === "amiga-aga" ? depth : 6;
}

function hasAgaColors({ chipset, mode, colors, colorChanges = [] }: AmigaScreen): boolean {
  if (chipset !== "aga") return false;
  return mode === "amiga-ehb" || !colors.every(isRgb12) || !colorChanges.every(({ color }) => isRgb12(color));
}

export function layOut(screen: AmigaScreen): Layout {
  if (screen.width > LARGEST.width || screen.height > LARGEST.height) {
    throw unsupported(`an Amiga's monitor cannot show ${sizeText(screen)}`, {
      remedy: `crop or resize it to ${sizeText(LARGEST)} or less`,
    });
  }
  const hires = screen.hires || screen.width > LARGEST_LORES.width;
  const interlaced = screen.interlaced || screen.height > LARGEST_LORES.height;
  const planes = planesOf(screen);
  const direct = screen.mode === "amiga-ocs" || screen.mode === "amiga-aga";
  const aga = planes > (hires ? 4 : direct ? 5 : 6) || hasAgaColors(screen);

  const width = Math.ceil(screen.width / (hires ? 2 : 1));
  const height = Math.ceil(screen.height / (interlaced ? 2 : 1));
  const fetchWidth = width > STANDARD_WIDTH ? LARGEST_LORES.width : STANDARD_WIDTH;
  const fetchLeft = RIGHT_EDGE - fetchWidth;
  const fetchPeriod = !hires ? 8 : aga ? 16 : 4;
  const fetchStart = (fetchLeft - 1) / 2 - Math.min(fetchPeriod, 8);
  const left = Math.min(fetchLeft + ((fetchWidth - width) >> 1), LATEST_LEFT);
  const top = Math.min(MIDDLE_LINE - (height >> 1), LAST_LINE - height);
  return {
    aga,
    hires,
    interlaced,
    planes,
    fetchLeft,
    fetchWidth,
    fetchStart,
    fetchPeriod,
    left,
    right: left + width,
    top,
    bottom: top + height,
  };
}
