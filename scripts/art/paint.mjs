// What the pictures are drawn with. A colour is [red, green, blue], each from 0 to 255.
import { PNG } from "pngjs";

export const clamp = (value, low = 0, high = 1) => Math.min(high, Math.max(low, value));
export const hex = (color) => [color >> 16, (color >> 8) & 255, color & 255];
export const mix = (from, to, share) => from.map((level, i) => level + (to[i] - level) * clamp(share));
export const shade = (color, factor) => color.map((level) => level * factor);
export const glow = (color, light, amount) =>
  color.map((level, i) => 255 - (255 - level) * (1 - (clamp(amount) * light[i]) / 255));

export function smooth(from, to, value) {
  const share = clamp((value - from) / (to - from));
  return share * share * (3 - 2 * share);
}

/** The colour at a place among evenly spaced stops. */
export function ramp(stops, place) {
  const at = clamp(place) * (stops.length - 1);
  const below = Math.min(stops.length - 2, Math.floor(at));
  return mix(hex(stops[below]), hex(stops[below + 1]), at - below);
}

/** A repeatable number from 0 to 1 for two whole numbers. */
export function chance(x, y) {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 77, 0x165667b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return (Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35) >>> 8) / 2 ** 24;
}

export function noise(x, y) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const [across, down] = [smooth(0, 1, x - left), smooth(0, 1, y - top)];
  const along = (row) => chance(left, row) * (1 - across) + chance(left + 1, row) * across;
  return along(top) * (1 - down) + along(top + 1) * down;
}

/** Noise with finer and finer detail, from 0 to 1. */
export function fractal(x, y, octaves = 5) {
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++)
    sum += noise(x * 2 ** octave + octave * 17, y * 2 ** octave) / 2 ** octave;
  return sum / (2 - 2 ** (1 - octaves));
}

/** A PNG of `colorAt(x, y)`, averaged over `samples` by `samples` places in each pixel. */
export function drawPng(width, height, samples, colorAt) {
  const png = new PNG({ width, height });
  for (let pixel = 0; pixel < width * height; pixel++) {
    const sums = [0, 0, 0];
    for (let sample = 0; sample < samples * samples; sample++) {
      const x = (pixel % width) + ((sample % samples) + 0.5) / samples;
      const y = Math.floor(pixel / width) + (Math.floor(sample / samples) + 0.5) / samples;
      for (const [channel, level] of colorAt(x, y).entries()) sums[channel] += clamp(level, 0, 255);
    }
    png.data.set([...sums.map((sum) => Math.round(sum / samples ** 2)), 255], pixel * 4);
  }
  return PNG.sync.write(png, { colorType: 2 });
}
