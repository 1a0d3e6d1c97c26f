import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { convert } from "../src/index.ts";
import { type RgbaPicture, rgbaPicture } from "../src/picture/picture.ts";
import type { Effort } from "../src/quantize/settings.ts";
import { type Command, execute, installRetropixels, SYSTEM_PEERS } from "./photo/peers.ts";
import { meanScore, score } from "./photo/score.ts";
import { FAST_TIME, PHOTOS, TARGETS, type Target } from "./photo/targets.ts";

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
const TIMED_PHOTO = "kodak23";
const RUNS = Number(process.env.RUNS ?? 5);

interface Contender {
  name: string;
  target: Target;
  /** The most that its share of retropixels' time should be. */
  limit?: number;
  command: Command;
  /** A PNG of what the device shows. */
  show(source: string): Promise<Uint8Array>;
}

const pathOf = (photo: string, { source }: Target): string =>
  join(process.env.RETROSHOT_CORPUS ?? "../shared/corpus", "../quality/photos", `${photo}.${source}.png`);

/** Quality over six photos, and the whole process's time on one. `EFFORTS=fast,normal,best` chooses the efforts. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-bench-"));
  try {
    const contenders = listContenders(folder);
    const times = medianTimes(contenders.map(({ command }) => command));
    const yardstick = times[contenders.findIndex(({ name }) => name === "retropixels")];
    console.log("| mode | converter | tone | pixel | time | against retropixels | at most |");
    console.log("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (const [i, contender] of contenders.entries()) {
      const { name, target, limit } = contender;
      const cells = [`\`${target.mode}\``, name, ...(await qualityOf(contender)), `${times[i].toFixed(0)} ms`];
      console.log(`| ${[...cells, (times[i] / yardstick).toFixed(2), limit?.toFixed(2) ?? ""].join(" | ")} |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function listContenders(folder: string): Contender[] {
  const peers = [installRetropixels(), ...SYSTEM_PEERS];
  const efforts = (process.env.EFFORTS ?? "fast,normal").split(",") as Effort[];
  const shown = join(folder, "shown.png");
  return TARGETS.flatMap((target) => {
    const { mode, extension, time } = target;
    const [timed, output] = [pathOf(TIMED_PHOTO, target), join(folder, `output.${extension}`)];
    const ours = efforts.map(
      (effort): Contender => ({
        name: `retroshot, ${effort}`,
        target,
        limit: { fast: FAST_TIME, normal: time, best: undefined }[effort],
        command: [process.execPath, CLI, "convert", timed, output, "--mode", mode, "--effort", effort],
        show: async (source) => (await convert(readFileSync(source), { format: "png", mode, effort })).bytes,
      }),
    );
    const theirs = peers
      .filter((peer) => peer.mode === mode)
      .map(
        (peer): Contender => ({
          name: peer.name,
          target,
          command: peer.command(timed, output),
          async show(source) {
            peer.show(source, shown);
            return readFileSync(shown);
          },
        }),
      );
    return [...ours, ...theirs];
  });
}

/** The commands take turns, so that a busy moment slows them all alike. */
function medianTimes(commands: readonly Command[]): number[] {
  const laps = Array.from({ length: RUNS }, () =>
    commands.map((command) => {
      const start = performance.now();
      execute(command);
      return performance.now() - start;
    }),
  );
  return commands.map((_, i) => laps.map((lap) => lap[i]).sort((a, b) => a - b)[RUNS >> 1]);
}

async function qualityOf({ target, show }: Contender): Promise<string[]> {
  const scores = [];
  for (const photo of PHOTOS) {
    const source = pathOf(photo, target);
    scores.push(score(readPng(readFileSync(source)), readPng(await show(source))));
  }
  const { tone, pixel } = meanScore(scores);
  return [tone.toFixed(2), pixel.toFixed(2)];
}

function readPng(bytes: Uint8Array): RgbaPicture {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  return rgbaPicture(width, height, data);
}
