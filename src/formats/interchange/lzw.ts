import { badInput } from "../../core/errors.ts";

const WIDEST_CODE = 12;
const TABLE_SIZE = 1 << WIDEST_CODE;

export interface LzwDialect {
  /** Bits in a plain value. */
  valueBits: number;
  /** TIFF packs codes from the top bit and widens them one code early. GIF, and TIFF before 5.0, do neither. */
  tiffStyle: boolean;
}

/** Unpacks up to `size` values; fewer if the data ends first. */
export function unpackLzw(packed: Uint8Array, size: number, { valueBits, tiffStyle }: LzwDialect): Uint8Array {
  const values = new Uint8Array(Math.min(size, packed.length * TABLE_SIZE));
  const clear = 1 << valueBits;
  const end = clear + 1;
  // A code stands for a stretch of the output so far.
  const [starts, lengths] = [new Uint32Array(TABLE_SIZE), new Uint16Array(TABLE_SIZE)];
  let [width, nextCode, lastLength] = [valueBits + 1, end + 1, 0];
  let [bits, bitCount, from, to] = [0, 0, 0, 0];
  while (to < values.length) {
    for (; bitCount < width && from < packed.length; bitCount += 8) {
      bits = tiffStyle ? (bits << 8) | packed[from++] : bits | (packed[from++] << bitCount);
    }
    if (bitCount < width) break;
    bitCount -= width;
    const code = (tiffStyle ? bits >>> bitCount : bits) & ((1 << width) - 1);
    if (!tiffStyle) bits >>>= width;
    if (code === end) break;
    if (code === clear) {
      [width, nextCode, lastLength] = [valueBits + 1, end + 1, 0];
      continue;
    }
    if (lastLength > 0 && nextCode < TABLE_SIZE) {
      starts[nextCode] = to - lastLength;
      lengths[nextCode++] = lastLength + 1;
    }
    if (code >= nextCode) throw badInput("the LZW data is damaged");
    if (width < WIDEST_CODE && nextCode + Number(tiffStyle) >= 1 << width) width++;
    lastLength = code < clear ? 1 : Math.min(lengths[code], values.length - to);
    if (code < clear) values[to++] = code;
    else for (let at = starts[code], stop = to + lastLength; to < stop; ) values[to++] = values[at++];
  }
  return values.subarray(0, to);
}
