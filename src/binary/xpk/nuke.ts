import { LzOutput } from "../lz-output.ts";
import type { ByteReader } from "../reader.ts";
import { bitFields } from "./bit-fields.ts";

/** A match starts with one of sixteen codes. Each group of codes has a length, and shares out the distances. */
const MATCH_CODES = [
  { length: 2, widths: [4, 6, 8, 9] },
  { length: 3, widths: [4, 7, 9, 11, 13, 14] },
  { length: undefined, widths: [5, 7, 9, 11, 13, 14] },
].flatMap(({ length, widths }) =>
  widths.map((width, i) => ({ length, width, base: widths.slice(0, i).reduce((sum, bits) => sum + (1 << bits), 0) })),
);

/** LZ77 whose literals run backwards from the end, while four kinds of field each fetch words from the front. */
export function unpackNuke(file: ByteReader, size: number): Uint8Array {
  const out = new LzOutput(size, file);
  const [flags, pairs, distances] = [0, 1, 2].map(() => bitFields(16, () => file.u16be()));
  let [nibbles, nibblesUsed] = [0, 0];
  const nibble = (): number => {
    if (nibblesUsed % 8 === 0) nibbles = file.u32be();
    return (nibbles >>> (4 * (nibblesUsed++ % 8))) & 15;
  };
  let literalsEnd = file.length;

  while (out.remaining > 0) {
    if (flags(1) === 0) {
      const count = flags(1) ? 1 : 1 + countUp(() => pairs(2), 3);
      if (literalsEnd - count < file.position) throw file.error("the packed data ends early", "the file is damaged");
      for (let i = 0; i < count; i++) out.push(file.data[--literalsEnd]);
    }
    if (out.remaining === 0) break;
    const { length, width, base } = MATCH_CODES[nibble()];
    const distance = base + distances(width);
    const shortfall = length ? 0 : pairs(2);
    out.repeat(distance, length ?? (shortfall ? 7 - shortfall : 6 + countUp(nibble, 15)));
  }
  return out.data;
}

/** Each zero field adds `most`; the first other one adds from `most` down to 1, and ends the count. */
function countUp(field: () => number, most: number): number {
  for (let total = 0; ; total += most) {
    const value = field();
    if (value > 0) return total + most + 1 - value;
  }
}

/** NUKE on the differences between bytes. */
export function unpackDuke(file: ByteReader, size: number): Uint8Array {
  const data = unpackNuke(file, size);
  for (let i = 1; i < data.length; i++) data[i] += data[i - 1];
  return data;
}
