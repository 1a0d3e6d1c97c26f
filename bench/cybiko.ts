import { existsSync, readFileSync } from "node:fs";
import { MAME, runInMame } from "../scripts/cybiko/mame.ts";
import type * as Library from "../src/index.ts";

const WARM_UP_FRAMES = 60;
const FRAMES = 1200;
const EMULATED_SECONDS = FRAMES / 60;

/** Runs the built library, on a program that never rests. */
export async function run(): Promise<void> {
  const { launch }: typeof Library = await import(new URL("../dist/index.js", import.meta.url).href);
  const image = readFileSync(new URL("../fixtures/cybiko/chips.boot", import.meta.url));
  const { machine } = await launch(image);
  const secondsFor = (frames: number): number => {
    const before = process.cpuUsage();
    for (let i = 0; i < frames; i++) {
      const stop = machine.runFrame();
      if (stop.reason !== "frame") throw new Error(`the program stopped: ${JSON.stringify(stop)}`);
      machine.framebuffer();
    }
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  };
  secondsFor(WARM_UP_FRAMES);
  const results = new Map([["retroshot", secondsFor(FRAMES)]]);
  if (existsSync(MAME)) results.set("MAME", runInMame(image, FRAMES).seconds);

  console.log(`| Cybiko, ${FRAMES} busy frames | CPU seconds | times real time |\n| --- | --- | --- |`);
  for (const [name, seconds] of results) {
    console.log(`| ${name} | ${seconds.toFixed(2)} | ${(EMULATED_SECONDS / seconds).toFixed(1)} |`);
  }
}
