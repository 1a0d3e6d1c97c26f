import { spawnSync } from "node:child_process";

/** Makes the command print what it used, all threads together, as its last line. */
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())));`;

export interface CommandRun {
  status: number | null;
  stderr: string;
  /** Milliseconds, Node's start included. */
  time: number;
  cpuTime: number;
  /** The most memory that it held. */
  megabytes: number;
}

/** Runs the built command. */
export function runCommand(args: readonly string[]): CommandRun {
  const start = performance.now();
  const command = ["--import", REPORT_USAGE, "dist/cli.cjs", ...args];
  // A child's peak memory starts at its parent's size, so a small shell stands between.
  const { status, stdout, stderr } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", process.execPath, ...command], {
    encoding: "utf8",
  });
  const time = performance.now() - start;
  if (!stdout.includes("maxRSS")) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(
    stdout.slice(stdout.lastIndexOf("{")),
  );
  return { status, stderr, time, cpuTime: (userCPUTime + systemCPUTime) / 1000, megabytes: Math.round(maxRSS / 1024) };
}
