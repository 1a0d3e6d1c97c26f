import { usage } from "../core/errors.ts";
import { type OptionSpecs, type OptionValues, parseOption } from "../core/options.ts";
import { SYNTAXES } from "../formats/source/index.ts";
import type { Rectangle, Size } from "../picture/picture.ts";
import { DITHERS, type DitherName, EFFORTS, type Effort } from "../quantize/settings.ts";
import type { DecodeOptions } from "./decode.ts";

const FITS = ["contain", "cover", "stretch", "none"] as const;
export type Fit = (typeof FITS)[number];

/** 0xRRGGBB, or text such as "#ff00ff". */
export type ColorChoice = number | string;

export interface PrepareOptions {
  crop?: Rectangle | string;
  subsample?: Size | number | string;
  transparent?: ColorChoice;
  size?: Size | string;
  fit?: Fit;
  resample?: "auto" | "smooth" | "nearest";
  matte?: ColorChoice;
  brightness?: number;
  contrast?: number;
  saturation?: number;
  gamma?: number;
  sharpen?: number;
}

export interface QuantizeOptions extends DecodeOptions, PrepareOptions {
  colors?: number;
  dither?: DitherName;
  ditherStrength?: number;
  effort?: Effort;
}

/** {@link CONVERT_OPTIONS} describes each. */
export interface ConvertOptions extends QuantizeOptions {
  /** The output's file name, whose extension chooses the format. `{frame}` or `%03d` in it gives a file a frame. */
  output?: string;
  format?: string;
  mode?: string;
  frame?: number;
  slice?: Size | string;
  trim?: boolean;
  columns?: number;
  spacing?: number;
  fps?: number;
  scale?: number;
  squarePixels?: boolean;
  split?: boolean;
  syntax?: (typeof SYNTAXES)[number];
  symbol?: string;
}

/** The options of `convert`. The command's flags, a manifest's keys and the studio's controls are made from these. */
export const CONVERT_OPTIONS = {
  mode: { type: "text", description: "the display mode to convert to" },
  format: { type: "text", description: "the output's format, if not the one that its extension implies" },
  from: { type: "text", description: "the input's format, if not the one that its content shows" },
  palette: { type: "text", description: "a built-in palette, a palette file, or any picture" },
  colors: { type: "integer", min: 2, max: 256, description: "use at most this many colours" },
  exact: { type: "boolean", description: "fail rather than lose anything" },
  dither: { type: "choice", choices: DITHERS, default: "auto", description: "how to mix colours" },
  ditherStrength: { type: "number", min: 0, max: 1, default: 1, description: "how much to dither" },
  effort: { type: "choice", choices: EFFORTS, default: "normal", description: "how long to search" },
  fit: { type: "choice", choices: FITS, description: "how to fit the screen or size; contain, where it must" },
  size: { type: "text", description: "resize to WIDTHxHEIGHT" },
  resample: {
    type: "choice",
    choices: ["auto", "smooth", "nearest"],
    default: "auto",
    description: "how to resize; auto keeps pixel art sharp",
  },
  crop: { type: "text", description: "take only X,Y,WIDTH,HEIGHT of the source" },
  subsample: { type: "text", description: "keep every Nth pixel of the source: N, or ACROSSxDOWN" },
  transparent: { type: "text", description: "treat this #rrggbb of the source as clear" },
  matte: { type: "text", description: "the #rrggbb behind clear pixels and margins; black, or the Cybiko's white" },
  brightness: { type: "number", min: -1, max: 1, default: 0, description: "darken or lighten" },
  contrast: { type: "number", min: -1, max: 1, default: 0, description: "flatten or steepen the tones" },
  saturation: { type: "number", min: -1, max: 1, default: 0, description: "fade or intensify colours" },
  gamma: { type: "number", min: 0.1, max: 10, default: 1, description: "above 1 lightens the middle tones" },
  sharpen: { type: "number", min: 0, max: 4, default: 0, description: "sharpen after resizing" },
  frame: { type: "integer", min: 0, max: 1e6, description: "take only this frame, counting from 0" },
  slice: { type: "text", description: "cut a sheet into frames of WIDTHxHEIGHT" },
  trim: { type: "boolean", description: "cut each frame's empty margins into an offset" },
  columns: { type: "integer", min: 1, max: 1e6, description: "write all frames as a sheet, this many across" },
  spacing: { type: "integer", min: 0, max: 1024, description: "pixels between a sheet's cells" },
  fps: { type: "number", min: 0.01, max: 1000, description: "an animation's frames a second" },
  scale: { type: "integer", min: 1, max: 64, description: "enlarge a picture or preview this many times" },
  squarePixels: { type: "boolean", description: "stretch a picture or preview to its true pixel aspect" },
  split: { type: "boolean", description: "write each section (bitmap, screen, colour...) as a file of its own" },
  syntax: { type: "choice", choices: SYNTAXES, description: "write source code for this compiler or assembler" },
  symbol: { type: "text", description: "the data's name in source code, if not the output's" },
} as const satisfies OptionSpecs;

export type ConvertOptionName = keyof typeof CONVERT_OPTIONS;

/** Checks the options that have a range or choices, for callers with no type checker. */
export function checkOptions<Options extends ConvertOptions>(options: Options): Options {
  const checked: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(CONVERT_OPTIONS)) {
    const value = options[name as ConvertOptionName];
    if (value !== undefined && spec.type !== "text") checked[name] = parseOption(name, spec, String(value));
  }
  return { ...options, ...checked };
}

/** Refuses a `set` name that none of the formats and modes at work declares. */
export function checkSetNames(values: OptionValues | undefined, declared: readonly (OptionSpecs | undefined)[]): void {
  const known = [...new Set(declared.flatMap((specs) => Object.keys(specs ?? {})))];
  const stray = Object.entries(values ?? {}).find(([name, value]) => value !== undefined && !known.includes(name));
  if (!stray) return;
  throw usage(`there is no option "${stray[0]}" here`, {
    remedy: known.length ? `these can be set: ${known.join(", ")}` : "these formats have no options",
  });
}
