import { type ErrorCode, type ErrorDetails, messageOf, RetroshotError } from "../core/errors.ts";
import { CONVERT_OPTIONS } from "../pipeline/options.ts";
import { SCRIPT_OPTIONS } from "../script/options.ts";

/** An error as plain data, since one loses its fields on the way from a thread. */
export interface Failure extends Omit<ErrorDetails, "cause"> {
  code: ErrorCode;
  problem: string;
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof RetroshotError)) {
    return { code: "unsupported", problem: `${messageOf(error)} (an internal error)` };
  }
  const { code, problem, file, place, remedy } = error;
  return { code, problem, file, place, remedy: remedy && inManifestTerms(remedy) };
}

/** "leave out --exact" becomes 'leave out "exact"'. Commands, which are in backquotes, stay as they are. */
function inManifestTerms(remedy: string): string {
  return remedy.replace(/`[^`]*`|--([a-z-]+)/g, (found, flag = "") => {
    const key = flag.replace(/-(.)/g, (_: string, letter: string) => letter.toUpperCase());
    return key in CONVERT_OPTIONS || key in SCRIPT_OPTIONS ? `"${key}"` : found;
  });
}
