import type { Palette, Picture } from "../../../picture/picture.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { flattenToLevels } from "../../../quantize/flat-colors.ts";
import { attemptsFor, type Method, methodOf } from "../../../quantize/method.ts";
import { chooseRegisters, keepFlatColors, type Registers } from "../../../quantize/registers.ts";

import type { FitSettings } from "../../mode.ts";
import { readDisplay } from "../display.ts";
import type { AmigaRules } from "../options.ts";
import { HamPainter, type HamPlan } from "./ham-painter.ts";
import { weighByNeed } from "./ham-source.ts";
import { type Chunky, registersOf } from "./indexed.ts";

interface HamProblem {
  picture: Picture;
  rules: AmigaRules;
  sliceLines: HamPlan["sliceLines"];
  method: Method;
  seed: number;
}

/** Each line starts from register 0, but some readers start from black, so it is black unless the user chose it. */
function baseRegisters(rules: AmigaRules): Registers {
  return registersOf({ ...rules, registers: rules.registers.with(0, rules.registers[0] ?? 0) });
}

export const HAM_SEARCH = defineSearch("amiga-ham", (problem: HamProblem, task) => {
  const { rules, sliceLines, method, seed } = problem;
  const dataBits = rules.mode === "amiga-ham8" ? 6 : 4;
  const base = baseRegisters(rules);
  const picture = flattenToLevels(problem.picture, base.levels, method);
  // Between two lines the copper has time for fifteen 12-bit colours, but not for AGA's low nibbles as well.
  const registers: Registers = sliceLines ? { ...base, levels: 16 } : keepFlatColors([picture], base);
  const colors = sliceLines
    ? Uint32Array.from(registers.colors, (color) => color ?? 0)
    : chooseRegisters([picture], registers, { effort: method.effort, mixing: false, seed, weigh: weighByNeed }, task);
  return new HamPainter({ picture, dataBits, sliceLines, registers, colors, method }).paint(task);
});

export async function approximateHam(picture: Picture, rules: AmigaRules, settings: FitSettings): Promise<Chunky> {
  const method = methodOf(settings);
  const { interlaced } = readDisplay({ ...picture, chipset: rules.chipset, depth: 6 }, picture, settings.options);
  // An interlaced SHAM file has one palette for each pair of lines.
  const sliceLines: HamPlan["sliceLines"] = rules.mode === "amiga-sham" ? (interlaced ? 2 : 1) : undefined;
  const attempts = !sliceLines && rules.registers.includes(undefined) ? attemptsFor(picture, method) : 1;
  const problems = Array.from({ length: attempts }, (_, seed) => ({ picture, rules, sliceLines, method, seed }));
  return (await bestOf(HAM_SEARCH, problems, settings.task)).chunky;
}

export function chooseHamPalette(
  pictures: readonly Picture[],
  rules: AmigaRules,
  { effort, task }: FitSettings,
): Palette {
  return chooseRegisters(
    pictures,
    keepFlatColors(pictures, baseRegisters(rules)),
    { effort, mixing: false, weigh: weighByNeed },
    task,
  );
}
