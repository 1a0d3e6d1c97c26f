import { runCommand } from "../../src/cli/run.ts";

/** Runs the command's own code in this process, which spares a start of Node for each of many runs. */
export async function command(...args) {
  const printed = { stdout: [], stderr: [] };
  const [stdout, stderr] = [process.stdout.write, process.stderr.write];
  for (const name of ["stdout", "stderr"]) process[name].write = (chunk) => printed[name].push(Buffer.from(chunk)) > 0;
  await runCommand(args.map(String));
  [process.stdout.write, process.stderr.write] = [stdout, stderr];
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  const bytes = Buffer.concat(printed.stdout);
  return { status, bytes, stdout: String(bytes), stderr: String(Buffer.concat(printed.stderr)) };
}
