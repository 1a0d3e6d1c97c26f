import { usage } from "../../core/errors.ts";
import { type OptionSpecs, type OptionValues, parseNumber, resolveOptions } from "../../core/options.ts";
import type { C64Screen } from "./screen.ts";

export const COLOR_NAMES = [
  "black",
  "white",
  "red",
  "cyan",
  "purple",
  "green",
  "blue",
  "yellow",
  "orange",
  "brown",
  "light red",
  "dark grey",
  "grey",
  "light green",
  "light blue",
  "light grey",
] as const;

const COMMON_OPTIONS = {
  background: { type: "text", description: "background colour, by number or name; searched for if not set" },
  bitPairs: {
    type: "text",
    description: "colours for pixel values 0 to 3 (hires: 0 and 1; extended colour: the backgrounds), as black,-,red",
  },
  locate: { type: "boolean", default: true, description: "undo enlargement and leave out borders and gutters" },
} as const satisfies OptionSpecs;

export const BITMAP_OPTIONS = {
  ...COMMON_OPTIONS,
  border: { type: "text", description: "border colour, by number or name; a screenshot's own if not set" },
} as const satisfies OptionSpecs;

export const FLI_OPTIONS = {
  ...BITMAP_OPTIONS,
  fliBug: {
    type: "choice",
    choices: ["check", "ignore"],
    default: "check",
    description: "whether the 24 pixels on the left, which the FLI bug spoils, must match the picture",
  },
} as const satisfies OptionSpecs;

export const CHAR_OPTIONS = {
  ...BITMAP_OPTIONS,
  duplicates: {
    type: "choice",
    choices: ["merge", "keep"],
    default: "merge",
    description: "keep gives every cell a character of its own, in reading order, as a font needs",
  },
  maxChars: {
    type: "integer",
    min: 1,
    max: 65_536,
    description: "most characters to use; 256 if not set, and never above 64 in extended colour",
  },
  mergeAlike: {
    type: "boolean",
    description: "with too many characters, merge the most alike; if not set, only photos are merged",
  },
  tile: { type: "text", description: "group cells into tiles of this many characters, such as 2x2" },
} as const satisfies OptionSpecs;

export const SPRITE_OPTIONS = {
  ...COMMON_OPTIONS,
  overlays: { type: "integer", min: 0, max: 7, description: "most hires sprites to lay over each sprite" },
} as const satisfies OptionSpecs;

export const NARROW_OPTION = {
  narrow: { type: "boolean", description: "whether the source has one pixel, not two, for each multicolour pixel" },
} as const satisfies OptionSpecs;

/** The colours that the user has fixed. */
export interface Pins {
  /** The same as `bitPairs[0]`. */
  background: number | undefined;
  border: number | undefined;
  /** Four entries: the colour that takes each pixel value wherever it appears. */
  bitPairs: (number | undefined)[];
}

const ONE_BIT_MODES: readonly C64Screen["mode"][] = ["c64-hires", "c64-afli", "c64-chars", "c64-sprites"];

export function readPins(mode: C64Screen["mode"], values: OptionValues): Pins {
  const options = resolveOptions(BITMAP_OPTIONS, values);
  const listed = options.bitPairs?.split(",") ?? [];
  const most = ONE_BIT_MODES.includes(mode) ? 2 : 4;
  if (listed.length > most) throw usage(`bitPairs lists ${listed.length} colours, but ${mode} takes ${most}`);
  const bitPairs = [0, 1, 2, 3].map((value) => readPin("bitPairs", listed[value]));
  const background = readPin("background", options.background) ?? bitPairs[0];
  if (background !== (bitPairs[0] ?? background)) {
    throw usage("background is not the first colour of bitPairs", { remedy: "set only one of them" });
  }
  bitPairs[0] = background;
  const repeated = bitPairs.find((color, value) => color !== undefined && bitPairs.indexOf(color) < value);
  if (repeated !== undefined)
    throw usage(`${COLOR_NAMES[repeated]} is pinned twice`, { remedy: "leave one place open with -" });
  return { background, border: readPin("border", options.border), bitPairs };
}

const squeeze = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

function readPin(option: string, text = ""): number | undefined {
  if (["", "-", "-1", "auto"].includes(text.trim())) return undefined;
  const number = parseNumber(text.trim());
  if (Number.isInteger(number) && number >= 0 && number < 16) return number;
  const name = squeeze(text)
    .replace("gray", "grey")
    .replace(/^(medium|mid)/, "")
    .replace("pink", "lightred");
  const named = COLOR_NAMES.findIndex((known) => squeeze(known) === name);
  if (named >= 0) return named;
  throw usage(`${option} cannot be "${text}"`, { remedy: `give 0 to 15 or one of ${COLOR_NAMES.join(", ")}` });
}
