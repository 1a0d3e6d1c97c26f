import { RetroshotError } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import { baseName, type OutputFile } from "../pipeline/outputs.ts";
import { type Cache, cacheKey } from "./cache.ts";
import { type Claimant, Claims, outputMember } from "./claims.ts";
import { digest } from "./digest.ts";
import type { Disk } from "./disk.ts";
import type { Entry, Job, Surroundings } from "./job.ts";
import { sourcesOf } from "./load.ts";
import type { Made } from "./make.ts";
import { locate } from "./paths.ts";
import type { Outcome } from "./result.ts";
import { makeAll, type ScheduleOptions } from "./schedule.ts";

export interface BuilderContext extends Pick<ScheduleOptions, "threads" | "signal"> {
  surroundings: Surroundings;
  cache: Cache;
  disk: Disk;
  task: Task;
  check: boolean;
  onOutcome(outcome: Outcome): void;
}

/** A job whose changed files wait to be written. */
interface Pending {
  job: Job;
  entry: Entry;
  files: OutputFile[];
}

/** Brings jobs' files up to date. Only this thread writes, and in the jobs' order, so threads cannot change a result. */
export class Builder {
  private readonly context: BuilderContext;
  private readonly root: string;
  private readonly claims: Claims;
  private readonly claimants = new Map<Job, Claimant>();
  /** An archive is written once, at the end. */
  private readonly packing: Pending[] = [];

  /** Throws if the names that are known beforehand clash. `reports` are the build's own files, by what they are. */
  constructor(
    jobs: readonly Job[],
    manifest: string,
    reports: Record<string, string | undefined>,
    context: BuilderContext,
  ) {
    this.context = context;
    this.root = context.surroundings.root;
    this.claims = new Claims(this.root);
    this.claims.protect(manifest);
    for (const { recipe } of jobs) for (const source of sourcesOf(recipe, this.root)) this.claims.protect(source);
    for (const [description, path] of Object.entries(reports)) if (path) this.claims.claim(path, { description });
    for (const job of jobs) {
      const { output, preview, options } = job.recipe;
      if (!options.split) this.claim(job, output);
      if (preview) this.claim(job, preview);
    }
  }

  async build(jobs: readonly Job[]): Promise<void> {
    const { surroundings, task, threads, signal } = this.context;
    const stale = jobs.filter((job, i) => {
      task.progress("comparing", i / jobs.length);
      return !this.takeFromCache(job);
    });
    const recipes = stale.map(({ recipe }) => recipe);
    let done = 0;
    const onProgress = (): void =>
      task.progress(`${done + 1} of ${stale.length} ${baseName(recipes[done].output)}`, done / stale.length);
    for await (const made of makeAll(recipes, surroundings, { threads, signal, onProgress })) {
      // A job that was cut short is no failure: reporting progress throws once the build is stopped.
      if (signal?.aborted) onProgress();
      this.guard(stale[done], () => this.accept(stale[done], made));
      if (++done < stale.length) onProgress();
    }
    this.pack();
  }

  private takeFromCache(job: Job): boolean {
    const { cache, disk, surroundings, onOutcome } = this.context;
    const entry = cache.get<Entry>(cacheKey(job.recipe));
    if (!entry || (surroundings.thumbnails && !entry.thumbnails) || !disk.matches(entry.reads)) return false;
    if (entry.files.some((file) => disk.digestOf(file.name) !== file.digest)) return false;
    this.guard(job, () => this.admit(job, entry) && onOutcome({ job, entry, status: "unchanged", cached: true }));
    return true;
  }

  private accept(job: Job, made: Made): void {
    if ("failure" in made) throw new RetroshotError(made.failure.code, made.failure.problem, made.failure);
    const { disk, check, onOutcome } = this.context;
    const described = made.files.map(({ name, bytes }) => ({ name, size: bytes.length, digest: digest(bytes) }));
    const entry = { ...made.summary, files: described };
    if (!this.admit(job, entry)) return;
    const files = made.files.filter(({ name }, i) => disk.digestOf(name) !== described[i].digest);
    const pending = { job, entry, files };
    if (files.length === 0) this.finish(pending);
    else if (check) onOutcome({ job, entry, status: "stale", changed: files.map(({ name }) => name) });
    else if (files.some(({ name }) => outputMember(locate(this.root, name)))) this.packing.push(pending);
    else this.write([pending]);
  }

  /** Claims a job's files, now that all are known, and holds it to its own budget. */
  private admit(job: Job, entry: Entry): boolean {
    for (const source of Object.keys(entry.reads)) this.claims.protect(source);
    for (const { name } of entry.files) this.claim(job, name);
    const budget = Math.min(...job.budgets.filter((size) => typeof size === "number"));
    if (entry.size <= budget) return true;
    const problem = `${entry.size} bytes is ${entry.size - budget} over its budget of ${budget}`;
    const error = new RetroshotError("limit", problem, { file: locate(this.root, job.recipe.output) });
    this.context.onOutcome({ job, entry, status: "over-budget", error });
    return false;
  }

  private claim(job: Job, output: string): void {
    const { input = `the palette "${job.sharedPalette}"` } = job.recipe;
    const claimant = this.claimants.get(job) ?? { description: `${input} (line ${job.line})` };
    this.claimants.set(job, claimant);
    this.claims.claim(output, claimant);
  }

  private pack(): void {
    try {
      this.write(this.packing);
    } catch {
      // One at a time, to find the members at fault and keep the others.
      for (const pending of this.packing) this.guard(pending.job, () => this.write([pending]));
    }
  }

  private write(batch: readonly Pending[]): void {
    this.context.disk.write(batch.flatMap(({ files }) => files));
    for (const pending of batch) this.finish(pending);
  }

  private finish({ job, entry, files }: Pending): void {
    this.context.cache.set(cacheKey(job.recipe), entry);
    const changed = files.map(({ name }) => name);
    this.context.onOutcome({ job, entry, status: changed.length > 0 ? "written" : "unchanged", changed });
  }

  private guard(job: Job, step: () => unknown): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof RetroshotError)) throw error;
      this.context.onOutcome({ job, status: "failed", error });
    }
  }
}
