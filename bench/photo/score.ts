// The quality measure. It shares no colour maths with the quantiser that it judges.
import type { RgbaPicture, Size } from "../../src/picture/picture.ts";

/** Mean CIELAB distances. Lower is better. */
export interface Score {
  /** After a Gaussian blur of one pixel in linear light: what the eye sees from a distance. */
  tone: number;
  /** With no blur, so it grows with dither noise. */
  pixel: number;
}

const REACH = 3;
const BELL = Array.from({ length: 2 * REACH + 1 }, (_, tap) => Math.exp(-((tap - REACH) ** 2) / 2));
const WEIGHTS = BELL.map((weight) => weight / BELL.reduce((sum, each) => sum + each));
const LINEAR = Float64Array.from({ length: 256 }, (_, level) =>
  level / 255 <= 0.04045 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);
/** Rows of the sRGB to XYZ matrix, each with the white point's value. */
const TRISTIMULUS = [
  [0.4124, 0.3576, 0.1805, 0.9505],
  [0.2126, 0.7152, 0.0722, 1],
  [0.0193, 0.1192, 0.9505, 1.089],
];

export function score(source: RgbaPicture, result: RgbaPicture): Score {
  if (source.width !== result.width || source.height !== result.height) throw new Error("the sizes differ");
  const [wanted, got] = [planesOf(source), planesOf(result)];
  const blurred = (planes: Float64Array[]): Float64Array[] => planes.map((plane) => blur(plane, source));
  return { tone: meanDistance(blurred(wanted), blurred(got)), pixel: meanDistance(wanted, got) };
}

export function meanScore(scores: readonly Score[]): Score {
  const mean = (key: keyof Score): number => scores.reduce((sum, each) => sum + each[key], 0) / scores.length;
  return { tone: mean("tone"), pixel: mean("pixel") };
}

function planesOf({ rgba }: RgbaPicture): Float64Array[] {
  return TRISTIMULUS.map(([red, green, blue, white]) => {
    const plane = new Float64Array(rgba.length / 4);
    for (let i = 0, at = 0; i < plane.length; i++, at += 4) {
      plane[i] = (red * LINEAR[rgba[at]] + green * LINEAR[rgba[at + 1]] + blue * LINEAR[rgba[at + 2]]) / white;
    }
    return plane;
  });
}

function blur(plane: Float64Array, { width, height }: Size): Float64Array {
  return blurAndTurn(blurAndTurn(plane, width, height), height, width);
}

/** Blurs along rows, repeating their ends, and makes the rows columns. */
function blurAndTurn(plane: Float64Array, width: number, height: number): Float64Array {
  const turned = new Float64Array(plane.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let tap = 0; tap < WEIGHTS.length; tap++) {
        sum += WEIGHTS[tap] * plane[y * width + Math.max(0, Math.min(width - 1, x + tap - REACH))];
      }
      turned[x * height + y] = sum;
    }
  }
  return turned;
}

const response = (light: number): number => (light > (6 / 29) ** 3 ? Math.cbrt(light) : (light * 841) / 108 + 4 / 29);

function meanDistance(first: Float64Array[], second: Float64Array[]): number {
  const count = first[0].length;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const x = response(first[0][i]) - response(second[0][i]);
    const y = response(first[1][i]) - response(second[1][i]);
    const z = response(first[2][i]) - response(second[2][i]);
    sum += Math.sqrt((116 * y) ** 2 + (500 * (x - y)) ** 2 + (200 * (y - z)) ** 2);
  }
  return sum / count;
}
