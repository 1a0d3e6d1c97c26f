import { RetroshotError } from "./errors.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";

export interface Notice {
  /** `loss`: the result lacks something of the source. `warning`: the input is odd. `note`: a choice was made. */
  kind: "loss" | "warning" | "note";
  message: string;
  file?: string;
}

/** A pure function of cloneable data, which another thread can find by its name. */
export interface Job<Input, Output> {
  name: string;
  run(input: Input): Output;
}

/** Runs a job once for each input, perhaps on other threads, and gives the outputs in order. */
export type JobRunner = <Input, Output>(job: Job<Input, Output>, inputs: readonly Input[]) => Promise<Output[]>;

/** What every long-running call accepts. */
export interface TaskOptions {
  /** The input's file name: it breaks ties between formats and appears in messages. */
  name?: string;
  /** Makes any loss an error. */
  exact?: boolean;
  limits?: Partial<Limits>;
  signal?: AbortSignal;
  onNotice?(notice: Notice): void;
  onProgress?(stage: string, fraction: number): void;
  runJobs?: JobRunner;
}

/** The running side of {@link TaskOptions}, handed down to formats and modes. */
export interface Task {
  readonly name: string | undefined;
  readonly exact: boolean;
  readonly limits: Limits;
  readonly notices: readonly Notice[];
  note(message: string): void;
  warn(message: string): void;
  /** Reports that the result will lack something, or throws if it must be exact. */
  lose(message: string, remedy?: string): void;
  /** Reports progress from 0 to 1, and throws once the caller has aborted. */
  progress(stage: string, fraction: number): void;
  runJobs: JobRunner;
}

const runHere: JobRunner = async (job, inputs) => inputs.map((input) => job.run(input));

export function startTask(options: TaskOptions = {}): Task {
  const { name, exact = false, signal, onNotice, onProgress, runJobs = runHere } = options;
  const notices: Notice[] = [];
  const seen = new Set<string>();
  // Every frame of an animation tends to raise the same notice.
  const add = (kind: Notice["kind"], message: string): void => {
    if (seen.has(message)) return;
    seen.add(message);
    const notice: Notice = name === undefined ? { kind, message } : { kind, message, file: name };
    notices.push(notice);
    onNotice?.(notice);
  };
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  return {
    name,
    exact,
    limits: { ...DEFAULT_LIMITS, ...Object.fromEntries(given) },
    notices,
    note: (message) => add("note", message),
    warn: (message) => add("warning", message),
    lose(message, remedy = "leave out --exact to allow it") {
      if (exact) throw new RetroshotError("lossy", `not exact: ${message}`, { file: name, remedy });
      add("loss", message);
    },
    progress(stage, fraction) {
      if (signal?.aborted) throw new RetroshotError("aborted", "cancelled", { file: name, cause: signal.reason });
      onProgress?.(stage, fraction);
    },
    runJobs,
  };
}
