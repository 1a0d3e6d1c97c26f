// Counts the colours of any number of pixels in bounded memory: when there are too many, it merges near ones.
import { labOf } from "./color";
import { add, all, times } from "./vector";

class Bins {
  /** A colour without its dropped bits, plus one, so that 0 marks a free slot. */
  keys: StaticArray<i32>;
  counts: StaticArray<f64>;
  /** The mean red, green and blue. */
  means: StaticArray<v128>;

  constructor(slots: i32) {
    this.keys = new StaticArray<i32>(slots);
    this.counts = new StaticArray<f64>(slots);
    this.means = new StaticArray<v128>(slots);
  }
}

let bins = new Bins(0);
let slotBits = 0;
let mostBins = 0;
let binCount = 0;
/** The bits of a colour that tell bins apart. */
let keptBits = 0xffffff;
let merges = 0;
let pixels = new StaticArray<i32>(0);

export let sampleCount = 0;
export let sampleColors = new StaticArray<i32>(0);
export let sampleLab = new StaticArray<v128>(0);
export let sampleWeights = new StaticArray<f32>(0);

/** Gives the place for up to `batch` RGBA pixels at a time. */
export function openHistogram(limit: i32, batch: i32): usize {
  mostBins = limit;
  slotBits = 33 - clz(limit - 1);
  bins = new Bins(1 << slotBits);
  pixels = new StaticArray<i32>(batch);
  return changetype<usize>(pixels);
}

/** A pixel counts for as much as it is opaque. */
export function countPixels(count: i32): void {
  for (let i = 0; i < count; i++) {
    const alpha = pixels[i] >>> 24;
    if (!alpha) continue;
    const color = bswap<i32>(pixels[i]) >>> 8;
    countColor(color, f32x4(f32(color >> 16), f32((color >> 8) & 255), f32(color & 255), 0), f64(alpha) / 255);
    while (binCount > mostBins) mergeBins();
  }
}

function countColor(color: i32, channels: v128, count: f64): void {
  const key = (color & keptBits) + 1;
  let slot = i32((u32(key) * 0x9e3779b1) >> (32 - slotBits));
  while (bins.keys[slot] && bins.keys[slot] !== key) slot = (slot + 1) & ((1 << slotBits) - 1);
  if (!bins.keys[slot]) binCount++;
  bins.keys[slot] = key;
  bins.counts[slot] += count;
  const mean = bins.means[slot];
  bins.means[slot] = add(mean, times(f32x4.sub(channels, mean), f32(count / bins.counts[slot])));
}

/** Drops one more bit: of blue, red and green in turn. */
function mergeBins(): void {
  const channel = merges % 3;
  keptBits &= ~(1 << ((channel === 0 ? 0 : channel === 1 ? 16 : 8) + merges / 3));
  merges++;
  const old = bins;
  bins = new Bins(1 << slotBits);
  binCount = 0;
  for (let slot = 0; slot < old.keys.length; slot++) {
    if (old.keys[slot]) countColor(old.keys[slot] - 1, old.means[slot], old.counts[slot]);
  }
}

/** Turns the bins into weighted samples, and gives their number. */
export function closeHistogram(): i32 {
  sampleColors = new StaticArray<i32>(binCount);
  sampleLab = new StaticArray<v128>(binCount);
  sampleWeights = new StaticArray<f32>(binCount);
  for (let slot = 0; slot < bins.keys.length; slot++) {
    if (!bins.keys[slot]) continue;
    const mean = i32x4.trunc_sat_f32x4_s(add(bins.means[slot], all(0.5)));
    const color =
      (i32x4.extract_lane(mean, 0) << 16) | (i32x4.extract_lane(mean, 1) << 8) | i32x4.extract_lane(mean, 2);
    sampleColors[sampleCount] = color;
    sampleLab[sampleCount] = labOf(color);
    sampleWeights[sampleCount++] = f32(bins.counts[slot]);
  }
  return sampleCount;
}
