import type { DitherName } from "./settings.ts";

const FLOYD_STEINBERG = { parts: [0, 0, 0, 7, 0, 0, 3, 5, 1, 0, 0, 0, 0, 0, 0], whole: 16 };

/** For each row from a pixel's own down, the parts of its error that go to the five columns around it. */
const DIFFUSIONS: Partial<Record<DitherName, { parts: number[]; whole: number }>> = {
  auto: FLOYD_STEINBERG,
  "floyd-steinberg": FLOYD_STEINBERG,
  atkinson: { parts: [0, 0, 0, 1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0, 0], whole: 8 },
  sierra: { parts: [0, 0, 0, 5, 3, 2, 4, 5, 4, 2, 0, 2, 3, 2, 0], whole: 32 },
};

/** Three rows of five shares, if the dither diffuses errors. */
export function diffusionShares(dither: DitherName, strength: number): number[] | undefined {
  const diffusion = DIFFUSIONS[dither];
  return diffusion?.parts.map((part) => (part * strength) / diffusion.whole);
}

/** A square that tiles the picture. Its thresholds lie evenly around one half. */
export interface Thresholds {
  side: number;
  values: Float32Array;
}

const RANKS: Partial<Record<DitherName, () => readonly number[]>> = {
  checker: () => [0, 1, 1, 0],
  bayer2: () => bayerRanks(2),
  bayer4: () => bayerRanks(4),
  bayer8: () => bayerRanks(8),
  "blue-noise": () => (blueNoise ??= blueNoiseRanks()),
};

let blueNoise: number[] | undefined;

/** The thresholds of an ordered dither. Less strength draws them together, which widens the flat areas. */
export function orderedThresholds(dither: DitherName, strength: number): Thresholds | undefined {
  const ranks = RANKS[dither]?.();
  if (!ranks) return undefined;
  const levels = Math.max(...ranks) + 1;
  const values = Float32Array.from(ranks, (rank) => 0.5 + ((rank + 0.5) / levels - 0.5) * strength);
  return { side: Math.sqrt(ranks.length), values };
}

function bayerRanks(side: number): number[] {
  return Array.from({ length: side * side }, (_, i) => {
    const [x, y] = [i % side, Math.floor(i / side)];
    let rank = 0;
    for (let bit = 1; bit < side; bit <<= 1) rank = rank * 4 + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
    return rank;
  });
}

const NOISE_SIDE = 64;
const NOISE_REACH = 6;

/** Ranks each place by when it is the middle of the largest void between those already taken. */
function blueNoiseRanks(): number[] {
  const wrap = NOISE_SIDE - 1;
  const ranks = new Array<number>(NOISE_SIDE * NOISE_SIDE).fill(0);
  // A slight unevenness to start from keeps the first points off a grid.
  const crowding = Float64Array.from(ranks, (_, i) => (Math.imul(i * i + i, 0x9e3779b1) >>> 16) / 2 ** 22);
  const falloff = Array.from({ length: NOISE_REACH + 1 }, (_, away) => Math.fround(Math.exp(-(away * away) / 5)));
  const emptiestIn = (row: number): number => {
    let found = row * NOISE_SIDE;
    for (let at = found, end = found + NOISE_SIDE; at < end; at++) if (crowding[at] < crowding[found]) found = at;
    return found;
  };
  const emptiest = Int32Array.from({ length: NOISE_SIDE }, (_, row) => emptiestIn(row));
  for (let rank = 0; rank < ranks.length; rank++) {
    const taken = emptiest.reduce((best, at) => (crowding[at] < crowding[best] ? at : best));
    ranks[taken] = rank;
    crowding[taken] = Number.POSITIVE_INFINITY;
    for (let down = -NOISE_REACH; down <= NOISE_REACH; down++) {
      const row = (Math.floor(taken / NOISE_SIDE) + down) & wrap;
      for (let across = -NOISE_REACH; across <= NOISE_REACH; across++) {
        crowding[row * NOISE_SIDE + ((taken + across) & wrap)] += falloff[Math.abs(down)] * falloff[Math.abs(across)];
      }
      emptiest[row] = emptiestIn(row);
    }
  }
  return ranks;
}
