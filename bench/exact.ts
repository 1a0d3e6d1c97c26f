import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convert, render, toRgba } from "../src/index.ts";

const RUNS = 41;

/** Times the built command on full-screen C64 art that fits as it is, against a Node that does nothing. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
  const at = (name: string): string => join(folder, name);
  try {
    const art = render((await convert(readFileSync("fixtures/art/sunset.png"), { output: "a.kla" })).document);
    const rgba = await convert(toRgba(art), { format: "png", set: { colorType: "rgba" } });
    writeFileSync(at("indexed.png"), (await convert(art, { format: "png" })).bytes);
    writeFileSync(at("rgba.png"), rgba.bytes);
    writeFileSync(at("empty.cjs"), "");
    const toKoala = (name: string): string[] => ["dist/cli.cjs", "convert", at(name), at("out.kla"), "--exact"];
    const [idle, ...times] = medians([[at("empty.cjs")], toKoala("indexed.png"), toKoala("rgba.png")]);
    console.log(`| exact 320x200 art to Koala | whole process | beyond Node's start (${idle.toFixed(0)} ms) |`);
    console.log("| --- | ---: | ---: |");
    for (const [i, what] of ["indexed PNG", "RGBA PNG"].entries()) {
      console.log(`| ${what} | ${times[i].toFixed(0)} ms | ${(times[i] - idle).toFixed(0)} ms |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The commands take turns, so that a change of load touches them all alike. */
function medians(commands: readonly string[][]): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < RUNS; round++) {
    for (const [i, args] of commands.entries()) {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      times[i].push(performance.now() - start);
    }
  }
  return times.map((list) => list.sort((a, b) => a - b)[RUNS >> 1]);
}
