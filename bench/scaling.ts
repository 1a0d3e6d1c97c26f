import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BOMBS } from "../scripts/fuzz/bombs.ts";
import { type ConvertOptions, convert, decode, type IndexedPicture, render } from "../src/index.ts";
import { type CommandRun, runCommand } from "./command.ts";

const USUAL_FRAMES = 50;

const seconds = ({ cpuTime }: CommandRun): string => `${(cpuTime / 1000).toFixed(2)} s`;

/** Runs the built command on ever larger work, and on small files that claim too much. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
  try {
    showRefusals(folder);
    await showGrowth(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function showRefusals(folder: string): void {
  console.log("| refused | bytes | CPU time | peak memory |\n| --- | ---: | ---: | ---: |");
  for (const { name, claim, refusal, make } of BOMBS) {
    const [path, bytes] = [join(folder, name), make()];
    writeFileSync(path, bytes);
    const used = runCommand(["verify", path]);
    if (!used.stderr.includes(refusal)) throw new Error(`${name} with ${claim} was not refused: ${used.stderr}`);
    console.log(`| ${name.slice(1)}: ${claim} | ${bytes.length} | ${seconds(used)} | ${used.megabytes} MB |`);
  }
}

async function showGrowth(folder: string): Promise<void> {
  const painting = await decode(readFileSync("fixtures/art/sunset.png"));
  const save = async (name: string, ...[input, options]: Parameters<typeof convert>): Promise<string> => {
    writeFileSync(join(folder, name), (await convert(input, { ...options, output: name })).bytes);
    return name;
  };
  const still = (size: string, extension: string, set?: ConvertOptions["set"]): Promise<string> =>
    save(`${size}.${extension}`, painting, { size, fit: "stretch", resample: "smooth", set });
  const measure = (input: string, output: string): CommandRun => {
    const used = runCommand(["convert", join(folder, input), join(folder, output)]);
    if (used.status !== 0) throw new Error(used.stderr);
    return used;
  };
  const compare = (work: string, inputs: string[], output: string): void => {
    const [usual, tenfold] = inputs.map((input) => measure(input, output));
    const ratios = [tenfold.cpuTime / usual.cpuTime, tenfold.megabytes / usual.megabytes];
    const cells = [usual, tenfold].map((used) => `${seconds(used)}, ${used.megabytes} MB`);
    console.log(`| ${work} | ${[...cells, ...ratios.map((ratio) => `${ratio.toFixed(1)}x`)].join(" | ")} |`);
  };

  console.log("\n| work | CPU time, peak memory | at ten times the work | time | memory |");
  console.log("| --- | ---: | ---: | ---: | ---: |");
  for (const [extension, set] of [["png", { level: 1 }], ["jpg"]] as const) {
    const photos = [await still("1900x1263", extension, set), await still("6000x4000", extension, set)];
    compare(`2.4 megapixels, ${extension.toUpperCase()} to Koala`, photos, "out.kla");
  }
  compare("320x256, PNG to ILBM", [await still("320x256", "png"), await still("1012x810", "png")], "out.iff");

  const screen = render((await convert(painting, { output: "a.iff", size: "320x200" })).document) as IndexedPicture;
  const films = [];
  for (const length of [USUAL_FRAMES, 10 * USUAL_FRAMES]) {
    const frames = Array.from({ length }, (_, i) => ({ content: withBar(screen, i), duration: 40 }));
    films.push(await save(`${length}.gif`, { frames }, {}));
  }
  compare(`${USUAL_FRAMES} frames, GIF to ANIM`, films, "out.anim");
  compare(`${USUAL_FRAMES} frames, GIF to APNG`, films, "out.apng");
}

/** A bar that moves down a line each frame. */
function withBar(picture: IndexedPicture, frame: number): IndexedPicture {
  const top = (frame % picture.height) * picture.width;
  return { ...picture, indices: picture.indices.slice().fill(frame % 16, top, top + 8 * picture.width) };
}
