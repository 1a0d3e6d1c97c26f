import { badInput, RetroshotError } from "./errors.ts";

/** Bounds on what a file may make us allocate. Each is checked before the memory is taken. */
export interface Limits {
  /** Pixels in one picture. */
  maxPixels: number;
  /** Bytes that one file decodes or unpacks to, all frames together. */
  maxBytes: number;
  maxFrames: number;
  /** Levels of containers and packers inside each other. */
  maxNesting: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxPixels: 100_000_000,
  maxBytes: 1_000_000_000,
  maxFrames: 10_000,
  maxNesting: 32,
};

const UNITS: Record<keyof Limits, [unit: string, flag: string]> = {
  maxPixels: ["pixels", "--max-pixels"],
  maxBytes: ["decoded bytes", "--max-bytes"],
  maxFrames: ["frames", "--max-frames"],
  maxNesting: ["levels of nesting", "--max-nesting"],
};

export function checkLimit(limits: Limits, limit: keyof Limits, amount: number): void {
  if (amount <= limits[limit]) return;
  const [unit, flag] = UNITS[limit];
  throw new RetroshotError("limit", `${amount} ${unit} is over the limit of ${limits[limit]}`, {
    remedy: `raise it with ${flag} if you trust the file`,
  });
}

/** Call with the size that a header claims, before allocating for it. */
export function checkSize(limits: Limits, width: number, height: number, frames = 1, bytesPerPixel = 1): void {
  if (!(width > 0 && height > 0)) throw badInput(`a picture cannot be ${width}x${height}`);
  checkLimit(limits, "maxPixels", width * height);
  checkLimit(limits, "maxFrames", frames);
  checkLimit(limits, "maxBytes", width * height * frames * bytesPerPixel);
}
