// Hold-and-modify's pixel values: two control bits above a register's number or a channel's new level.
import { misses, shown, sourceLab } from "../../../../quantize/assembly/canvas";
import { labOfLight, lightOf, primary } from "../../../../quantize/assembly/color";
import { missCost } from "../../../../quantize/assembly/costs";
import { entries } from "../../../../quantize/assembly/palette";
import { allSecond, first, setLane } from "../../../../quantize/assembly/vector";

export let dataBits = 4;
/** The bits of a channel that a modify leaves as they were. */
export let heldBits = 0;
/** What one step of data adds to a channel. */
export let dataStep = 17;
/** For each state of the held bits, 64 lanes: the linear level of each data value. */
export const modifiedLevels = new StaticArray<v128>(4 * 16);

export function useHam(bits: i32): void {
  const held = bits === 6 ? 0b11 : 0;
  dataBits = bits;
  heldBits = held;
  dataStep = held ? held + 1 : 17;
  const full = first(allSecond(primary(1, 255)));
  for (let low = 0; low <= held; low++) {
    for (let data = 0; data < 1 << bits; data++) {
      setLane(modifiedLevels, low * 64 + data, first(allSecond(primary(1, data * dataStep + low))) / full);
    }
  }
}

/** The value that modifies red (0), green (1) or blue (2). */
export function modifyValue(channel: i32, data: i32): i32 {
  return ((channel === 2 ? 1 : channel + 2) << dataBits) | data;
}

export function levelOf(color: i32, channel: i32): i32 {
  return (color >> (16 - 8 * channel)) & 255;
}

function withData(color: i32, channel: i32, data: i32): i32 {
  const shift = 16 - 8 * channel;
  return (color & ~((255 - heldBits) << shift)) | ((data * dataStep) << shift);
}

export function colorAfter(color: i32, value: i32): i32 {
  const control = value >> dataBits;
  return control ? withData(color, control === 1 ? 2 : control - 2, value & ((1 << dataBits) - 1)) : entries[value];
}

export function show(at: i32, color: i32): void {
  shown[at] = lightOf(color);
  misses[at] = missCost(labOfLight(shown[at]), sourceLab[at]);
}
