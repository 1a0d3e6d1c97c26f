import type { RetroshotError } from "../core/errors.ts";
import type { Notice } from "../core/task.ts";
import type { ModeId } from "../modes/screen.ts";
import type { Entry, Job } from "./job.ts";
import { locate } from "./paths.ts";

/**
 * - `written`: at least one of its files was written.
 * - `unchanged`: its files were right already.
 * - `stale`: a check found one of its files missing or different.
 * - `over-budget`, `failed`: nothing was written, and `error` says why.
 */
export type AssetStatus = "written" | "unchanged" | "stale" | "over-budget" | "failed";

/** One output of one input. Paths are from the working folder. */
export interface AssetResult {
  /** Absent for a shared palette. */
  input?: string;
  output: string;
  status: AssetStatus;
  /** The cache spared its conversion. */
  cached: boolean;
  /** Every file that it was made from. */
  sources: string[];
  /** All that it makes, with headers, sections, frames and the preview. `changed` ones were written, or are stale. */
  files: { name: string; bytes: number; changed: boolean }[];
  /** Bytes of data, as budgets count them. */
  size: number;
  format?: string;
  mode?: ModeId;
  notices: Notice[];
  error?: RetroshotError;
}

export interface BudgetResult {
  name: string;
  size: number;
  limit: number;
}

export interface BuildResult {
  /** No asset failed, was stale or broke a budget, and no shared budget is broken. */
  ok: boolean;
  /** In the manifest's order, after any that match no file. */
  assets: AssetResult[];
  budgets: BudgetResult[];
  /** The shared palettes, as #rrggbb. */
  palettes: Record<string, string[]>;
}

/** What became of a job. */
export interface Outcome {
  job: Job;
  status: AssetStatus;
  cached?: boolean;
  entry?: Entry;
  /** The names of the files that differed. */
  changed?: readonly string[];
  error?: RetroshotError;
}

export function assetResult(
  { job, status, cached = false, entry, changed = [], error }: Outcome,
  root: string,
): AssetResult {
  const input = job.recipe.input && locate(root, job.recipe.input);
  const output = locate(root, job.recipe.output);
  const { files = [], size = 0, format, mode, notices = [], reads = {} } = entry ?? {};
  const differing = new Set(changed);
  return {
    ...{ input, output, status, cached, size, format, mode, error },
    sources: Object.keys(reads).map((path) => locate(root, path)),
    files: files.map(({ name, size }) => ({ name: locate(root, name), bytes: size, changed: differing.has(name) })),
    notices: notices.map((notice) => ({ ...notice, file: input ?? output })),
  };
}
