/** Every reader agrees on counts up to this. */
const LONGEST = 127;

export interface Packet {
  /** The pixels are all the same, and are stored as a run. */
  run: boolean;
  pixels: Uint8Array;
}

/** The split into runs and literals that takes the fewest bytes. Literals cost one byte more than their pixels. */
export function planPackets(pixels: Uint8Array, runSize: (value: number) => number): Packet[] {
  const { length } = pixels;
  const cost = new Float64Array(length + 1);
  /** Pixels in the best packet from each place: negative for a run. */
  const choice = new Int8Array(length);
  for (let at = length - 1, same = 0; at >= 0; at--) {
    same = pixels[at] === pixels[at + 1] ? Math.min(same + 1, LONGEST) : 1;
    cost[at] = runSize(pixels[at]) + cost[at + same];
    choice[at] = -same;
    for (let count = 1; count <= LONGEST && at + count <= length && count < cost[at]; count++) {
      if (1 + count + cost[at + count] >= cost[at]) continue;
      cost[at] = 1 + count + cost[at + count];
      choice[at] = count;
    }
  }
  const packets: Packet[] = [];
  for (let at = 0; at < length; at += Math.abs(choice[at])) {
    packets.push({ run: choice[at] < 0, pixels: pixels.subarray(at, at + Math.abs(choice[at])) });
  }
  return packets;
}

export function shortest(candidates: readonly Uint8Array[]): Uint8Array {
  return candidates.reduce((best, candidate) => (candidate.length < best.length ? candidate : best));
}
