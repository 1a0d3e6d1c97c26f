import type { Task } from "../core/task.ts";
import { isRgb12, toLab } from "../picture/color.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { Canvas, fitsOneBand, type Painting, rgbaRows } from "./bands.ts";
import { Ditherer } from "./ditherer.ts";
import { flatColors, flattenTo, flattenToLevels } from "./flat-colors.ts";
import { type CanvasKernel, entriesOf, view } from "./kernel.ts";
import type { Method } from "./method.ts";
import { type Quantizer, startQuantizer } from "./quantizer.ts";
import type { Effort } from "./settings.ts";

/** A palette whose colours are to be chosen. */
export interface Registers {
  /** One for each register: its colour if that is fixed. */
  colors: readonly (number | undefined)[];
  /** Levels in a channel. */
  levels: 16 | 256;
  /** Whether the registers are followed by as many twins, at half their levels. */
  twins?: boolean;
}

/** The histogram has so many bins for each colour, as if there were 64 more colours. */
const CLUSTERING: Readonly<Record<Effort, { binsPerColor: number; rounds: number }>> = {
  fast: { binsPerColor: 10, rounds: 4 },
  normal: { binsPerColor: 28, rounds: 12 },
  best: { binsPerColor: 120, rounds: 60 },
};

const MOVES_A_ROUND = 10;
/** More colours than this reach a picture's extremes without being pushed there. */
const MOST_FOR_MIXING = 64;

/** Fixes free registers to the colours of large flat areas, where they can hold those exactly, so that they stay flat. */
export function keepFlatColors(pictures: readonly Picture[], registers: Registers): Registers {
  const { colors, levels } = registers;
  const free = colors.filter((color) => color === undefined).length;
  if (!free) return registers;
  const kept = flatColors(pictures, Math.max(0.002, 0.1 / free))
    .filter((color) => (levels === 256 || isRgb12(color)) && !colors.includes(color))
    .slice(0, free >> 1);
  // They take the last registers, which leaves the first, often a border's, to the darkest colour.
  const reversed = colors.toReversed().map((color) => color ?? kept.shift());
  return { ...registers, colors: reversed.reverse() };
}

export interface RegisterSearch {
  effort: Effort;
  /** Whether the colours will be mixed by dithering. */
  mixing: boolean;
  /** Each seed starts the search somewhere else. */
  seed?: number;
  /** Sets the alpha of a run of RGBA pixels to how much each should count. */
  weigh?(rgba: Uint8Array): void;
}

/** Colours for the registers, the free ones from dark to light. */
export function chooseRegisters(
  pictures: readonly Picture[],
  registers: Registers,
  { effort, mixing, seed = 0, weigh }: RegisterSearch,
  task: Task,
): Palette {
  const { colors } = registers;
  const given = Uint32Array.from(colors, (color) => color ?? 0);
  if (!colors.includes(undefined)) return given;
  const { binsPerColor, rounds } = CLUSTERING[effort];
  const kernel = startQuantizer();
  if (!countColors(kernel, pictures, (64 + colors.length) * binsPerColor, weigh, task)) return given;
  loadRegisters(kernel, registers, given);
  kernel.seedRegisters(seed, mixing && colors.length <= MOST_FOR_MIXING);
  for (let round = 0; round < rounds; round++) {
    task.progress("choose colours", round / rounds);
    kernel.improveRegisters(round < rounds * 0.75 ? MOVES_A_ROUND : 0);
  }
  kernel.finishRegisters();
  const chosen = [...entriesOf(kernel, colors.length)].filter((_, register) => colors[register] === undefined);
  const lightness = new Map(chosen.map((color) => [color, toLab(color)[0]]));
  chosen.sort((a, b) => Number(lightness.get(b)) - Number(lightness.get(a)));
  return Uint32Array.from(colors, (color) => color ?? chosen.pop() ?? 0);
}

const BATCH_PIXELS = 16_384;

function countColors(
  kernel: Quantizer,
  pictures: readonly Picture[],
  mostBins: number,
  weigh: RegisterSearch["weigh"],
  task: Task,
): number {
  const address = kernel.openHistogram(mostBins, BATCH_PIXELS);
  for (const [done, picture] of pictures.entries()) {
    const step = Math.ceil(BATCH_PIXELS / picture.width);
    for (let top = 0; top < picture.height; top += step) {
      task.progress("count colours", (done + top / picture.height) / pictures.length);
      const rgba = rgbaRows(picture, top, Math.min(step, picture.height - top));
      for (let at = 0; at < rgba.length; at += BATCH_PIXELS * 4) {
        const batch = view(kernel, Uint8Array, address, Math.min(BATCH_PIXELS * 4, rgba.length - at));
        batch.set(rgba.subarray(at, at + batch.length));
        weigh?.(batch);
        kernel.countPixels(batch.length / 4);
      }
    }
  }
  return kernel.closeHistogram();
}

export function loadRegisters(
  kernel: CanvasKernel,
  { colors, levels, twins = false }: Registers,
  palette: Palette,
): void {
  const locks = colors.map((color) => Number(color !== undefined));
  entriesOf(kernel, palette.length).set(palette);
  view(kernel, Uint8Array, kernel.openRegisters(colors.length, levels, twins), locks.length).set(locks);
}

export interface RegisterProblem {
  picture: Picture;
  registers: Registers;
  method: Method;
  seed: number;
}

/** Chooses the registers and dithers to them. While the search runs, each register follows the pixels that use it. */
export function paintWithRegisters(
  { picture: source, registers: wanted, method, seed }: RegisterProblem,
  task: Task,
): Painting & { colors: Palette } {
  const given = wanted.colors.filter((color) => color !== undefined);
  const fixed = given.length === wanted.colors.length;
  const picture = fixed
    ? flattenTo(source, Uint32Array.from(given), method)
    : flattenToLevels(source, wanted.levels, method);
  const registers = keepFlatColors([picture], wanted);
  const count = registers.colors.length;
  const shown = registers.twins ? 2 * count : count;
  const kernel = startQuantizer();
  const search = { effort: method.effort, mixing: method.dither !== "none", seed };
  loadRegisters(kernel, registers, chooseRegisters([picture], registers, search, task));
  kernel.usePalette(shown);
  const canvas = new Canvas(kernel, picture);
  const ditherer = new Ditherer(kernel, picture, entriesOf(kernel, shown).slice(), method);
  const tuning = !fixed && fitsOneBand(picture);
  const painting = canvas.paint(task, (band) =>
    ditherer.run(band, (done) => {
      if (!tuning || done === 0) return false;
      for (let y = 0; y < band.rows; y++) kernel.wishRow(y);
      if (!kernel.grantWishes()) return false;
      kernel.usePalette(shown);
      for (let y = 0; y < band.rows; y++) kernel.repaintRow(y);
      return true;
    }),
  );
  return { ...painting, colors: entriesOf(kernel, count).slice() };
}
