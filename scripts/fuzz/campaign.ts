import { RetroshotError } from "../../src/core/errors.ts";
import type { Limits } from "../../src/core/limits.ts";
import { isText } from "../../src/pipeline/foreign.ts";
import { cut, mutateBytes, mutateWords, noise } from "./mutate.ts";
import { Random } from "./random.ts";
import type { Seed, Sources } from "./seeds.ts";

/** Low, so that whatever takes much time or memory has escaped them. */
export const LIMITS: Limits = { maxPixels: 1_000_000, maxBytes: 8_000_000, maxFrames: 300, maxNesting: 32 };
const MOST_MEMORY = 200_000_000;

export interface Case {
  bytes: Uint8Array;
  seed: Seed;
  /** The bytes are the start of the seed, unchanged. */
  isCut: boolean;
  random: Random;
}

export interface Target {
  id: string;
  seeds(sources: Sources): Promise<Seed[]>;
  /** In place of the changes to bytes. */
  mutate?(bytes: Uint8Array, random: Random): Uint8Array;
  /** Reads a file and uses the result. It may throw a RetroshotError; any other error is a find. */
  exercise(input: Case): unknown;
}

export interface Outcome {
  accepted: boolean;
  find?: Error;
}

/** The case with a given number is always the same one. */
export function makeCase(target: Target, seeds: readonly Seed[], number: number): Case {
  const random = new Random(`${number} ${target.id}`);
  const seed = random.pick(seeds);
  const isCut = random.oneIn(5);
  const usual = isText(seed.bytes) ? mutateWords : (target.mutate ?? mutateBytes);
  const change = isCut ? cut : random.oneIn(20) ? noise : random.oneIn(4) ? mutateBytes : usual;
  return { bytes: change(seed.bytes, random), seed, isCut, random };
}

export async function tryCase(target: Target, input: Case): Promise<Outcome> {
  const before = process.memoryUsage().arrayBuffers;
  let accepted = false;
  try {
    await target.exercise(input);
    accepted = true;
  } catch (error) {
    if (!isFairRefusal(error)) return { accepted, find: error instanceof Error ? error : new Error(String(error)) };
  }
  const taken = process.memoryUsage().arrayBuffers - before;
  return taken > MOST_MEMORY ? { accepted, find: new Error(`it took ${taken} bytes`) } : { accepted };
}

/** A failed verification is a fault in a writer, whatever was read. */
function isFairRefusal(error: unknown): boolean {
  return error instanceof RetroshotError && error.code !== "verify";
}
