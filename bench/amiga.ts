import { readFileSync } from "node:fs";
import type { Machine } from "../devices/machine.ts";
import { gunzip } from "../src/binary/zlib.ts";
import { amigaPrograms } from "../src/capture/amiga/index.ts";
import { startTask } from "../src/core/task.ts";

const WARM_UP_FRAMES = 100;
const FRAMES = 500;

const CASES = [
  { file: "busy.exe", model: "a500", what: "5 scrolling planes, copper, 8 sprites, blitter and 68000 all busy" },
  { file: "programs/hires.adz", model: "a500", what: "hires bands, a still screen" },
  { file: "programs/aga.adz", model: "a1200", what: "AGA bands, a still screen" },
];

async function start(file: string, model: string): Promise<Machine> {
  const task = startTask();
  const stored = readFileSync(new URL(`../fixtures/amiga/${file}`, import.meta.url));
  const bytes = file.endsWith(".adz") ? gunzip(stored, task.limits) : stored;
  const [program] = amigaPrograms.filter(({ sniff }) => sniff(bytes) === "certain");
  return program.load(bytes, { model, options: {}, task });
}

function runFrames(machine: Machine, frames: number): void {
  for (let i = 0; i < frames; i++) {
    const stop = machine.runFrame();
    if (stop.reason !== "frame") throw new Error(`the program stopped: ${JSON.stringify(stop)}`);
  }
}

export async function run(): Promise<void> {
  console.log(`| Amiga, ${FRAMES} frames | model | CPU seconds | times real time |\n| --- | --- | --- | --- |`);
  for (const { file, model, what } of CASES) {
    const machine = await start(file, model);
    runFrames(machine, WARM_UP_FRAMES);
    const before = process.cpuUsage();
    runFrames(machine, FRAMES);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    console.log(
      `| ${what} | ${model} | ${seconds.toFixed(2)} | ${(FRAMES / machine.frameRate / seconds).toFixed(1)} |`,
    );
  }
}
