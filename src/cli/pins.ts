import type { OptionSpecs, OptionValues } from "../core/options.ts";
import type { CommonFlags } from "./flags.ts";

/** Short for `--set`, for the options that are wanted most. */
export const PIN_FLAGS = {
  background: { type: "text", description: "the background colour, by number or name" },
  border: { type: "text", description: "the border colour" },
  bitPairs: { type: "text", description: "which colour takes which bit pair" },
  loadAddress: { type: "text", description: "the file's load address, or none" },
} as const satisfies OptionSpecs;

export type PinFlags = Partial<Record<keyof typeof PIN_FLAGS, string>>;

export function withPins({ set, background, border, bitPairs, loadAddress }: CommonFlags & PinFlags): OptionValues {
  const pins = Object.entries({ background, border, bitPairs, loadAddress }).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(pins), ...set };
}
