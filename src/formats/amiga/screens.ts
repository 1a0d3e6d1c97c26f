import { chunkyToPlanar, planarToChunky, planeRowBytes } from "../../binary/planar.ts";
import { usage } from "../../core/errors.ts";
import type { AmigaScreen, ColorChange } from "../../modes/amiga/screen.ts";
import { grey, isRgb12 } from "../../picture/color.ts";
import type { Palette, Size } from "../../picture/picture.ts";

export const PALETTE_MODES = ["amiga-ocs", "amiga-aga"] as const;
export const ALL_MODES = [...PALETTE_MODES, "amiga-ehb", "amiga-ham6", "amiga-sham", "amiga-ham8"] as const;

/** How pixel values become colours. The two half-bright kinds differ in halving nibbles or bytes. */
export const COLOR_MODES = ["indexed", "ehb", "ehb-aga", "ham"] as const;
export type ColorMode = (typeof COLOR_MODES)[number];

export function colorModeOf({ mode, chipset }: AmigaScreen): ColorMode {
  if (mode === "amiga-ehb") return chipset === "ocs" ? "ehb" : "ehb-aga";
  return mode === "amiga-ocs" || mode === "amiga-aga" ? "indexed" : "ham";
}

/** The mode and the oldest chipset that show these planes and colours. */
export function chooseMode(
  colorMode: ColorMode,
  depth: number,
  colors: Palette,
  changes?: readonly ColorChange[],
): Pick<AmigaScreen, "mode" | "chipset"> {
  const is12Bit = colors.every(isRgb12) && (changes ?? []).every(({ color }) => isRgb12(color));
  const chipset = is12Bit && colorMode !== "ehb-aga" && depth <= (colorMode === "indexed" ? 5 : 6) ? "ocs" : "aga";
  if (colorMode === "indexed") return { mode: chipset === "ocs" ? "amiga-ocs" : "amiga-aga", chipset };
  if (colorMode !== "ham") return { mode: "amiga-ehb", chipset };
  return { mode: depth > 6 ? "amiga-ham8" : changes ? "amiga-sham" : "amiga-ham6", chipset };
}

/** How many colour registers the pixels can name. */
export function registerCount(colorMode: ColorMode, depth: number): number {
  if (colorMode === "ham") return depth > 6 ? 64 : 16;
  return colorMode === "indexed" ? 1 << depth : 32;
}

/** Black to white, for pictures that come without colours. */
export function greyRamp(length: number): Palette {
  return Uint32Array.from({ length }, (_, i) => grey(Math.floor((i * 255) / (length - 1))));
}

export function planeSize({ width, height }: Size): number {
  return planeRowBytes(width) * height;
}

export function valuesOf({ planes, width, height, depth }: AmigaScreen): Uint8Array {
  return planarToChunky(planes, width, height, depth);
}

/** The same picture in another number of planes: empty ones are added or dropped. */
export function withDepth(screen: AmigaScreen, depth: number): AmigaScreen {
  if (depth === screen.depth) return screen;
  const colorMode = colorModeOf(screen);
  const size = planeSize(screen) * depth;
  const keepsMeaning = colorMode === "indexed" || (colorMode === "ham" && depth === screen.depth + (screen.depth & 1));
  if (!keepsMeaning) throw usage(`an ${screen.mode} picture cannot have ${depth} planes`);
  if (screen.planes.subarray(size).some(Boolean)) {
    throw usage(`the picture needs more than ${depth} planes`, { remedy: `reduce it with --colors ${1 << depth}` });
  }
  const planes = new Uint8Array(size);
  planes.set(screen.planes.subarray(0, size));
  return { ...screen, depth, planes };
}

/** Frames that one display can show in turn: of one size and colour mode, and now of one depth. */
export function matchFrames(screens: readonly AmigaScreen[], depth?: number): AmigaScreen[] {
  const kindOf = (screen: AmigaScreen): string => `${screen.width}x${screen.height} ${colorModeOf(screen)}`;
  const odd = screens.findIndex((screen) => kindOf(screen) !== kindOf(screens[0]));
  if (odd >= 0) {
    throw usage(`frame ${odd} is ${kindOf(screens[odd])}, but frame 0 is ${kindOf(screens[0])}`, {
      remedy: "give all frames one size and one --mode",
    });
  }
  const deepest = screens.reduce((most, screen) => Math.max(most, screen.depth), 1);
  return screens.map((screen) => withDepth(screen, depth ?? deepest));
}

/** One plane, 1 where the screen is opaque. */
export function maskOf(screen: AmigaScreen): Uint8Array {
  const { mask, transparentIndex, width, height } = screen;
  if (mask) return mask;
  const opaque = valuesOf(screen).map((value) => Number(value !== transparentIndex));
  return chunkyToPlanar(opaque, width, height, 1);
}

/** For formats with no mask plane: gives the clear pixels of all frames one value that no opaque pixel has. */
export function withTransparentIndex(screens: readonly AmigaScreen[]): readonly AmigaScreen[] {
  if (screens.every(({ mask, transparentIndex }) => !mask && transparentIndex === screens[0].transparentIndex)) {
    return screens;
  }
  const frames = screens.map((screen) => ({
    screen,
    values: valuesOf(screen),
    opaque: planarToChunky(maskOf(screen), screen.width, screen.height, 1),
  }));
  const [whenClear, whenOpaque] = [new Uint8Array(256), new Uint8Array(256)];
  for (const { values, opaque } of frames) {
    for (let i = 0; i < values.length; i++) (opaque[i] ? whenOpaque : whenClear)[values[i]] = 1;
  }
  if (!whenClear.includes(1)) return screens.map(({ mask: _, transparentIndex: __, ...screen }) => screen);

  const colorMode = colorModeOf(screens[0]);
  const alreadyClear = whenClear.findIndex((isUsed, value) => isUsed > 0 && !whenOpaque[value]);
  const key = alreadyClear >= 0 ? alreadyClear : whenOpaque.indexOf(0);
  // In HAM, changing a clear pixel would change the colour that its neighbours hold.
  const changesHam = colorMode === "ham" && whenClear.some((isUsed, value) => isUsed > 0 && value !== key);
  if (key < 0 || changesHam || (colorMode !== "indexed" && key >= 64)) {
    throw usage("this format has no mask, and no pixel value is free to mean transparent", {
      remedy: "use fewer --colors, or a format with a mask (ilbm, amiga-bob)",
    });
  }
  return frames.map(({ screen: { mask: _, ...screen }, values, opaque }) => {
    const depth = Math.max(screen.depth, 32 - Math.clz32(key));
    const keyed = values.map((value, i) => (opaque[i] ? value : key));
    return {
      ...screen,
      depth,
      planes: chunkyToPlanar(keyed, screen.width, screen.height, depth),
      transparentIndex: key,
    };
  });
}

/** The registers as line 0 shows them, and the changes that can be seen after it. */
export function settleColors(
  initial: Palette,
  changes: readonly ColorChange[],
  height: number,
): { colors: Palette; colorChanges: ColorChange[] } {
  const length = changes.reduce((most, { register }) => Math.max(most, register + 1), initial.length);
  const colors = Uint32Array.from({ length }, (_, register) => initial[register] ?? 0);
  for (const { line, register, color } of changes) if (line <= 0) colors[register] = color;
  const current = colors.slice();
  const colorChanges = changes.filter(({ line, register, color }) => {
    if (line <= 0 || line >= height || current[register] === color) return false;
    current[register] = color;
    return true;
  });
  return { colors, colorChanges };
}

export function changesByLine(changes: readonly ColorChange[]): Map<number, ColorChange[]> {
  const lines = new Map<number, ColorChange[]>();
  for (const change of changes) {
    if (!lines.get(change.line)?.push(change)) lines.set(change.line, [change]);
  }
  return lines;
}

/** Cuts each row, or pads it with zeros. */
export function resizeRows(rows: Uint8Array, from: number, to: number): Uint8Array {
  if (from === to) return rows;
  const resized = new Uint8Array((rows.length / from) * to);
  for (let row = 0; row * from < rows.length; row++) {
    resized.set(rows.subarray(row * from, row * from + Math.min(from, to)), row * to);
  }
  return resized;
}
