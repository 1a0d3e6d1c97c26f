import { isRgb12, rgb } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { chunk, type IffChunk } from "../iff.ts";

export interface ColorMap {
  colors: Palette;
  /** The file says that the colours are those of the original chipset, which matters to half-bright. */
  isOcs: boolean;
}

const BRIGHT_COLORS = 32;

const ocsHalf = (color: number): number => ((color >> 1) & 0x070707) * 17;

/** Reads CMAP. Old painters wrote each nibble as `n << 4`, where the screen showed `n * 17`. */
export function readColorMap(data: Uint8Array, declaredFull: boolean): ColorMap {
  const length = Math.min(256, Math.floor(data.length / 3));
  const colors = Uint32Array.from({ length }, (_, i) => rgb(data[i * 3], data[i * 3 + 1], data[i * 3 + 2]));
  if (declaredFull) return { colors, isOcs: spellsOutOcsHalves(colors) };
  if (colors.some((color) => color & 0x0f0f0f)) return { colors, isOcs: false };
  return { colors: colors.map((color) => color | (color >> 4)), isOcs: true };
}

function spellsOutOcsHalves(colors: Palette): boolean {
  const isHalved = (color: number, i: number): boolean =>
    isRgb12(color) && colors[BRIGHT_COLORS + i] === ocsHalf(color);
  return colors.length === 2 * BRIGHT_COLORS && colors.subarray(0, BRIGHT_COLORS).every(isHalved);
}

/**
 * The CMAP of a half-bright picture. For the original chipset it spells the halves out: that is the only way to say
 * that nibbles are halved without dimming the colours for readers that do not widen `n << 4`.
 */
export function halfBrightColors(colors: Palette, isOcs: boolean): Palette {
  const bright = Uint32Array.from({ length: BRIGHT_COLORS }, (_, i) => colors[i] ?? 0);
  return isOcs ? Uint32Array.of(...bright, ...bright.map(ocsHalf)) : bright;
}

export function colorMapChunk(colors: Palette): IffChunk {
  return chunk("CMAP", (out) => {
    for (const color of colors) out.u8(color >> 16).u16be(color);
  });
}
