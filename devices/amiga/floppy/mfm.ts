/** The bits on a track of an ordinary Amiga disk, made from its sectors. */

export const SECTOR_SIZE = 512;
const TRACK_SECTORS = 11;
export const TRACK_SIZE = SECTOR_SIZE * TRACK_SECTORS;
/** What passes the head in one turn. */
export const TRACK_WORDS = 6334;

const SYNC = 0x4489;
const DATA_BITS = 0x5555;

/** A field is stored as all of its odd bits, then all of its even bits. */
function split(words: readonly number[]): number[] {
  return [...words.map((word) => (word >> 1) & DATA_BITS), ...words.map((word) => word & DATA_BITS)];
}

function checksum(encoded: readonly number[]): number[] {
  const sum = [0, 0];
  for (const [i, word] of encoded.entries()) sum[i & 1] ^= word;
  return split(sum);
}

export function encodeTrack(disk: Uint8Array, track: number): Uint16Array {
  const words = new Uint16Array(TRACK_WORDS);
  for (let sector = 0, at = 0; sector < TRACK_SECTORS; sector++) {
    const start = track * TRACK_SIZE + sector * SECTOR_SIZE;
    const data = split(
      Array.from({ length: SECTOR_SIZE / 2 }, (_, i) => (disk[start + 2 * i] << 8) | disk[start + 2 * i + 1]),
    );
    const header = split([0xff00 | track, (sector << 8) | (TRACK_SECTORS - sector)]);
    const label = new Array<number>(16).fill(0);
    const encoded = [0, 0, SYNC, SYNC, ...header, ...label, ...checksum(header), ...checksum(data), ...data];
    words.set(encoded, at);
    at += encoded.length;
  }
  // A clock bit is set between two zeros. The sync word breaks that rule, which is how it is found.
  for (let i = 0, previous = 0; i < words.length; previous = words[i++] & 1) {
    if (words[i] !== SYNC) words[i] |= ~((words[i] << 1) | (words[i] >> 1) | (previous << 15)) & ~DATA_BITS;
  }
  return words;
}
