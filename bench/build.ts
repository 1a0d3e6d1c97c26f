import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convert, type IndexedPicture, render } from "../src/index.ts";
import { runCommand } from "./command.ts";

const ASSETS = 1000;
const MANIFEST = {
  outDir: "out",
  assets: [{ input: "art/*.png", output: "{name}.kla", mode: "c64-multicolor", exact: true }],
};

/** Runs the built command on exact full-screen C64 pictures, Node's start included. */
export async function run(): Promise<void> {
  const screens = await makeScreens();
  console.log("| `retroshot build`, PNG to Koala | time | an asset | CPU an asset | peak memory |");
  console.log("| --- | ---: | ---: | ---: | ---: |");
  for (const assets of [ASSETS, 10 * ASSETS]) {
    const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
    try {
      mkdirSync(join(folder, "art"));
      writeFileSync(join(folder, "retroshot.json"), JSON.stringify(MANIFEST));
      for (let i = 0; i < assets; i++) writeFileSync(join(folder, `art/${i}.png`), screens[i % screens.length]);
      if (assets === ASSETS) {
        measure("on one thread", assets, [folder, "--threads", "1", "--out-dir", join(folder, "alone")]);
      }
      measure("from nothing", assets, [folder]);
      measure("unchanged", assets, [folder]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

/** A dithered painting, scrolled round by each number of cells, so that no two are alike. */
async function makeScreens(): Promise<Uint8Array[]> {
  const { document } = await convert(readFileSync("fixtures/art/sunset.png"), { output: "sunset.kla" });
  const painting = render(document) as IndexedPicture;
  const { width, height, indices } = painting;
  const screens: Uint8Array[] = [];
  for (let cell = 0; cell < ASSETS; cell++) {
    const [across, down] = [(cell * 8) % width, Math.floor((cell * 8) / width) * 8];
    const scrolled = new Uint8Array(indices.length);
    for (let y = 0; y < height; y++) {
      const row = indices.subarray(((y + down) % height) * width).subarray(0, width);
      scrolled.set(row.subarray(across), y * width);
      scrolled.set(row.subarray(0, across), (y + 1) * width - across);
    }
    screens.push((await convert({ ...painting, indices: scrolled }, { format: "png" })).bytes);
  }
  return screens;
}

function measure(what: string, assets: number, args: readonly string[]): void {
  const { status, stderr, time, cpuTime, megabytes } = runCommand(["build", "--quiet", ...args]);
  if (status !== 0) throw new Error(stderr);
  const each = [time, cpuTime].map((total) => `${(total / assets).toFixed(2)} ms`);
  const cells = [`${(time / 1000).toFixed(2)} s`, ...each, `${megabytes} MB`];
  console.log(`| ${assets} screens, ${what} | ${cells.join(" | ")} |`);
}
