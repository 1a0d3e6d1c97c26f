import { runCommand } from "./run.ts";

void runCommand(process.argv.slice(2));
