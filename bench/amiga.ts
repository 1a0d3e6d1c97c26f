import { readFileSync } from "node:fs";
import { LINE_CYCLES, PAL } from "../devices/amiga/chipset.ts";

type Library = typeof import("../src/index.ts");

const WARM_UP_FRAMES = 200;
const FRAMES = 1000;
const FRAME_RATE = PAL.colorClock / (PAL.lines * LINE_CYCLES);

const CASES = [
  { file: "busy.exe", model: "a500", what: "5 scrolling planes, copper, 8 sprites, blitter and 68000 all busy" },
  { file: "programs/hires.adz", model: "a500", what: "hires bands, a still screen" },
  { file: "programs/aga.adz", model: "a1200", what: "AGA bands, a still screen" },
];

export async function run(): Promise<void> {
  // The built library, since calls between unbundled modules are slower.
  const library: Library = await import(new URL("../dist/index.js", import.meta.url).href);
  console.log(`| Amiga, ${FRAMES} frames | model | CPU seconds | times real time |\n| --- | --- | --- | --- |`);
  for (const { file, model, what } of CASES) {
    const program = await library.launch(readFileSync(new URL(`../fixtures/amiga/${file}`, import.meta.url)), {
      model,
    });
    program.runFrames(WARM_UP_FRAMES);
    const before = process.cpuUsage();
    program.runFrames(FRAMES);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    console.log(`| ${what} | ${model} | ${seconds.toFixed(2)} | ${(FRAMES / FRAME_RATE / seconds).toFixed(1)} |`);
  }
}
