// Fuzzes parsers and loaders: tsx scripts/fuzz/main.ts [--seconds 60] [--from CASE] [--out FOLDER] [PATTERN]
import { type ChildProcess, fork } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { listTargets } from "./targets.ts";
import type { Order, Report } from "./worker.ts";

const HANG_SECONDS = 45;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    from: { type: "string", default: "0" },
    out: { type: "string", default: join(tmpdir(), "retroshot-fuzz") },
  },
});

let worker: ChildProcess | undefined;

function fuzz(order: Order): Promise<Report> {
  worker ??= fork(new URL("worker.ts", import.meta.url));
  const child = worker;
  writeFileSync(order.pulse, String(order.firstCase));
  return new Promise((resolve) => {
    const watchdog = setInterval(() => {
      if (Date.now() - statSync(order.pulse).mtimeMs > 1000 * HANG_SECONDS) child.kill("SIGKILL");
    }, 1000);
    const finish = (report: Report): void => {
      clearInterval(watchdog);
      child.removeAllListeners();
      resolve(report);
    };
    child.once("message", finish).once("exit", () => {
      worker = undefined;
      const last = Number(readFileSync(order.pulse, "utf8"));
      const finds = [`${order.id}, case ${last}: it ${child.killed ? "hangs" : "crashes"}`];
      finish({ cases: last - order.firstCase + 1, accepted: Number.NaN, cpuSeconds: Number.NaN, finds });
    });
    child.send(order);
  });
}

const folder = values.out;
const pulse = join(folder, `pulse.${process.pid}`);
mkdirSync(folder, { recursive: true });
console.log("| target | CPU seconds | cases | read | finds |\n| --- | ---: | ---: | ---: | ---: |");
for (const { id } of listTargets().filter(({ id }) => new RegExp(positionals[0] ?? "").test(id))) {
  const report = await fuzz({ id, seconds: Number(values.seconds), firstCase: Number(values.from), folder, pulse });
  console.log(
    `| ${id} | ${report.cpuSeconds.toFixed(1)} | ${report.cases} | ${report.accepted} | ${report.finds.length} |`,
  );
  for (const find of report.finds) console.error(find);
  if (report.finds.length > 0) process.exitCode = 1;
}
worker?.disconnect();
rmSync(pulse, { force: true });
