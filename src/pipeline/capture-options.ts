import type { OptionSpecs } from "../core/options.ts";

/** When a capture stops, and which frames it keeps. */
export const CAPTURE_OPTIONS = {
  frames: {
    type: "integer",
    min: 1,
    max: 1e7,
    description: "stop after this many frames; with --until, the limit (3000)",
  },
  after: {
    type: "integer",
    min: 0,
    max: 1e6,
    description: "frames to run after the stop (2 after an address or byte)",
  },
  border: { type: "boolean", default: false, description: "include the border" },
  skip: {
    type: "integer",
    min: 0,
    max: 1e7,
    default: 0,
    description: "frames to leave out at the start of a recording",
  },
  every: { type: "integer", min: 1, max: 1e6, default: 1, description: "record every Nth frame" },
} as const satisfies OptionSpecs;
