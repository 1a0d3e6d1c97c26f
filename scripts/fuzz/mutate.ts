import { deflateSync, inflateSync } from "node:zlib";
import { concatBytes } from "../../src/binary/bytes.ts";
import type { Random } from "./random.ts";
import { repairChecksums } from "./repair.ts";

export const BOUNDARIES = [
  0, 1, 2, 3, 7, 8, 9, 16, 24, 32, 33, 64, 127, 128, 255, 256, 257, 1000, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff,
  0x80000000, -2, -1,
];

type Mutation = (bytes: Uint8Array, random: Random) => Uint8Array;

/** Headers and directories lie near the ends of a file, and a disk's data among empty sectors. */
function place(bytes: Uint8Array, random: Random): number {
  const offset = random.below(Math.min(bytes.length, random.pick([32, 128, 512, Infinity, Infinity])));
  if (random.oneIn(6)) return Math.max(0, bytes.length - 1 - offset);
  if (offset < 512 || random.oneIn(2)) return offset;
  let used = offset;
  while (used < bytes.length && bytes[used] === 0) used++;
  return used < bytes.length ? used : offset;
}

function changeByte(change: (byte: number, random: Random) => number): Mutation {
  return (bytes, random) => {
    const at = place(bytes, random);
    return bytes.with(at, change(bytes[at], random));
  };
}

function setField(size: number): Mutation {
  return (bytes, random) => {
    const at = place(bytes, random) & (random.oneIn(2) ? ~1 : ~0);
    const value = random.oneIn(8) ? bytes.length - random.below(16) : random.pick(BOUNDARIES);
    const field = Uint8Array.from({ length: size }, (_, i) => value >> (8 * i));
    const changed = bytes.slice();
    changed.set((random.oneIn(2) ? field : field.reverse()).subarray(0, bytes.length - at), at);
    return changed;
  };
}

/** Replaces a range, and corrects every earlier 32-bit field that looks like the length of something around it. */
function replaceWithin(bytes: Uint8Array, start: number, end: number, insert: Uint8Array): Uint8Array {
  const changed = concatBytes([bytes.subarray(0, start), insert, bytes.subarray(end)]);
  const view = new DataView(changed.buffer, changed.byteOffset);
  for (let at = 0; at + 4 <= start; at++) {
    for (const littleEndian of [false, true]) {
      const length = view.getUint32(at, littleEndian);
      if (length < end - start || at + length + 12 < end || at + length > bytes.length) continue;
      view.setUint32(at, length + changed.length - bytes.length, littleEndian);
      at += 3;
      break;
    }
  }
  return changed;
}

/** Drops a range, or puts another part of the file in its place. */
const splice: Mutation = (bytes, random) => {
  const span = (): number => random.below(random.pick([1, 5, 33, 300]));
  const [start, source] = [place(bytes, random), place(bytes, random)];
  const insert = bytes.subarray(source, source + span());
  const end = Math.min(bytes.length, start + (random.oneIn(2) ? insert.length : span()));
  if (random.oneIn(2)) return replaceWithin(bytes, start, end, insert);
  return concatBytes([bytes.subarray(0, start), insert, bytes.subarray(end)]);
};

const PLAIN: readonly Mutation[] = [
  changeByte((byte, random) => byte ^ (1 << random.below(8))),
  changeByte((_, random) => random.below(256)),
  changeByte((_, random) => random.pick(BOUNDARIES)),
  changeByte((byte, random) => byte + random.pick([-2, -1, 1, 2])),
  setField(2),
  setField(4),
  splice,
];

/** Changes what a zlib stream holds, as its checksum stops any change to the stream itself. */
function repack(bytes: Uint8Array, random: Random): Uint8Array | undefined {
  const starts: number[] = [];
  for (let at = bytes.indexOf(0x78); at >= 0; at = bytes.indexOf(0x78, at + 1)) {
    if ([0x01, 0x5e, 0x9c, 0xda].includes(bytes[at + 1])) starts.push(at);
  }
  if (starts.length === 0) return undefined;
  const start = random.pick(starts);
  try {
    const { buffer, engine } = inflateSync(bytes.subarray(start), { info: true }) as unknown as Inflated;
    const packed = deflateSync(mutatePlain(new Uint8Array(buffer), random), { level: 1 });
    return replaceWithin(bytes, start, start + engine.bytesWritten, packed);
  } catch {
    return undefined;
  }
}

interface Inflated {
  buffer: Buffer;
  engine: { bytesWritten: number };
}

function mutatePlain(bytes: Uint8Array, random: Random): Uint8Array {
  let changed = bytes;
  for (let left = random.pick([1, 1, 1, 2, 3, 6]); left > 0 && changed.length > 0; left--) {
    changed = random.pick(PLAIN)(changed, random);
  }
  return changed;
}

export function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const changed = (random.oneIn(4) && repack(bytes, random)) || mutatePlain(bytes, random);
  return random.oneIn(10) ? changed : repairChecksums(changed);
}

export function cut(bytes: Uint8Array, random: Random): Uint8Array {
  return bytes.slice(0, place(bytes, random));
}

/** Arbitrary bytes, after enough of a real file to pass its signature. */
export function noise(bytes: Uint8Array, random: Random): Uint8Array {
  const kept = random.pick([0, 4, 12, 40]);
  const length = random.oneIn(2) ? bytes.length : random.below(300);
  return new Uint8Array(length).map((_, i) => (i < kept ? bytes[i] : random.below(256)));
}

const WORDS = ["", "-1", "0", "1e9", "99999999999", "0.5", "NaN", '"', "\\", "\0", "\n", "__proto__", "constructor"];

/** Swaps words for others of the same text or for awkward ones, which keeps more of a text's syntax whole. */
export function mutateWords(bytes: Uint8Array, random: Random): Uint8Array {
  const words =
    Buffer.from(bytes)
      .toString("latin1")
      .match(/\w+|[\s\S]/g) ?? [];
  for (let left = 1 + random.below(3); left > 0 && words.length > 0; left--) {
    words[random.below(words.length)] = random.pick(random.oneIn(2) ? WORDS : words);
  }
  return new Uint8Array(Buffer.from(words.join(""), "latin1"));
}
