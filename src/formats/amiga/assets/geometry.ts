import { concatBytes } from "../../../binary/bytes.ts";
import { deinterleave, interleave, planeRowBytes } from "../../../binary/planar.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { OptionSpecs, OptionValues } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { Size } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import type { FormatContext, ReadHints } from "../../format.ts";
import {
  COLOR_MODES,
  type ColorMode,
  chooseMode,
  colorModeOf,
  greyRamp,
  matchFrames,
  planeSize,
  registerCount,
} from "../screens.ts";

export const RAW_EXTENSIONS = ["bin", "raw"];

/** How the planes are stored: told to the writer and the reader alike. */
export const PLANE_OPTIONS = {
  planes: { type: "integer", min: 1, max: 8, description: "bitplanes; when writing, empty ones are added" },
  layout: {
    type: "choice",
    choices: ["planar", "interleaved"],
    default: "planar",
    description: "whole planes in turn, or a row of each plane in turn",
  },
} as const satisfies OptionSpecs;

export type Layout = (typeof PLANE_OPTIONS.layout.choices)[number];

export const SIZE_OPTIONS = {
  width: { type: "integer", min: 1, max: 0xffff, description: "in pixels" },
  height: { type: "integer", min: 1, max: 0xffff, description: "in pixels" },
} as const satisfies OptionSpecs;

/** What the pixel values mean, which raw data does not say. */
export const DISPLAY_OPTIONS = {
  colorMode: {
    type: "choice",
    choices: COLOR_MODES,
    default: "indexed",
    description: "how values become colours; ehb-aga halves all 24 bits",
  },
  transparentIndex: { type: "integer", min: 0, max: 255, description: "the value that is clear" },
} as const satisfies OptionSpecs;

export interface Geometry extends Size {
  depth: number;
}

/** The value of an option without which raw data cannot be read. */
export function given(value: number | undefined, name: string): number {
  if (value === undefined) throw usage(`raw data does not store its ${name}`, { remedy: `give --set ${name}=N` });
  return value;
}

/** How many things of `size` bytes fill `bytes`. */
export function wholeCount(file: ByteReader, bytes: number, size: number, things: string): number {
  if (bytes >= size && bytes % size === 0) return bytes / size;
  throw file.error(
    `${bytes} bytes are not a whole number of ${size}-byte ${things}`,
    "check the size and layout given with --set",
  );
}

/** Holds the planes to the number that the user asked for, which the fit is told too. */
export function colorsFor({ planes }: { planes: number | undefined }): { colors?: number } {
  return planes === undefined ? {} : { colors: 1 << planes };
}

/** A document's screens for a format that has one palette for the whole of them. */
export function plainScreens(document: Document<AmigaScreen>, planes?: number): AmigaScreen[] {
  const screens = document.frames.map(({ content }) => content);
  if (screens.some(({ colorChanges }) => colorChanges?.length)) {
    throw usage("this format cannot hold colours that change by line", {
      remedy: "use amiga-raw, or give another --mode",
    });
  }
  const agree = ({ colors }: AmigaScreen): boolean =>
    colors.every((color, i) => color === (screens[0].colors[i] ?? color));
  if (!screens.every(agree)) {
    throw usage("the frames have different palettes", {
      remedy: "give them one with --colors or --palette, or take one --frame",
    });
  }
  return matchFrames(screens, planes);
}

export function toLayout(planes: Uint8Array, { width, height, depth }: Geometry, layout: Layout): Uint8Array {
  return layout === "planar" ? planes : interleave(planes, planeRowBytes(width), height, depth);
}

export function fromLayout(data: Uint8Array, { width, height, depth }: Geometry, layout: Layout): Uint8Array {
  return layout === "planar" ? data : deinterleave(data, planeRowBytes(width), height, depth);
}

/** The planes as chip RAM holds them: HAM8 has its two control planes first there. */
export function chipPlanes(screen: AmigaScreen): Uint8Array {
  return screen.mode === "amiga-ham8" ? rotate(screen.planes, planeSize(screen) * 6) : screen.planes;
}

const rotate = (data: Uint8Array, by: number): Uint8Array => concatBytes([data.subarray(by), data.subarray(0, by)]);

export interface Display {
  colorMode: ColorMode;
  transparentIndex?: number | undefined;
}

/** A screen of planes from chip RAM, in the user's palette or in greys. */
export function rawScreen(
  geometry: Geometry,
  planes: Uint8Array,
  display: Display,
  context: FormatContext,
): AmigaScreen {
  const { width, height, depth } = geometry;
  const { colorMode, transparentIndex } = display;
  checkSize(context.limits, width, height);
  if (colorMode !== "indexed" && (colorMode === "ham" ? depth < 5 : depth !== 6)) {
    throw usage(`${colorMode} cannot have ${depth} planes`);
  }
  if (!context.palette) context.note("the data has no colours, so it is shown in greys; --palette gives it some");
  const colors = context.palette ?? greyRamp(registerCount(colorMode, depth));
  const { mode, chipset } = chooseMode(colorMode, depth, colors);
  return {
    mode,
    chipset,
    width,
    height,
    depth,
    planes: mode === "amiga-ham8" ? rotate(planes, planeSize(geometry) * (depth - 6)) : planes,
    colors,
    hires: false,
    interlaced: false,
    ...(transparentIndex !== undefined && { transparentIndex }),
  };
}

export function hintsFor(screen: AmigaScreen, options: OptionValues): ReadHints {
  const { width, height, depth, transparentIndex, colors } = screen;
  return {
    options: { ...options, width, height, planes: depth, colorMode: colorModeOf(screen), transparentIndex },
    palette: colors,
  };
}

/** The constants that every kind of bitmap has. */
export function describeGeometry(out: ByteWriter, { width, height, depth }: Geometry): ByteWriter {
  out.constant("width", width).constant("height", height).constant("planes", depth);
  return out.constant("row_bytes", planeRowBytes(width));
}
