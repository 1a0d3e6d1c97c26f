import { LzOutput } from "../lz-output.ts";
import type { ByteReader } from "../reader.ts";
import { bitFields } from "./bit-fields.ts";

type Bits = (count: number) => number;

/** For each width of difference from 2 to 8, the widths that it can change to, the likeliest first. */
const NEXT_WIDTHS = ["345678", "245678", "352678", "462378", "572348", "682345", "762345"];
const MATCH = 0;

/** LZ77 for samples: between matches come differences from the last byte, in groups of one width. */
export function unpackSqsh(file: ByteReader, size: number): Uint8Array {
  if (file.u16be() !== size) throw file.error("a packed block has two different sizes", "the file is damaged");
  const out = new LzOutput(size, file);
  out.push(file.u8());
  const bits = bitFields(8, () => file.u8());
  // Both scores follow the recent past: how seldom matches came, and how often differences came in groups.
  let [literalScore, groupScore, lastWidth] = [0, 0, 8];

  while (out.remaining > 0) {
    const expectsLiterals = literalScore >= 8;
    const width = expectsLiterals ? readWidth(bits, lastWidth) : bits(1) ? MATCH : 8;
    if (width === MATCH) {
      const length = readLength(bits);
      literalScore = Math.max(0, literalScore - Math.min(2, length - 2));
      out.repeat(readDistance(bits), Math.min(length, out.remaining));
    } else {
      const group = width < 8 ? 5 : expectsLiterals && groupScore >= 20 ? 2 : 1;
      for (let left = Math.min(group, out.remaining); left > 0; left--) {
        out.push(out.data[out.length - 1] - ((bits(width) << (32 - width)) >> (32 - width)));
      }
      if (group > 1) groupScore += 8;
      literalScore = Math.min(31, literalScore + 1);
      lastWidth = width;
    }
    groupScore -= groupScore >> 3;
  }
  return out.data;
}

function readWidth(bits: Bits, lastWidth: number): number {
  if (bits(1)) return lastWidth;
  if (!bits(1)) return MATCH;
  const rank = !bits(1) ? 0 : !bits(1) ? 1 : 2 + bits(2);
  return Number(NEXT_WIDTHS[lastWidth - 2][rank]);
}

function readLength(bits: Bits): number {
  for (const base of [2, 4, 6]) if (!bits(1)) return base + bits(1);
  return bits(1) ? 16 + bits(5) : 8 + bits(3);
}

function readDistance(bits: Bits): number {
  if (bits(1)) return 0x101 + bits(12);
  return bits(1) ? 0x1101 + bits(14) : 1 + bits(8);
}
