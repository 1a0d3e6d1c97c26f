import type { Job } from "../core/task.ts";
import { JOBS } from "../modes/jobs.ts";
import type { JobRequest } from "./threads.ts";

export default function runJob({ name, input }: JobRequest): unknown {
  const job = (JOBS as readonly Job<unknown, unknown>[]).find((candidate) => candidate.name === name);
  if (!job) throw new Error(`the job "${name}" is not listed in JOBS`);
  return job.run(input);
}
