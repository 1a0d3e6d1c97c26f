/** The models, and the options of the loaders. */
import type { Hardware } from "../../../devices/amiga/board.ts";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs } from "../../core/options.ts";

export const MODELS = ["a500", "a1200"] as const;
export type Model = (typeof MODELS)[number];

export const HARDWARE_OPTIONS = {
  chipRam: { type: "choice", choices: ["512", "1024", "2048"], description: "Chip RAM in KB (A500: 512, A1200: 2048)" },
  slowRam: {
    type: "choice",
    choices: ["0", "512", "1024", "1536"],
    description: "RAM at $C00000 in KB (A500: 512, A1200: 0)",
  },
  ntsc: { type: "boolean", default: false, description: "An NTSC machine in place of a PAL one" },
} as const satisfies OptionSpecs;

export const COMMAND_OPTIONS = {
  arguments: { type: "text", description: "The program's command line" },
} as const satisfies OptionSpecs;

export const DISK_OPTIONS = {
  file: {
    type: "text",
    description: "The program on a DOS disk to run, in place of its boot block and start-up sequence",
  },
} as const satisfies OptionSpecs;

export const STATE_OPTIONS = {
  resume: {
    type: "boolean",
    default: false,
    description: "Let the processor run on too, if the program needs no Kickstart",
  },
} as const satisfies OptionSpecs;

export const STOCK: Record<Model, Pick<Hardware, "chipset" | "chipRam" | "slowRam">> = {
  a500: { chipset: "ocs", chipRam: 512 * 1024, slowRam: 512 * 1024 },
  a1200: { chipset: "aga", chipRam: 2048 * 1024, slowRam: 0 },
};

export function modelNamed(name: string): Model {
  const model = MODELS.find((known) => known === name.toLowerCase());
  if (!model) throw usage(`there is no Amiga model "${name}"`, { remedy: `choose ${MODELS.join(" or ")}` });
  return model;
}
