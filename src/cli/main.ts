import { ioError } from "../node/io-error.ts";
import { runCommand } from "./run.ts";
import { reportError } from "./terminal.ts";

// A reader that has seen enough, such as head, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && stream === process.stdout) reportError(ioError("write", "standard output", error));
    process.exit();
  });
}

void runCommand(process.argv.slice(2));
