import type { OptionSpecs } from "../../core/options.ts";

export const PRG_OPTIONS = {
  start: {
    type: "integer",
    min: 0,
    max: 0xffff,
    description: "the address to start a program at; by default its BASIC line is run, or else its first byte",
  },
} as const satisfies OptionSpecs;

export const D64_OPTIONS = {
  file: { type: "text", description: "the program on the disk to run, with * and ? as in DOS; by default the first" },
  ...PRG_OPTIONS,
} as const satisfies OptionSpecs;
