import type { Task } from "../../../core/task.ts";
import type { Palette, Picture } from "../../../picture/picture.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { type Band, Canvas, fitsOneBand } from "../../../quantize/bands.ts";
import { entriesOf, KNOBS, view } from "../../../quantize/kernel.ts";
import { attemptsFor, type Method, missWeightOf, roundsFor } from "../../../quantize/method.ts";
import { diffusionShares, orderedThresholds } from "../../../quantize/patterns.ts";
import { chooseRegisters, keepFlatColors, loadRegisters } from "../../../quantize/registers.ts";
import type { Effort } from "../../../quantize/settings.ts";
import type { AmigaRules } from "../options.ts";
import type { ColorChange } from "../screen.ts";
import { startHamKernel } from "./ham-kernel.ts";
import { weighedByNeed, withThresholds } from "./ham-source.ts";
import { type Chunky, registersOf } from "./indexed.ts";

/** How many ways along a line are followed at once, and how often `auto` goes over the picture after the first time. */
const EFFORT: Readonly<Record<Effort, { paths: number; rounds: number }>> = {
  fast: { paths: 2, rounds: 1 },
  normal: { paths: 6, rounds: 4 },
  best: { paths: 16, rounds: 16 },
};

interface HamProblem {
  picture: Picture;
  rules: AmigaRules;
  method: Method;
  seed: number;
}

export const HAM_SEARCH = defineSearch("amiga-ham", paintHam);

export async function approximateHam(picture: Picture, rules: AmigaRules, method: Method, task: Task): Promise<Chunky> {
  const attempts = rules.registers.includes(undefined) ? attemptsFor(picture, method) : 1;
  const problems = Array.from({ length: attempts }, (_, seed) => ({ picture, rules, method, seed }));
  return (await bestOf(HAM_SEARCH, problems, task)).chunky;
}

export function chooseHamPalette(pictures: readonly Picture[], rules: AmigaRules, effort: Effort, task: Task): Palette {
  return chooseRegisters(weighedByNeed(pictures), keepFlatColors(pictures, registersOf(rules)), effort, 0, task);
}

function paintHam({ picture, rules, method, seed }: HamProblem, task: Task): { chunky: Chunky; cost: number } {
  const { dither, ditherStrength, effort } = method;
  const sliced = rules.mode === "amiga-sham";
  const dataBits = rules.mode === "amiga-ham8" ? 6 : 4;
  const registers = sliced ? registersOf(rules) : keepFlatColors([picture], registersOf(rules));
  const count = registers.colors.length;
  const thresholds = orderedThresholds(dither, ditherStrength);
  const shares = diffusionShares(dither === "auto" ? "floyd-steinberg" : dither, ditherStrength);
  const rounds = dither === "auto" ? roundsFor(picture, KNOBS[12] || EFFORT[effort].rounds) : 0;
  const paths = Math.max(2, roundsFor(picture, KNOBS[13] || EFFORT[effort].paths));

  const kernel = startHamKernel();
  loadRegisters(kernel, registers, chooseRegisters(weighedByNeed([picture]), registers, effort, seed, task));
  kernel.measureEntries(count);
  kernel.useHam(dataBits, dataBits === 6 ? 3 : 0);
  const canvas = new Canvas(
    kernel,
    thresholds ? withThresholds(picture, thresholds, dataBits === 6 ? 4 : 17) : picture,
  );
  kernel.openTone();
  if (sliced) kernel.openLineColors();
  if (shares) view(kernel, Float32Array, kernel.sharesAddress(), shares.length).set(shares);
  const lineColors = new Uint32Array(sliced ? picture.height * count : 0);

  const firstPass = ({ top, rows }: Band): void => {
    kernel.openBeam(paths, shares !== undefined);
    kernel.setMissWeight(shares ? KNOBS[16] : 1, 0);
    kernel.clearErrors();
    for (let y = 0; y < rows; y++) {
      if (sliced) {
        kernel.chooseLineColors(y);
        kernel.measureEntries(count);
        lineColors.set(entriesOf(kernel, count), (top + y) * count);
      }
      if (shares) kernel.diffuseRow(y);
      else kernel.searchRow(y);
    }
  };
  const tune = (from: number, to: number): void => {
    for (let y = from; y < to; y++) kernel.wishRow(y);
    kernel.grantWishes();
    kernel.measureEntries(count);
  };
  const refine = ({ top, rows }: Band): void => {
    kernel.measure();
    if (!sliced && fitsOneBand(picture) && !KNOBS[15]) tune(0, rows);
    for (let y = 0; y < rows; y++) {
      if (sliced) {
        const colors = lineColors.subarray((top + y) * count, (top + y + 1) * count);
        entriesOf(kernel, count).set(colors);
        kernel.measureEntries(count);
        if (!KNOBS[15]) tune(y, y + 1);
        colors.set(entriesOf(kernel, count));
      }
      kernel.searchRow(y);
    }
  };
  if (sliced)
    loadRegisters(kernel, { ...registers, colors: registers.colors.with(0, 0) }, entriesOf(kernel, count).slice());

  const { indices, cost } = canvas.paint(task, (band) => {
    for (let y = 0; y < band.rows; y++) kernel.fillClearPixels(y);
    if (rounds) kernel.rememberSource();
    firstPass(band);
    if (!rounds) return 0;
    kernel.openBeam(paths, false);
    kernel.setMissWeight(missWeightOf(method), 0);
    for (let round = 0; round < rounds; round++) {
      band.progress((round + 1) / (rounds + 1));
      refine(band);
    }
    return kernel.measure();
  });
  const colors = (sliced ? lineColors : entriesOf(kernel, count)).slice(0, count);
  const chunky = {
    values: indices,
    depth: dataBits + 2,
    colors,
    ...(sliced && { colorChanges: changesIn(lineColors, count) }),
  };
  return { chunky, cost };
}

function changesIn(lineColors: Uint32Array, count: number): ColorChange[] {
  const changes: ColorChange[] = [];
  for (let at = count; at < lineColors.length; at++) {
    const color = lineColors[at];
    if (color !== lineColors[at - count]) changes.push({ line: Math.floor(at / count), register: at % count, color });
  }
  return changes;
}
