import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../src/index.ts";
import { render } from "../src/modes/render.ts";
import { toRgba } from "../src/picture/pixels.ts";

/** Decodes the corpus's Amiga stills to RGBA, once and cold: here in one process, and with one ffmpeg each. */
export async function run(): Promise<void> {
  const folder = join(process.env.RETROSHOT_CORPUS ?? "../shared/corpus", "amiga");
  const stills = readdirSync(folder)
    .filter((name) => name.endsWith(".expected.png"))
    .map((name) => join(folder, name.replace(".expected.png", "")));

  const ours = await milliseconds(async () => {
    for (const path of stills) toRgba(render((await decode(readFileSync(path))).frames[0].content));
  });
  const theirs = await milliseconds(async () => {
    for (const path of stills) {
      execFileSync("ffmpeg", ["-v", "quiet", "-i", path, "-f", "rawvideo", "-pix_fmt", "rgba", "-"], {
        stdio: "ignore",
      });
    }
  });

  console.log(`| ${stills.length} Amiga stills to RGBA | time | against ffmpeg |`);
  console.log("| --- | ---: | ---: |");
  console.log(`| retroshot, in one process | ${ours.toFixed(0)} ms | ${(ours / theirs).toFixed(2)} |`);
  console.log(`| ffmpeg, run on each | ${theirs.toFixed(0)} ms | 1.00 |`);
}

async function milliseconds(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
