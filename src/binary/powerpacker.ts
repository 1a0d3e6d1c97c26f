import { checkLimit, type Limits } from "../core/limits.ts";
import { LzOutput } from "./lz-output.ts";
import type { ByteReader } from "./reader.ts";

const SHORT_DISTANCE_BITS = 7;

/** PowerPacker's data files. They unpack from the last byte to the first, and each byte from its lowest bit. */
export function unpackPowerPacker(file: ByteReader, limits: Limits): Uint8Array {
  const distanceBits = file.skip(4).window(4);
  const packed = file.window(file.remaining - 4);
  const trailer = file.u32be();
  checkLimit(limits, "maxBytes", trailer >>> 8);
  const out = new LzOutput(trailer >>> 8, file);

  let used = trailer & 0xff;
  const bits = (count: number): number => {
    if (used + count > packed.length * 8)
      throw file.error("the packed data ends early", "the file is cut off or damaged");
    let value = 0;
    for (const end = used + count; used < end; used++) {
      value = (value << 1) | ((packed[packed.length - 1 - (used >> 3)] >> (used & 7)) & 1);
    }
    return value;
  };
  /** Fields are added up until one is not all ones. */
  const sum = (width: number): number => {
    for (let total = 0; ; ) {
      const field = bits(width);
      total += field;
      if (field < (1 << width) - 1) return total;
    }
  };

  while (out.remaining > 0) {
    if (bits(1) === 0) for (let left = 1 + sum(2); left > 0; left--) out.push(bits(8));
    if (out.remaining === 0) break;
    const kind = bits(2);
    const isLong = kind === 3;
    const distance = 1 + bits(isLong && bits(1) === 0 ? SHORT_DISTANCE_BITS : distanceBits[kind]);
    out.repeat(distance, kind + 2 + (isLong ? sum(3) : 0));
  }
  return out.data.reverse();
}
