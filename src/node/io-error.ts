import { messageOf, RetroshotError } from "../core/errors.ts";

const PROBLEMS: Readonly<Record<string, [problem: string, remedy?: string]>> = {
  ENOENT: ["there is no such file or folder", "check the path"],
  ENOTDIR: ["a part of the path is not a folder"],
  EEXIST: ["a part of the path is not a folder"],
  EISDIR: ["it is a folder", "name a file"],
  EACCES: ["permission is denied", "check the permissions of the file and its folder"],
  EPERM: ["permission is denied", "check the permissions of the file and its folder"],
  EROFS: ["the disk is read-only", "write somewhere else"],
  ENOSPC: ["the disk is full", "free some space"],
  EDQUOT: ["the disk quota is used up", "free some space"],
  EFBIG: ["the file would be larger than is allowed"],
  ENAMETOOLONG: ["the name is too long"],
  ELOOP: ["its links go round in a circle"],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function ioError(verb: "read" | "write", file: string, cause: unknown): RetroshotError {
  const [problem, remedy] = PROBLEMS[errorCode(cause) ?? ""] ?? [messageOf(cause)];
  return new RetroshotError("io", `cannot ${verb}: ${problem}`, { file, remedy, cause });
}

/** Runs a file operation, turning the system's refusal into our own error. */
export function attempt<Result>(verb: "read" | "write", file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (cause) {
    if (cause instanceof RetroshotError) throw cause;
    throw ioError(verb, file, cause);
  }
}
