/**
 * The LZ77 method of Cybiko archives and boot images. Bits leave each byte lowest first, and join into numbers highest
 * first. A 0 bit precedes a literal byte; a 1 bit, a length and a gap. The copy starts `gap + length` bytes back, so it
 * never overlaps what it writes.
 */
import type { ByteReader } from "./reader.ts";
import { ByteWriter } from "./writer.ts";

/** A prefix, then `extraBits` to add to `base`. Each table is in order of `base` and covers every bit string. */
type Code = readonly [prefix: string, base: number, extraBits: number];

const LENGTHS: readonly Code[] = [
  ["0", 2, 1],
  ["10", 4, 1],
  ["1100", 6, 0],
  ["11100", 7, 0],
  ["1101", 8, 1],
  ["11101", 10, 1],
  ["1111000", 12, 0],
  ["1111001", 13, 0],
  ["1111101", 14, 0],
  ["11111110", 15, 0],
  ["1111011", 16, 1],
  ["11111101", 18, 1],
  ["1111010", 20, 2],
  ["1111100", 24, 3],
  ["11111100", 32, 5],
  ["111111110", 64, 6],
  ["1111111110", 128, 7],
  ["1111111111", 256, 0],
];

const GAPS: readonly Code[] = [
  ["11100", 0, 1],
  ["111101", 2, 0],
  ["1111110", 3, 0],
  ["111100", 4, 1],
  ["11101", 6, 2],
  ["1111111", 10, 1],
  ["111110", 12, 2],
  ["1101", 16, 4],
  ["1100", 32, 5],
  ["011", 64, 6],
  ["100", 128, 7],
  ["010", 256, 8],
  ["001", 512, 9],
  ["000", 1024, 10],
  ["1010", 2048, 11],
  ["1011", 4096, 12],
];

const LONGEST = 256;
/** The codes reach a little further, but CyOS's window does not. */
const FARTHEST = 8191;
const LITERAL_BITS = 9;
/** No byte of a stream unpacks to more: the densest match gives 256 bytes for 17 bits. */
export const MOST_PER_BYTE = 121;
/** Candidate matches to try in one file. Only long and repetitive ones use them up. */
const SEARCH_BUDGET = 200_000_000;

/** Unpacks `size` bytes. The stream has no end marker. */
export function unpackCybikoLz(stream: ByteReader, size: number): Uint8Array {
  if (size > stream.remaining * MOST_PER_BYTE) {
    throw stream.error(`${stream.remaining} packed bytes cannot hold ${size}`, "the file is cut off or damaged");
  }
  // A marker above the unread bits shows when they run out.
  let pending = 1;
  const bit = (): number => {
    if (pending === 1) pending = 0x100 | stream.u8();
    const value = pending & 1;
    pending >>= 1;
    return value;
  };
  const bits = (count: number): number => {
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | bit();
    return value;
  };
  const readerOf = (codes: readonly Code[]): (() => number) => {
    const byPrefix = new Map(codes.map((code) => [Number.parseInt(`1${code[0]}`, 2), code]));
    return () => {
      for (let prefix = 2 | bit(); ; prefix = (prefix << 1) | bit()) {
        const code = byPrefix.get(prefix);
        if (code) return code[1] + bits(code[2]);
      }
    };
  };
  const [readLength, readGap] = [readerOf(LENGTHS), readerOf(GAPS)];

  const data = new Uint8Array(size);
  for (let at = 0; at < size; ) {
    if (!bit()) {
      data[at++] = bits(8);
      continue;
    }
    const length = readLength();
    const from = at - length - readGap();
    if (from < 0 || at + length > size) throw stream.error("a copy lies outside the data", "the file is damaged");
    data.copyWithin(at, from, from + length);
    at += length;
  }
  return data;
}

export function packCybikoLz(data: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  let [pending, used] = [0, 0];
  const write = (value: number, count: number): void => {
    while (count-- > 0) {
      pending |= ((value >> count) & 1) << used;
      if (++used < 8) continue;
      out.u8(pending);
      [pending, used] = [0, 0];
    }
  };
  const writeCode = (codes: readonly Code[], value: number): void => {
    const [prefix, base, extraBits] = codes[codes.findLastIndex((code) => code[1] <= value)];
    write(Number.parseInt(prefix, 2), prefix.length);
    write(value - base, extraBits);
  };

  const { lengths, gaps } = cheapestSteps(data);
  const ends: number[] = [];
  for (let end = data.length; end > 0; end -= lengths[end]) ends.push(end);
  for (const end of ends.reverse()) {
    if (lengths[end] === 1) {
      write(data[end - 1], LITERAL_BITS);
    } else {
      write(1, 1);
      writeCode(LENGTHS, lengths[end]);
      writeCode(GAPS, gaps[end]);
    }
  }
  if (used > 0) out.u8(pending);
  return out.finish();
}

/** The bits that each value takes. */
function costsOf(codes: readonly Code[], largest: number): Uint8Array {
  const costs = new Uint8Array(largest + 1);
  for (const [prefix, base, extraBits] of codes) costs.fill(prefix.length + extraBits, base);
  return costs;
}

/**
 * For each position, the last step of the cheapest way to reach it; a length of 1 is a literal. A wider gap never
 * costs less, so the nearest match of each length is the best.
 */
function cheapestSteps(data: Uint8Array): { lengths: Uint16Array; gaps: Uint16Array } {
  const size = data.length;
  const [lengthCosts, gapCosts] = [costsOf(LENGTHS, LONGEST), costsOf(GAPS, FARTHEST)];
  const costs = new Float64Array(size + 1).fill(Number.POSITIVE_INFINITY, 1);
  const [lengths, gaps] = [new Uint16Array(size + 1), new Uint16Array(size + 1)];
  const offer = (from: number, length: number, gap: number, cost: number): void => {
    if (costs[from] + cost >= costs[from + length]) return;
    costs[from + length] = costs[from] + cost;
    lengths[from + length] = length;
    gaps[from + length] = gap;
  };

  const latestOfPair = new Int32Array(0x10000).fill(-1);
  const earlier = new Int32Array(size);
  // How far the match at each distance is known to go, so that runs are not compared again at every byte.
  const matchEnds = new Int32Array(FARTHEST + 1);
  const tries = Math.max(LONGEST, SEARCH_BUDGET / size);

  for (let at = 0; at < size; at++) {
    offer(at, 1, 0, LITERAL_BITS);
    const pair = (data[at] << 8) | data[at + 1];
    earlier[at] = latestOfPair[pair];
    latestOfPair[pair] = at;
    const longest = Math.min(LONGEST, size - at);
    let best = 1;
    for (let from = earlier[at], tried = 0; from >= 0 && best < longest && tried < tries; from = earlier[from]) {
      const distance = at - from;
      if (distance > FARTHEST) break;
      tried++;
      if (data[from + best] !== data[at + best]) continue;
      const limit = at + Math.min(longest, distance);
      let end = Math.max(at, matchEnds[distance]);
      while (end < limit && data[end] === data[end - distance]) end++;
      matchEnds[distance] = end;
      while (at + best < end) {
        best++;
        offer(at, best, distance - best, 1 + lengthCosts[best] + gapCosts[distance - best]);
      }
    }
  }
  return { lengths, gaps };
}
