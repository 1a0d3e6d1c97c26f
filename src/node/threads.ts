import { existsSync } from "node:fs";
import type Tinypool from "tinypool";
import type { Job, JobRunner } from "../core/task.ts";

/** The build puts the worker beside the chunk that holds this code. */
const workerFile = (): URL => new URL("./job-worker.js", import.meta.url);
const IDLE_MILLISECONDS = 200;

export interface JobRequest {
  name: string;
  input: unknown;
}

export interface Threads {
  runJobs: JobRunner;
  close(): Promise<void>;
}

/** Worker threads for a search's jobs. None starts until there is work for more than one. */
export function openThreads(threads?: number): Threads {
  let pool: Promise<Tinypool> | undefined;
  const start = async (most: number): Promise<Tinypool> => {
    const { default: Pool } = await import("tinypool");
    return new Pool({
      filename: workerFile().href,
      minThreads: most,
      maxThreads: most,
      idleTimeout: IDLE_MILLISECONDS,
    });
  };
  return {
    async runJobs<Input, Output>(job: Job<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
      const most = threads ?? (await import("node:os")).availableParallelism();
      if (most < 2 || inputs.length < 2 || !existsSync(workerFile())) return inputs.map((input) => job.run(input));
      pool ??= start(most);
      const workers = await pool;
      return Promise.all(inputs.map((input) => workers.run({ name: job.name, input } satisfies JobRequest)));
    },
    close: async () => (await pool)?.destroy(),
  };
}
