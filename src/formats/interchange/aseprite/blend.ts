import { unsupported } from "../../../core/errors.ts";

// The modes are those of the W3C's Compositing and Blending, with three more, rounded as Aseprite's exports are.

type Triple = readonly number[];
type Mix = (under: Triple, over: Triple) => Triple;

/** The product of two levels, where 255 stands for 1. */
export function times(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

const divided = (a: number, b: number): number => (a === 0 ? 0 : a >= b ? 255 : Math.floor((a * 255 + (b >> 1)) / b));
const screen = (under: number, over: number): number => under + over - times(under, over);
const hardLight = (under: number, over: number): number =>
  over < 128 ? times(under, over * 2) : screen(under, over * 2 - 255);

function softLight(underLevel: number, overLevel: number): number {
  const [under, push] = [underLevel / 255, (2 * overLevel) / 255 - 1];
  const lightest = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
  return Math.round(255 * (under + push * (push <= 0 ? under * (1 - under) : lightest - under)));
}

const luminosity = ([red, green, blue]: Triple): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Triple): number => Math.max(...color) - Math.min(...color);

function withSaturation(color: Triple, wanted: number): Triple {
  const [lowest, range] = [Math.min(...color), saturation(color)];
  return color.map((value) => (range > 0 ? ((value - lowest) * wanted) / range : 0));
}

function withLuminosity(color: Triple, wanted: number): Triple {
  const shift = wanted - luminosity(color);
  const shifted = color.map((value) => value + shift);
  const [lowest, middle, highest] = [Math.min(...shifted), luminosity(shifted), Math.max(...shifted)];
  if (lowest < 0) return shifted.map((value) => middle + ((value - middle) * middle) / (middle - lowest));
  if (highest > 1) return shifted.map((value) => middle + ((value - middle) * (1 - middle)) / (highest - middle));
  return shifted;
}

const byChannel =
  (mix: (under: number, over: number) => number): Mix =>
  (under, over) => [mix(under[0], over[0]), mix(under[1], over[1]), mix(under[2], over[2])];

const toFractions = (color: Triple): Triple => [color[0] / 255, color[1] / 255, color[2] / 255];

const byColor =
  (mix: Mix): Mix =>
  (under, over) =>
    mix(toFractions(under), toFractions(over)).map((value) => Math.trunc(value * 255));

/** In the order of their numbers in a file. */
const MODES: Readonly<Record<string, Mix | undefined>> = {
  normal: undefined,
  multiply: byChannel(times),
  screen: byChannel(screen),
  overlay: byChannel((under, over) => hardLight(over, under)),
  darken: byChannel(Math.min),
  lighten: byChannel(Math.max),
  colorDodge: byChannel((under, over) => divided(under, 255 - over)),
  colorBurn: byChannel((under, over) => 255 - divided(255 - under, over)),
  hardLight: byChannel(hardLight),
  softLight: byChannel(softLight),
  difference: byChannel((under, over) => Math.abs(under - over)),
  exclusion: byChannel((under, over) => under + over - 2 * times(under, over)),
  hue: byColor((under, over) => withLuminosity(withSaturation(over, saturation(under)), luminosity(under))),
  saturation: byColor((under, over) => withLuminosity(withSaturation(under, saturation(over)), luminosity(under))),
  color: byColor((under, over) => withLuminosity(over, luminosity(under))),
  luminosity: byColor((under, over) => withLuminosity(under, luminosity(over))),
  addition: byChannel((under, over) => Math.min(255, under + over)),
  subtract: byChannel((under, over) => Math.max(0, under - over)),
  divide: byChannel(divided),
};

/** Gives a function that lays a row of RGBA pixels over the start of `canvas`. */
export function rowBlender(mode: number, opacity: number): (canvas: Uint8Array, row: Uint8Array) => void {
  const mixes = Object.values(MODES);
  if (mode >= mixes.length) throw unsupported(`blend mode ${mode} is unknown`);
  const mix = mixes[mode];
  return (canvas, row) => {
    for (let at = 0; at < row.length; at += 4) {
      const [cover, backing] = [times(row[at + 3], opacity), canvas[at + 3]];
      if (cover === 0) continue;
      const alpha = screen(backing, cover);
      const mixed = backing
        ? mix?.([canvas[at], canvas[at + 1], canvas[at + 2]], [row[at], row[at + 1], row[at + 2]])
        : undefined;
      for (let channel = 0; channel < 3; channel++) {
        const under = canvas[at + channel];
        let level = under + Math.trunc(((row[at + channel] - under) * cover) / alpha);
        if (mixed) {
          // The mode counts only as far as there is something beneath to mix with.
          const full = under + Math.trunc(((mixed[channel] - under) * cover) / alpha);
          level += times(full - level, backing);
          level += times(full - level, times(backing, cover));
        }
        canvas[at + channel] = level;
      }
      canvas[at + 3] = alpha;
    }
  };
}
