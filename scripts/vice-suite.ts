// Runs VICE's test programs, from a checkout of its testprogs folder, and counts the passes in each group.
//
//   npx tsx scripts/vice-suite.ts FOLDER [--roms DIR] [--model pal|ntsc] [--kind screenshot|exitcode] [--only VICII/]

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PNG } from "pngjs";
import { PEPTO } from "../devices/c64/colors.ts";
import type { Machine } from "../devices/machine.ts";
import { prgProgram } from "../src/capture/c64/index.ts";
import type { Folder } from "../src/capture/program.ts";
import { startTask } from "../src/core/task.ts";

interface Test {
  group: string;
  program: string;
  kind: string;
  cycles: number;
  /** `expect:error` and `expect:timeout` turn a test round. */
  expected: string;
}

/** Options that ask for a chip or an add-on that this machine does not have. */
const OTHER_HARDWARE = /^(vicii-(new|ntscold|drean)|cia-new|sid-new|reu|geo|plus|mount|extfuncram|isepic|ramcart|dqbb)/;
const CYCLES_PER_FRAME = 17_095;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    roms: { type: "string" },
    model: { type: "string", default: "pal" },
    kind: { type: "string", default: "screenshot" },
    only: { type: "string", default: "^VICII/" },
  },
});
const [root] = positionals;

function folderAt(path: string): Folder {
  return { list: () => readdirSync(path), read: (name) => readFileSync(join(path, name)) };
}

function listTests(): Test[] {
  const tests = new Map<string, Test>();
  for (const line of readFileSync(join(root, "testbench/c64-testlist.in"), "latin1").split(/\r?\n/)) {
    const [folder, program, kind, cycles, ...flags] = line.split(",");
    if (!line.startsWith("../") || kind !== options.kind || flags.some((flag) => OTHER_HARDWARE.test(flag))) continue;
    const standard = flags.find((flag) => flag === "vicii-pal" || flag === "vicii-ntsc") ?? "vicii-pal";
    const group = folder.slice(3).replace(/\/$/, "");
    const expected = flags.find((flag) => flag.startsWith("expect:"))?.slice(7) ?? "ok";
    if (standard === `vicii-${options.model}` && new RegExp(options.only).test(`${group}/${program}`)) {
      tests.set(`${group}/${program}`, { group, program, kind, cycles: Number(cycles), expected });
    }
  }
  return [...tests.values()];
}

function differingPixels(machine: Machine, path: string): number {
  const frame = machine.framebuffer(true);
  const { width, height, data } = PNG.sync.read(readFileSync(path));
  if (frame.kind !== "indexed" || frame.width !== width || frame.height !== height) return width * height;
  return frame.indices.filter((color, i) => PEPTO[color] !== data.readUIntBE(i * 4, 3)).length;
}

function referenceFor({ group, program }: Test): string {
  const [plain, ntsc] = ["", "-ntsc"].map((suffix) => join(root, group, "references", `${program}${suffix}.png`));
  return options.model === "ntsc" && existsSync(ntsc) ? ntsc : plain;
}

/** What went wrong, or undefined if it passed. */
async function runTest(test: Test): Promise<string | undefined> {
  const machine = await prgProgram.load(readFileSync(join(root, test.group, test.program)), {
    model: options.model,
    roms: options.roms ? folderAt(options.roms) : undefined,
    files: folderAt(join(root, test.group)),
    options: {},
    task: startTask(),
  });
  let stop = machine.runFrame();
  while (stop.reason === "frame" && machine.frame * CYCLES_PER_FRAME < test.cycles) stop = machine.runFrame();
  if (stop.reason === "fault") return test.expected === "timeout" ? undefined : stop.problem;
  if (test.kind === "screenshot") {
    const wrong = differingPixels(machine, referenceFor(test));
    return wrong ? `${wrong} pixels differ` : undefined;
  }
  const outcome = stop.reason !== "exit" ? "timeout" : stop.status === 0 ? "ok" : "error";
  return outcome === test.expected ? undefined : outcome;
}

if (!root) throw new Error("name the folder of VICE's test programs");
const groups = new Map<string, boolean[]>();
for (const test of listTests()) {
  const problem = await runTest(test).catch(String);
  if (problem) console.error(`${test.group}/${test.program}: ${problem}`);
  groups.set(test.group, [...(groups.get(test.group) ?? []), !problem]);
}
console.log("| group | passed | of |\n| --- | --- | --- |");
for (const [name, results] of [...groups, ["all", [...groups.values()].flat()] as const]) {
  console.log(`| ${name} | ${results.filter(Boolean).length} | ${results.length} |`);
}
