import type { Command } from "commander";
import { RetroshotError } from "../../core/errors.ts";
import { encodeText } from "../../core/text.ts";
import { filesUnder, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import type { Verification } from "../../pipeline/verify.ts";
import { addCommonFlags, addFlags, addSetFlag, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { type JUnitCase, junitReport } from "../junit.ts";
import { checkJsonCanPrint, save } from "../save.ts";
import { EXIT_FAILED, EXIT_USAGE, fail, print, printJson, reportError, showProgress, table } from "../terminal.ts";

interface Flags extends CommonFlags {
  from?: string;
  junit?: string;
}

interface Row {
  file: string;
  format?: string;
  result: Verification["result"] | "skipped" | "unreadable";
  detail?: string;
}

const OUTCOMES: Partial<Record<Row["result"], JUnitCase["outcome"]>> = {
  different: "failure",
  unreadable: "error",
  skipped: "skipped",
  "read-only": "skipped",
};

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("decode, encode, decode again, show on the device, and compare")
    .argument("<file...>", "files, or folders, in which other kinds of file are skipped")
    .option("--junit <xml>", "also write a JUnit report; - prints only that");
  addCommonFlags(addSetFlag(addFlags(command, "Options", CONVERT_OPTIONS, ["from"])))
    .addHelpText("after", examples("verify title.kla", "verify build --junit report.xml"))
    .action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, flags.junit);
  const files = paths.flatMap(filesUnder);
  if (flags.junit) checkNotInputs([flags.junit], paths);
  const rows: Row[] = [];
  for (const file of files) {
    if (!flags.quiet) showProgress("verifying", rows.length / files.length);
    rows.push(await verifyFile(file, paths.includes(file), flags));
  }
  if (rows.some(({ result }) => result === "different")) fail(EXIT_FAILED);
  if (rows.every(({ result }) => result === "skipped"))
    reportError(new RetroshotError("usage", "there is no file here to verify"));
  if (flags.junit) {
    const cases = rows.map(({ file, format, result, detail }) => ({
      name: file,
      group: format,
      outcome: OUTCOMES[result],
      message: detail ?? result,
    }));
    save([{ name: flags.junit, bytes: encodeText(junitReport("retroshot verify", cases)) }]);
  }
  if (flags.json) printJson(rows);
  else if (flags.junit !== "-" && rows.length > 0)
    print(`${table(rows.map(cellsOf))}${rows.length > 1 ? `\n${summary(rows)}` : ""}`);
}

async function verifyFile(file: string, named: boolean, flags: Flags): Promise<Row> {
  const [{ verify }, { isMeantAsKnown }] = [
    await import("../../pipeline/verify.ts"),
    await import("../../pipeline/identify.ts"),
  ];
  const options = { ...flags, ...taskOptions(flags), onProgress: undefined, name: file };
  try {
    const bytes = await readInput(file, options);
    if (!named && !flags.from && !(await isMeantAsKnown(bytes, file)))
      return { file, result: "skipped", detail: "not a format that retroshot reads" };
    return { file, ...(await verify(bytes, options)) };
  } catch (error) {
    if (!(error instanceof RetroshotError)) throw error;
    reportError(error);
    fail(EXIT_USAGE);
    return { file, result: "unreadable", detail: [error.place, error.problem].filter(Boolean).join(": ") };
  }
}

function cellsOf({ file, format = "-", result, detail = "" }: Row): string[] {
  return [file, format, result, detail];
}

function summary(rows: readonly Row[]): string {
  const results = [...new Set(rows.map(({ result }) => result))].sort();
  return results.map((kind) => `${rows.filter(({ result }) => result === kind).length} ${kind}`).join(", ");
}
