// The modes in which a pixel's value alone gives its colour: plain registers, and extra half-bright.

import type { Palette, Picture } from "../../../picture/picture.ts";
import { transparencyOf } from "../../../picture/pixels.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { attemptsFor, methodOf } from "../../../quantize/method.ts";
import { chooseRegisters, keepFlatColors, paintWithRegisters, type Registers } from "../../../quantize/registers.ts";

import type { FitSettings } from "../../mode.ts";
import type { AmigaRules } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";

const HALF_BRIGHT_BIT = 32;

/** A screen's colours, and its pixel values before they are split into planes. */
export type Chunky = Pick<AmigaScreen, "depth" | "colors" | "colorChanges"> & { values: Uint8Array };

export const PALETTE_SEARCH = defineSearch("amiga-palette", paintWithRegisters);

/** Whether clear pixels take register 0. A lone register cannot be spared, so then they get a mask. */
export function keepsIndexZero({ transparency, registers }: AmigaRules): boolean {
  return transparency !== "mask" && registers.length > 1;
}

export function registersOf({ mode, chipset, registers }: AmigaRules, reserved = 0): Registers {
  return { colors: registers.slice(reserved), levels: chipset === "aga" ? 256 : 16, twins: mode === "amiga-ehb" };
}

const withReserved = ({ registers }: AmigaRules, reserved: number, chosen: Palette): Palette =>
  Uint32Array.of(...registers.slice(0, reserved).map((color) => color ?? 0), ...chosen);

/** `opaque` is given if some pixels are clear. */
export async function approximateIndexed(
  picture: Picture,
  rules: AmigaRules,
  settings: FitSettings,
  opaque?: Uint8Array,
): Promise<Chunky> {
  const method = methodOf(settings);
  const reserved = opaque && keepsIndexZero(rules) ? 1 : 0;
  const registers = registersOf(rules, reserved);
  const attempts = registers.colors.includes(undefined) ? attemptsFor(picture, method) : 1;
  const problems = Array.from({ length: attempts }, (_, seed) => ({ picture, registers, method, seed }));
  const { indices, colors } = await bestOf(PALETTE_SEARCH, problems, settings.task);
  const count = colors.length;
  const entryValues = Uint8Array.from(
    { length: 256 },
    (_, entry) => reserved + (entry < count ? entry : entry - count + HALF_BRIGHT_BIT),
  );
  for (let i = 0; i < indices.length; i++) indices[i] = opaque?.[i] === 0 ? 0 : entryValues[indices[i]];
  const depth = registers.twins ? 6 : Math.max(1, 32 - Math.clz32(reserved + count - 1));
  return { values: indices, depth, colors: withReserved(rules, reserved, colors) };
}

export function chooseIndexedPalette(pictures: readonly Picture[], rules: AmigaRules, settings: FitSettings): Palette {
  const reserved = keepsIndexZero(rules) && pictures.some((picture) => transparencyOf(picture) !== "none") ? 1 : 0;
  const registers = keepFlatColors(pictures, registersOf(rules, reserved));
  const search = { effort: settings.effort, mixing: methodOf(settings).dither !== "none" };
  return withReserved(rules, reserved, chooseRegisters(pictures, registers, search, settings.task));
}
