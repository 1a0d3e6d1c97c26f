/**
 * What went wrong:
 * - `usage`: an option or argument is wrong, or asks for what the format or mode cannot do.
 * - `bad-input`: a file is damaged, or is not what it was read as.
 * - `unsupported`: a file is sound, but uses something that retroshot does not have.
 * - `limit`: the work would pass one of the adjustable limits.
 * - `lossy`: an exact result was asked for and something would be lost.
 * - `verify`: written data did not read back as the same picture.
 * - `machine`: a running program jammed, or called firmware that is not there.
 * - `timeout`: a running program did not reach its stop condition.
 * - `io`: the file system refused.
 * - `aborted`: the caller's signal fired.
 */
export type ErrorCode =
  "usage" | "bad-input" | "unsupported" | "limit" | "lossy" | "verify" | "machine" | "timeout" | "io" | "aborted";

export interface ErrorDetails {
  file?: string;
  /** Where in the file: "offset 120", "cell 3,7", "line 12". */
  place?: string;
  /** What the user can do about it. */
  remedy?: string;
  cause?: unknown;
}

/** The only error that retroshot throws on purpose. Its message is one line: file, place, problem, remedy. */
export class RetroshotError extends Error {
  override readonly name = "RetroshotError";
  readonly code: ErrorCode;
  readonly problem: string;
  readonly file?: string;
  readonly place?: string;
  readonly remedy?: string;

  constructor(code: ErrorCode, problem: string, { file, place, remedy, cause }: ErrorDetails = {}) {
    const line = [file, place, problem].filter(Boolean).join(": ");
    super(remedy ? `${line}; ${remedy}` : line, cause === undefined ? undefined : { cause });
    this.code = code;
    this.problem = problem;
    this.file = file;
    this.place = place;
    this.remedy = remedy;
  }
}

export function badInput(problem: string, details?: ErrorDetails): RetroshotError {
  return new RetroshotError("bad-input", problem, details);
}

export function unsupported(problem: string, details?: ErrorDetails): RetroshotError {
  return new RetroshotError("unsupported", problem, details);
}

export function usage(problem: string, details?: ErrorDetails): RetroshotError {
  return new RetroshotError("usage", problem, details);
}

/** Adds the file's name to one of our errors that lacks it. Low layers see bytes only and cannot. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof RetroshotError) || error.file || !file) return error;
  const { code, problem, place, remedy, cause } = error;
  return new RetroshotError(code, problem, { file, place, remedy, cause });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
