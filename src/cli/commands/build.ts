import type { Command } from "commander";
import type { BuildOptions } from "../../build/build.ts";
import type { AssetResult, AssetStatus, BuildResult } from "../../build/result.ts";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs } from "../../core/options.ts";
import { count } from "../../core/text.ts";
import { addCommonFlags, addFlags, type CommonFlags, examples, taskOptions } from "../flags.ts";
import {
  clearProgress,
  EXIT_FAILED,
  EXIT_USAGE,
  fail,
  print,
  printError,
  printJson,
  printNotice,
  reportError,
} from "../terminal.ts";

interface Flags extends CommonFlags, Pick<BuildOptions, "check" | "force" | "outDir" | "depfile" | "contactSheet"> {
  watch?: boolean;
  threads?: number;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const STATUSES: readonly AssetStatus[] = ["written", "unchanged", "stale", "over-budget", "failed"];

const THREADS_FLAG = {
  threads: { type: "integer", min: 1, max: 256, description: "use this many threads, not as many as pay" },
} as const satisfies OptionSpecs;

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("bring the assets of a manifest up to date")
    .argument("[manifest]", "a JSON file, or the folder of a retroshot.json", "retroshot.json")
    .option("--watch", "build again whenever a source or the manifest changes")
    .option("--check", "write nothing, and fail if an output is missing or stale")
    .option("--force", "convert everything, whatever the cache says")
    .option("--out-dir <folder>", "write here, not to the manifest's outDir")
    .option("--depfile <file>", "write the dependencies for Make")
    .option("--contact-sheet <html>", "write a page of each source beside what the device shows");
  addCommonFlags(addFlags(command, "Options", THREADS_FLAG))
    .addHelpText(
      "after",
      '\nA manifest:\n  { "outDir": "build", "assets": [{ "input": "art/*.png", "output": "{name}.kla" }] }',
    )
    .addHelpText("after", examples("build", "build --watch --contact-sheet assets.html", "build game/c64.json --check"))
    .action(run);
}

async function run(manifest: string, flags: Flags): Promise<void> {
  if (flags.check && flags.watch) throw usage("--check and --watch cannot go together");
  const shown = new Set<string>();
  const onAsset = (asset: AssetResult): void => printAsset(asset, flags, shown);
  const onBuild = (result: BuildResult): void => {
    printResult(result, flags);
    shown.clear();
  };
  await interruptibly(async (signal) => {
    const options = { ...flags, ...taskOptions(flags), signal, onAsset };
    if (!flags.watch) return onBuild(await (await import("../../build/build.ts")).build(manifest, options));
    return (await import("../../build/watch.ts")).watch(manifest, { ...options, onBuild, onError: reportError });
  });
}

/** Holds Ctrl-C back until the work has stopped between two files, and then dies of it as a shell expects. */
async function interruptibly(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of SIGNALS) process.once(name, stop);
  // A closed pipe ends the process, and half a build must not pass for a whole one.
  const unfinished = (): void => fail(EXIT_USAGE);
  process.once("exit", unfinished);
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
    process.off("exit", unfinished);
  }
  if (!controller.signal.aborted) return;
  clearProgress();
  process.kill(process.pid, controller.signal.reason);
}

function printAsset({ status, cached, files, notices, error }: AssetResult, flags: Flags, shown: Set<string>): void {
  // The outputs of one input tend to have the same things to say.
  const isNew = (text: string): boolean => shown.size < shown.add(text).size;
  if (!flags.quiet && !cached && !flags.check) {
    for (const notice of notices) if (isNew(`${notice.file}: ${notice.message}`)) printNotice(notice);
  }
  if (error && status === "over-budget") printError(`retroshot: ${error.message}`);
  else if (error && isNew(error.message)) reportError(error);
  if (flags.json) return;
  for (const { name, bytes } of files.filter(({ changed }) => changed)) {
    if (status === "stale") print(`${name}: missing or out of date`);
    else if (!flags.quiet) print(`${name}: ${count(bytes, "byte")}`);
  }
}

function printResult(result: BuildResult, { json, quiet, watch }: Flags): void {
  const { ok, assets, budgets } = result;
  if (!ok) fail(EXIT_FAILED);
  for (const { name, size, limit } of budgets) {
    if (size > limit) printError(`retroshot: budget ${name}: ${size} bytes is ${size - limit} over its ${limit}`);
    else if (!json && !quiet) print(`budget ${name}: ${size} of ${limit} bytes`);
  }
  if (json) {
    const plain = assets.map(({ error, ...asset }) => ({
      ...asset,
      error: error && { code: error.code, message: error.message },
    }));
    // One line a build, for a reader that follows the watch.
    if (watch) print(JSON.stringify({ ...result, assets: plain }));
    else printJson({ ...result, assets: plain });
  } else if (!quiet) {
    const totals = STATUSES.map((status) => [assets.filter((asset) => asset.status === status).length, status]);
    const summary = totals.filter(([total]) => total).map((words) => words.join(" ").replace("-", " "));
    print(`${summary.join(", ") || "no assets"}${watch ? "; watching" : ""}`);
  }
}
