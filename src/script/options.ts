import type { OptionSpecs } from "../core/options.ts";

export const SCRIPT_OPTIONS = {
  take: {
    type: "choice",
    choices: ["auto", "picture", "brush", "spare"],
    default: "auto",
    description: "which page is the result; auto takes the first that was drawn on",
  },
  seed: { type: "integer", min: 0, max: 0x7fffffff, default: 0, description: "the seed of math.random" },
  maxSeconds: { type: "number", min: 0.01, max: 86_400, default: 60, description: "the time that a script may take" },
  maxMemory: { type: "integer", min: 1, max: 1800, default: 512, description: "the megabytes that a script may take" },
} as const satisfies OptionSpecs;
