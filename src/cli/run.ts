import { CommanderError } from "commander";
import { createProgram } from "./program.ts";
import { EXIT_USAGE, fail, reportError } from "./terminal.ts";

/** Runs one command line. It never throws: the outcome is what it prints, and the exit status. */
export async function runCommand(args: readonly string[]): Promise<void> {
  try {
    await createProgram(args[0]).parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportError(error);
    else if (error.exitCode !== 0) fail(EXIT_USAGE);
  }
}
