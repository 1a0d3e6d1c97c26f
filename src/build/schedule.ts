// Which thread makes what.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type Tinypool from "tinypool";
import { listFormats } from "../formats/registry.ts";
import { openThreads } from "../node/threads.ts";
import { failureOf } from "./failure.ts";
import type { Recipe, Surroundings } from "./job.ts";
import { type Made, make } from "./make.ts";
import type { Request } from "./worker.ts";

/** The build puts the worker beside the chunk that holds this code. */
const WORKER = new URL("./build-worker.js", import.meta.url);
/** A thread loads and compiles all the code afresh, and takes about 30 MB. Together that counts as this long. */
const THREAD_COST_MILLISECONDS = 500;
/** The first jobs pay for loading and compiling, so they say little about the rest. */
const TRIAL_MILLISECONDS = 400;
/** Results wait in memory for their turn, so threads may get only so far ahead. */
const JOBS_AHEAD_FOR_A_THREAD = 16;
const YOUNG_HEAP_MEGABYTES = 8;

export interface ScheduleOptions {
  /** Exactly this many threads, in place of as many as pay. */
  threads?: number;
  signal?: AbortSignal;
  /** Called now and then during a job on this thread. */
  onProgress?(): void;
}

/** Makes recipes and gives the results in order. It starts on this thread, and goes to others once that would pay. */
export async function* makeAll(
  recipes: readonly Recipe[],
  surroundings: Surroundings,
  { threads, signal, onProgress }: ScheduleOptions,
): AsyncGenerator<Made> {
  const times: number[] = [];
  let spent = 0;
  let mayUsePool = existsSync(WORKER);
  const helpers = openThreads(threads);
  try {
    for (const [done, recipe] of recipes.entries()) {
      const left = recipes.length - done;
      const count = Math.min(left, threads ?? (spent < TRIAL_MILLISECONDS ? 1 : threadsWorthStarting(times, left)));
      if (mayUsePool && count > 1) {
        const pool = await startPool(count);
        if (pool) return yield* makeInPool(pool, count, recipes.slice(done), surroundings, signal);
        mayUsePool = false;
      }
      const start = performance.now();
      const made = await make(recipe, surroundings, { signal, onProgress, runJobs: helpers.runJobs });
      times.push(performance.now() - start);
      spent += times[done];
      yield made;
      // Lets a signal's handler run. The first wait may end before the event loop has looked for signals.
      await setImmediate();
      await setImmediate();
    }
  } finally {
    await helpers.close();
  }
}

function threadsWorthStarting(times: readonly number[], jobsLeft: number): number {
  const recent = times.slice(-Math.min(16, Math.ceil(times.length / 2)));
  const expected = (recent.reduce((total, time) => total + time) / recent.length) * jobsLeft;
  // The least of expected / n + n * cost.
  return Math.min(availableParallelism(), Math.floor(Math.sqrt(expected / THREAD_COST_MILLISECONDS)));
}

/** Undefined if the caller has registered formats, which only this thread knows. */
async function startPool(threads: number): Promise<Tinypool | undefined> {
  const { default: Pool } = await import("tinypool");
  const pool = new Pool({
    filename: WORKER.href,
    minThreads: threads,
    maxThreads: threads,
    // The second is at hand while the main thread writes.
    concurrentTasksPerWorker: 2,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
  const formats = await pool.run(undefined, { name: "countFormats" }).catch(() => undefined);
  if (formats === listFormats().length) return pool;
  await pool.destroy();
  return undefined;
}

async function* makeInPool(
  pool: Tinypool,
  threads: number,
  recipes: readonly Recipe[],
  surroundings: Surroundings,
  signal: AbortSignal | undefined,
): AsyncGenerator<Made> {
  const start = (recipe: Recipe): Promise<Made> =>
    pool.run({ recipe, surroundings } satisfies Request).catch((error) => ({ failure: failureOf(error) }));
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= pool.destroy();
    return closing;
  };
  signal?.addEventListener("abort", close);
  try {
    const ahead = threads * JOBS_AHEAD_FOR_A_THREAD;
    const running = recipes.slice(0, ahead).map(start);
    for (let next = ahead; running.length > 0; next++) {
      const made = await (running.shift() as Promise<Made>);
      if (next < recipes.length && !closing) running.push(start(recipes[next]));
      yield made;
    }
  } finally {
    signal?.removeEventListener("abort", close);
    await close();
  }
}
