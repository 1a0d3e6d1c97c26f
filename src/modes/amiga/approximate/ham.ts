import type { Task } from "../../../core/task.ts";
import type { Palette, Picture } from "../../../picture/picture.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { flattenToLevels } from "../../../quantize/flat-colors.ts";
import { attemptsFor, type Method } from "../../../quantize/method.ts";
import { chooseRegisters, keepFlatColors, type Registers } from "../../../quantize/registers.ts";
import type { Effort } from "../../../quantize/settings.ts";
import type { AmigaRules } from "../options.ts";
import { HamPainter } from "./ham-painter.ts";
import { weighedByNeed } from "./ham-source.ts";
import { type Chunky, registersOf } from "./indexed.ts";

interface HamProblem {
  picture: Picture;
  rules: AmigaRules;
  method: Method;
  seed: number;
}

/** Each line starts from register 0, but some readers start from black, so it is black unless the user chose it. */
function baseRegisters(rules: AmigaRules): Registers {
  return registersOf({ ...rules, registers: rules.registers.with(0, rules.registers[0] ?? 0) });
}

export const HAM_SEARCH = defineSearch("amiga-ham", ({ picture: source, rules, method, seed }: HamProblem, task) => {
  const dataBits = rules.mode === "amiga-ham8" ? 6 : 4;
  const sliced = rules.mode === "amiga-sham";
  const picture = flattenToLevels(source, registersOf(rules).levels, method);
  const registers = sliced ? baseRegisters(rules) : keepFlatColors([picture], baseRegisters(rules));
  const colors = sliced
    ? Uint32Array.from(registers.colors, (color) => color ?? 0)
    : chooseRegisters(weighedByNeed([picture]), registers, method.effort, seed, task);
  return new HamPainter({ picture, dataBits, sliced, registers, colors, method }).paint(task);
});

export async function approximateHam(picture: Picture, rules: AmigaRules, method: Method, task: Task): Promise<Chunky> {
  const seeded = rules.mode !== "amiga-sham" && rules.registers.includes(undefined);
  const problems = Array.from({ length: seeded ? attemptsFor(picture, method) : 1 }, (_, seed) => ({
    picture,
    rules,
    method,
    seed,
  }));
  return (await bestOf(HAM_SEARCH, problems, task)).chunky;
}

export function chooseHamPalette(pictures: readonly Picture[], rules: AmigaRules, effort: Effort, task: Task): Palette {
  return chooseRegisters(weighedByNeed(pictures), keepFlatColors(pictures, baseRegisters(rules)), effort, 0, task);
}
