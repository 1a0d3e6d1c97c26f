// Runs targets in a process of its own, so that a hang or a crash costs only one of them.
import { openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { makeCase, tryCase } from "./campaign.ts";
import { listTargets } from "./targets.ts";

export interface Order {
  id: string;
  seconds: number;
  firstCase: number;
  /** For the files that found something. */
  folder: string;
  /** The number of the case in hand is kept here, where it can be read during a hang. */
  pulse: string;
}

export interface Report {
  cases: number;
  accepted: number;
  cpuSeconds: number;
  finds: string[];
}

const SLOW_SECONDS = 2;
const WRITTEN_SEEDS = 16;

// The samples are made with the tests' builders, which are outside the type check.
const { SAMPLES } = await import(new URL("../../test/robustness/samples.ts", import.meta.url).href);

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function run({ id, seconds, firstCase, folder, pulse }: Order): Promise<Report> {
  const [target] = listTargets().filter((each) => each.id === id);
  const seeds = await target.seeds({ written: WRITTEN_SEEDS, samples: SAMPLES, corpus: process.env.RETROSHOT_CORPUS });
  const finds = new Map<string, string>();
  const [start, end, pulseFile] = [cpuSeconds(), Date.now() + 1000 * seconds, openSync(pulse, "w")];
  let [cases, accepted] = [0, 0];
  do {
    const number = firstCase + cases++;
    writeSync(pulseFile, String(number), 0);
    const input = makeCase(target, seeds, number);
    const before = cpuSeconds();
    const outcome = await tryCase(target, input);
    const taken = cpuSeconds() - before;
    const find = outcome.find ?? (taken > SLOW_SECONDS ? new Error(`it took ${Math.round(taken)} seconds`) : undefined);
    accepted += Number(outcome.accepted);
    const kind = find?.message.replace(/\d+/g, "").slice(0, 70) ?? "";
    if (!find || finds.has(kind)) continue;
    writeFileSync(join(folder, `${id.replace(":", "-")}.${number}`), input.bytes);
    const places = find.stack?.split("\n").filter((line) => /^ +at .*\/(src|devices|node_modules)\//.test(line)) ?? [];
    finds.set(kind, [`${id}, case ${number}: ${find.message}`, ...places.slice(0, 2)].join("\n"));
  } while (Date.now() < end);
  return { cases, accepted, cpuSeconds: cpuSeconds() - start, finds: [...finds.values()] };
}

process.on("message", async (order: Order) => process.send?.(await run(order)));
