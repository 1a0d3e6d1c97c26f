import { startTask } from "../../../core/task.ts";
import type { IndexedPicture, Palette, Picture } from "../../../picture/picture.ts";
import { CLEAR, listColors, opaqueColors, TRANSLUCENT } from "../../exact/color-list.ts";
import { countValues } from "../../exact/scan.ts";
import type { FitSettings } from "../../mode.ts";
import { type AmigaRules, isHam, readRules, registerColor } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";
import { analyzeAmiga } from "./analyze.ts";
import { readSpelling } from "./hardware-colors.ts";
import { colorUnderClear } from "./indexed.ts";
import { Registers } from "./registers.ts";

/** Registers that show all of the pictures without loss, if there are enough. */
export function exactPalette(
  mode: AmigaScreen["mode"],
  pictures: readonly Picture[],
  settings: FitSettings,
): Palette | undefined {
  return commonPalette(mode, pictures, settings) ?? unionPalette(pictures, readRules(mode, settings));
}

/** Pictures that were drawn with one palette keep it, in its order. */
function commonPalette(
  mode: AmigaScreen["mode"],
  pictures: readonly Picture[],
  settings: FitSettings,
): Palette | undefined {
  const [first] = pictures;
  if (first?.kind !== "indexed" || isHam(mode)) return undefined;
  const hasIt = (picture: Picture): picture is IndexedPicture =>
    picture.kind === "indexed" && `${picture.palette}` === `${first.palette}`;
  if (!pictures.every(hasIt)) return undefined;
  const opaque = new Set<number>();
  for (const { indices, paletteAlpha } of pictures) {
    for (const [index, uses] of countValues(indices).entries())
      if (uses && paletteAlpha?.[index] !== 0) opaque.add(index);
  }
  const swatches: Picture = {
    kind: "indexed",
    width: opaque.size,
    height: 1,
    indices: Uint8Array.from(opaque),
    palette: first.palette,
  };
  const analysis = analyzeAmiga(mode, swatches, { ...settings, task: startTask() });
  return "screen" in analysis ? analysis.screen.colors : undefined;
}

function unionPalette(pictures: readonly Picture[], rules: AmigaRules): Palette | undefined {
  const wanted = new Set<number>();
  let underClear: number | undefined;
  for (const picture of pictures) {
    const list = listColors(picture);
    if (!list || list.colors.includes(TRANSLUCENT)) return undefined;
    const { foreign, toHardware } = readSpelling(opaqueColors(list), [], rules);
    if (foreign.length) return undefined;
    for (const color of opaqueColors(list)) wanted.add(toHardware(color));
    if (list.colors.includes(CLEAR))
      underClear ??= registerColor(toHardware(colorUnderClear(picture, list)), rules.chipset);
  }
  const reserving = { auto: [true, false], index: [true], mask: [false] }[rules.transparency];
  for (const reserve of reserving) {
    const registers = new Registers(rules);
    if (reserve && underClear !== undefined) registers.reserveForClear(0, underClear);
    if (registers.place([...wanted]).size === wanted.size) return registers.toPalette();
  }
  return undefined;
}
