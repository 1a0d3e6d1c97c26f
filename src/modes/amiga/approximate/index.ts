import { chunkyToPlanar } from "../../../binary/planar.ts";
import { type Palette, type Picture, placementOf } from "../../../picture/picture.ts";
import { alphaOf } from "../../../picture/pixels.ts";

import type { FitSettings } from "../../mode.ts";
import { isHam, readRules } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";
import { approximateIndexed, chooseIndexedPalette, keepsIndexZero } from "./indexed.ts";

export async function approximateAmiga(
  mode: AmigaScreen["mode"],
  picture: Picture,
  settings: FitSettings,
): Promise<AmigaScreen> {
  const { width, height } = picture;
  const rules = readRules(mode, settings);
  const opaque = alphaOf(picture)?.map((alpha) => alpha >> 7);
  const clear = opaque?.includes(0) ? opaque : undefined;
  const approximate = isHam(mode) ? (await import("./ham.ts")).approximateHam : approximateIndexed;
  const { values, ...shown } = await approximate(picture, rules, settings, clear);
  return {
    mode,
    chipset: rules.chipset,
    width,
    height,
    planes: chunkyToPlanar(values, width, height, shown.depth),
    ...shown,
    hires: false,
    interlaced: false,
    ...(clear && (keepsIndexZero(rules) ? { transparentIndex: 0 } : { mask: chunkyToPlanar(clear, width, height, 1) })),
    ...placementOf(picture),
  };
}

/** One set of registers for several pictures. Locked registers keep their colours. */
export async function chooseAmigaPalette(
  mode: AmigaScreen["mode"],
  pictures: readonly Picture[],
  settings: FitSettings,
): Promise<Palette> {
  const choose = isHam(mode) ? (await import("./ham.ts")).chooseHamPalette : chooseIndexedPalette;
  return choose(pictures, readRules(mode, settings), settings);
}
