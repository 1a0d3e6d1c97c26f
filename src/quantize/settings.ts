export const DITHERS = [
  "auto",
  "none",
  "floyd-steinberg",
  "atkinson",
  "sierra",
  "bayer2",
  "bayer4",
  "bayer8",
  "checker",
  "blue-noise",
] as const;

export type DitherName = (typeof DITHERS)[number];

export const EFFORTS = ["fast", "normal", "best"] as const;

export type Effort = (typeof EFFORTS)[number];
