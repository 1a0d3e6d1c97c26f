import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";

/** The steps that a nibble can name. */
export const FIBONACCI_STEPS = [-34, -21, -13, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 13, 21];
export const EXPONENTIAL_STEPS = [-128, -64, -32, -16, -8, -4, -2, -1, 0, 1, 2, 4, 8, 16, 32, 64];

/** A pad byte, a start value that is no sample, then two steps a byte, the high nibble first. */
export function unpackDeltas(file: ByteReader, steps: readonly number[]): Int8Array {
  let level = file.skip(1).i8();
  const codes = file.rest();
  return new Int8Array(codes.length * 2).map((_, i) => {
    level += steps[i & 1 ? codes[i >> 1] & 15 : codes[i >> 1] >> 4];
    return level;
  });
}

/** Packs samples, and tells whether they will unpack exactly. An odd number gets one more. */
export function packDeltas(out: ByteWriter, samples: Int8Array, steps: readonly number[]): boolean {
  const last = samples.length - 1;
  let level = samples[0] ?? 0;
  let isExact = true;
  const codeFor = (i: number): number => {
    const code = bestCode(level, samples[Math.min(i, last)], samples[Math.min(i + 1, last)], steps);
    level += steps[code];
    isExact &&= i > last || level === samples[i];
    return code;
  };
  out.u8(0).u8(level);
  for (let i = 0; i <= last; i += 2) out.u8((codeFor(i) << 4) | codeFor(i + 1));
  return isExact;
}

/** Looks one sample ahead, so as to set off early for a jump that one step cannot make. */
function bestCode(level: number, sample: number, next: number, steps: readonly number[]): number {
  let [best, leastError] = [0, Number.POSITIVE_INFINITY];
  for (let code = 0; code < steps.length; code++) {
    const reached = level + steps[code];
    const error = (reached - sample) ** 2;
    // Players differ on whether a level wraps or clips, so it is never taken out of range.
    if (reached < -128 || reached > 127 || error >= leastError) continue;
    for (const step of steps) {
      const total = error + (reached + step - next) ** 2;
      if (total < leastError) [best, leastError] = [code, total];
    }
  }
  return best;
}
