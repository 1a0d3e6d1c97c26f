// The eye's blur, as five taps across and five down.
import { height, rowStart, wide, width } from "./canvas";
import { add, all, mul } from "./vector";

/** Weights at 0, 1 and 2 pixels from the centre. */
export class Taps {
  constructor(
    public centre: f32,
    public near: f32,
    public far: f32,
  ) {}

  at(offset: i32): f32 {
    const away = abs(offset);
    return away === 0 ? this.centre : away === 1 ? this.near : away === 2 ? this.far : 0;
  }

  /** How much the blurs of two pixels overlap. */
  overlap(offset: i32): f32 {
    let sum: f32 = 0;
    for (let tap = -2; tap <= 2; tap++) sum += this.at(tap) * this.at(tap + offset);
    return sum;
  }

  /** The squares of the weights, again summing to 1. */
  squares(): Taps {
    const sum = this.overlap(0);
    return new Taps((this.centre * this.centre) / sum, (this.near * this.near) / sum, (this.far * this.far) / sum);
  }
}

/** A Gaussian with a sigma of one pixel. */
export const DOWN = new Taps(0.4, 0.243, 0.057);
/** The same blur, as it spreads pixels that are two wide. */
const ACROSS_WIDE = new Taps(0.66, 0.168, 0.002);

export function tapsAcross(): Taps {
  return wide ? ACROSS_WIDE : DOWN;
}

let line = new StaticArray<v128>(0);

export function openBlur(): void {
  line = new StaticArray<v128>(width + 4);
}

function mirrored(at: i32, size: i32): i32 {
  return max(0, min(size - 1, at < 0 ? -1 - at : at >= size ? 2 * size - 1 - at : at));
}

function filtered(taps: Taps, centre: v128, nearPair: v128, farPair: v128): v128 {
  return add(add(mul(centre, all(taps.centre)), mul(nearPair, all(taps.near))), mul(farPair, all(taps.far)));
}

/** Blurs one row of a plane into `to`, from position `start`. */
export function blurRow(
  from: StaticArray<v128>,
  y: i32,
  across: Taps,
  down: Taps,
  to: StaticArray<v128>,
  start: i32,
): void {
  const sums = line;
  const columns = width;
  const middle = rowStart(y);
  const up = rowStart(mirrored(y - 1, height));
  const top = rowStart(mirrored(y - 2, height));
  const below = rowStart(mirrored(y + 1, height));
  const bottom = rowStart(mirrored(y + 2, height));
  for (let x = 0; x < columns; x++) {
    sums[x + 2] = filtered(
      down,
      from[middle + x],
      add(from[up + x], from[below + x]),
      add(from[top + x], from[bottom + x]),
    );
  }
  for (let beyond = 0; beyond < 2; beyond++) {
    sums[1 - beyond] = sums[2 + mirrored(-1 - beyond, columns)];
    sums[2 + columns + beyond] = sums[2 + mirrored(columns + beyond, columns)];
  }
  for (let x = 0; x < columns; x++) {
    to[start + x] = filtered(across, sums[x + 2], add(sums[x + 1], sums[x + 3]), add(sums[x], sums[x + 4]));
  }
}
