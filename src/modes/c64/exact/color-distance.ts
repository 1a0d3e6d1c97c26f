import { toLab } from "../../../picture/color.ts";

/** How far a colour may lie from the one that it is taken for. */
export const FURTHEST = 30;

/** Below the first chroma a colour is a grey and above the second it is not, and one is never taken for the other. */
const GREY_CHROMA = 5;
const COLORFUL_CHROMA = 16;

/** CIELAB with strong colours drawn in: palettes agree on hue and order of brightness, but hardly on saturation. */
export interface Look {
  lightness: number;
  a: number;
  b: number;
  /** -1 for a grey, 1 for a colour that is plainly none, 0 in between. */
  colorfulness: number;
}

export function lookOf(color: number): Look {
  const lab = toLab(color);
  const chroma = Math.sqrt(lab[1] * lab[1] + lab[2] * lab[2]);
  const scale = 1.2 / (1 + chroma / 40);
  const colorfulness = chroma < GREY_CHROMA ? -1 : Number(chroma > COLORFUL_CHROMA);
  return { lightness: lab[0], a: lab[1] * scale, b: lab[2] * scale, colorfulness };
}

/** The squared distance from one look to each of some others. */
export function distancesTo(entries: readonly Look[], { lightness, a, b, colorfulness }: Look): number[] {
  const distances = [];
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    const lighter = lightness - entry.lightness;
    const apart = lighter * lighter + (a - entry.a) * (a - entry.a) + (b - entry.b) * (b - entry.b);
    distances.push(colorfulness * entry.colorfulness < 0 ? apart + FURTHEST * FURTHEST : apart);
  }
  return distances;
}
