import { BLOCK_SIZE } from "./block-reader.ts";

/** Where in a block each coefficient of the zigzag lies: diagonals in turn, each the opposite way to the last. */
function zigzag(): number[] {
  const rank = (at: number): number => {
    const diagonal = (at >> 3) + (at & 7);
    return diagonal * 8 + (diagonal & 1 ? at >> 3 : at & 7);
  };
  return Array.from({ length: BLOCK_SIZE }, (_, at) => at).sort((a, b) => rank(a) - rank(b));
}

/** Half the cosines of sixteenths of pi. */
const [C1, C2, C3, C4, C5, C6, C7] = [
  0.49039264, 0.461939766, 0.415734806, 0.353553391, 0.277785117, 0.191341716, 0.097545161,
];

/** Transforms eight values in place. Even frequencies are alike in both halves, and odd ones opposite. */
function transformLine(values: Float64Array, at: number, step: number): void {
  const f0 = values[at];
  const f1 = values[at + step];
  const f2 = values[at + 2 * step];
  const f3 = values[at + 3 * step];
  const f4 = values[at + 4 * step];
  const f5 = values[at + 5 * step];
  const f6 = values[at + 6 * step];
  const f7 = values[at + 7 * step];
  const sum = C4 * (f0 + f4);
  const difference = C4 * (f0 - f4);
  const outer = C2 * f2 + C6 * f6;
  const inner = C6 * f2 - C2 * f6;
  setPair(values, at, at + 7 * step, sum + outer, C1 * f1 + C3 * f3 + C5 * f5 + C7 * f7);
  setPair(values, at + step, at + 6 * step, difference + inner, C3 * f1 - C7 * f3 - C1 * f5 - C5 * f7);
  setPair(values, at + 2 * step, at + 5 * step, difference - inner, C5 * f1 - C1 * f3 + C7 * f5 + C3 * f7);
  setPair(values, at + 3 * step, at + 4 * step, sum - outer, C7 * f1 - C5 * f3 + C3 * f5 - C1 * f7);
}

function setPair(values: Float64Array, early: number, late: number, even: number, odd: number): void {
  values[early] = even + odd;
  values[late] = even - odd;
}

/** Turns blocks of coefficients, `columns` to a row, into rows of samples. */
export function toSamples(blocks: Int16Array, columns: number, steps: readonly number[]): Uint8ClampedArray {
  const samples = new Uint8ClampedArray(blocks.length);
  const values = new Float64Array(BLOCK_SIZE);
  const places = zigzag();
  for (let block = 0; block < blocks.length / BLOCK_SIZE; block++) {
    for (let i = 0; i < BLOCK_SIZE; i++) values[places[i]] = blocks[block * BLOCK_SIZE + i] * steps[i];
    for (let row = 0; row < 8; row++) transformLine(values, row * 8, 1);
    for (let column = 0; column < 8; column++) transformLine(values, column, 8);
    const corner = (block - (block % columns)) * BLOCK_SIZE + (block % columns) * 8;
    for (let i = 0; i < BLOCK_SIZE; i++) samples[corner + (i >> 3) * columns * 8 + (i & 7)] = values[i] + 128;
  }
  return samples;
}
