import { usage } from "../../core/errors.ts";
import { type OptionSpecs, resolveOptions } from "../../core/options.ts";
import { fromRgb12, parseColor, toRgb12 } from "../../picture/color.ts";
import type { FitSettings } from "../mode.ts";
import type { AmigaScreen } from "./screen.ts";

export const AMIGA_OPTIONS = {
  lock: { type: "text", description: "registers with a fixed colour, such as 0=#000,17=#e44" },
  transparency: {
    type: "choice",
    choices: ["auto", "index", "mask"],
    default: "auto",
    description: "clear pixels take register 0 (index) or a plane of their own (mask)",
  },
  hires: { type: "boolean", description: "hires pixels; if not set, the picture's aspect or size decides" },
  interlaced: { type: "boolean", description: "interlace; if not set, the picture's aspect or size decides" },
} as const satisfies OptionSpecs;

export const CHIPSET_OPTION = {
  chipset: {
    type: "choice",
    choices: ["ocs", "aga"],
    default: "ocs",
    description: "aga allows 24-bit registers and hires",
  },
} as const satisfies OptionSpecs;

export const PLANES_OPTION = {
  planes: { type: "integer", min: 1, max: 8, description: "bitplanes; if not set, as many as the palette needs" },
} as const satisfies OptionSpecs;

const REGISTERS: Readonly<Record<AmigaScreen["mode"], number>> = {
  "amiga-ocs": 32,
  "amiga-aga": 256,
  "amiga-ehb": 32,
  "amiga-ham6": 16,
  "amiga-sham": 16,
  "amiga-ham8": 64,
};
const OCS_HIRES_REGISTERS = 16;

/** What a mode and the user's settings together allow. */
export interface AmigaRules {
  mode: AmigaScreen["mode"];
  chipset: AmigaScreen["chipset"];
  /** One entry for each register that may be used: its colour if a given palette or a lock fixes it. */
  registers: (number | undefined)[];
  /** HAM always takes a mask, since any pixel value has a meaning there. */
  transparency: "auto" | "index" | "mask";
}

export function isHam(mode: AmigaScreen["mode"]): boolean {
  return mode === "amiga-ham6" || mode === "amiga-sham" || mode === "amiga-ham8";
}

/** The nearest colour that a register can hold. */
export function registerColor(color: number, chipset: AmigaScreen["chipset"]): number {
  return chipset === "aga" ? color : fromRgb12(toRgb12(color));
}

/** Whether colours are 12-bit ones as old paint programs wrote them, with $F0 for full brightness. */
export function hasEmptyLowNibbles(colors: Uint32Array): boolean {
  return colors.every((color) => (color & 0x0f0f0f) === 0);
}

export function repeatHighNibbles(color: number): number {
  return (color & 0xf0f0f0) | ((color >> 4) & 0x0f0f0f);
}

export function readRules(mode: AmigaScreen["mode"], { options, palette, colors }: FitSettings): AmigaRules {
  const { lock, hires, transparency } = resolveOptions(AMIGA_OPTIONS, options);
  const chipset = chipsetOf(mode, options);
  const ocsHires = hires && chipset === "ocs";
  if (ocsHires && mode !== "amiga-ocs") {
    throw usage(`${mode} has no hires before AGA`, { remedy: "leave out hires, or set chipset=aga" });
  }
  const inHardware = ocsHires ? OCS_HIRES_REGISTERS : REGISTERS[mode];
  const planes = readPlanes(mode, options);
  if (planes && 1 << planes > inHardware) {
    throw usage(`${mode} has at most ${Math.log2(inHardware)} planes${ocsHires ? " in hires" : ""}, not ${planes}`);
  }
  const most = Math.min(planes ? 1 << planes : inHardware, colors ?? 256, palette?.length ?? 256);
  const given = palette && chipset === "ocs" && hasEmptyLowNibbles(palette) ? palette.map(repeatHighNibbles) : palette;
  const locks = readLocks(lock, most);
  const registers = Array.from({ length: most }, (_, register) => {
    const color = locks.get(register) ?? given?.[register];
    return color === undefined ? undefined : registerColor(color, chipset);
  });
  return { mode, chipset, registers, transparency: isHam(mode) ? "mask" : transparency };
}

/** The depth that the user asks for, in the modes that have a choice. */
export function readPlanes(mode: AmigaScreen["mode"], options: FitSettings["options"]): number | undefined {
  return mode === "amiga-ocs" || mode === "amiga-aga" ? resolveOptions(PLANES_OPTION, options).planes : undefined;
}

function chipsetOf(mode: AmigaScreen["mode"], options: FitSettings["options"]): AmigaScreen["chipset"] {
  if (mode === "amiga-aga" || mode === "amiga-ham8") return "aga";
  return mode === "amiga-ocs" ? "ocs" : resolveOptions(CHIPSET_OPTION, options).chipset;
}

function readLocks(text: string | undefined, registers: number): Map<number, number> {
  const locks = new Map<number, number>();
  for (const entry of text?.trim() ? text.split(",") : []) {
    const [, number, digits = ""] = /^\s*(\d+)\s*[=:]\s*(?:\$|0x)?(\S+)\s*$/.exec(entry) ?? [];
    const color = parseColor(digits.replace(/^0(?=[\da-f]{3}$)/i, ""));
    if (color === undefined) {
      throw usage(`lock cannot be "${entry}"`, { remedy: "give registers and colours, such as 0=#000,17=#e44" });
    }
    if (Number(number) >= registers) throw usage(`lock names register ${number}, but the last is ${registers - 1}`);
    locks.set(Number(number), color);
  }
  return locks;
}
