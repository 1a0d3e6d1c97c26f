import type { Command } from "commander";
import { messageOf } from "../../core/errors.ts";
import type { OptionValue } from "../../core/options.ts";
import { count, hex, kebabCase } from "../../core/text.ts";
import { filesUnder, readInput } from "../../node/read.ts";
import type { Inspection } from "../../pipeline/inspect.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import { addCommonFlags, addFlags, addSetFlag, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { EXIT_USAGE, fail, print, printJson, reportError } from "../terminal.ts";

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("say what files are")
    .argument("<file...>", "files or folders");
  addCommonFlags(addSetFlag(addFlags(command, "Options", CONVERT_OPTIONS, ["from"])))
    .addHelpText("after", examples("inspect old-disk/*", "inspect title.kla --json"))
    .action(run);
}

async function run(paths: string[], flags: CommonFlags & { from?: string }): Promise<void> {
  const { inspect } = await import("../../pipeline/inspect.ts");
  const task = taskOptions(flags);
  const reports: object[] = [];
  for (const file of paths.flatMap(filesUnder)) {
    try {
      const found = await inspect(await readInput(file, task), { ...flags, ...task, name: file });
      if (found.kind === "unknown") fail(EXIT_USAGE);
      reports.push({ file, ...found });
      if (!flags.json) print(`${file}: ${describe(found)}`);
    } catch (error) {
      reportError(error);
      reports.push({ file, error: messageOf(error) });
    }
  }
  if (flags.json) printJson(reports);
}

function describe(found: Inspection): string {
  const { description, format, width, height, aspect, colors, frames = 1, duration, members, packers } = found;
  const facts = [
    format ? `${description} (${format})` : description,
    width !== undefined && `${width}x${height}`,
    found.mode,
    colors !== undefined && count(colors, "colour"),
    frames > 1 && count(frames, "frame"),
    duration !== undefined && (frames > 1 || found.kind === "sound") && `${(duration / 1000).toFixed(2)} s`,
    (found.transparency ?? "none") !== "none" && "transparent",
    aspect && aspect.x !== aspect.y && `pixel aspect ${aspect.x}:${aspect.y}`,
    members !== undefined && count(members, "member"),
    ...Object.entries(found.details ?? {}).map(([name, value]) => describeDetail(name, value)),
    packers.length > 0 && `packed with ${packers.join(", then ")}`,
    count(found.bytes, "byte"),
  ];
  const doubts = [
    found.properExtension && `the extension misleads: this format uses .${found.properExtension}`,
    found.alternatives?.length &&
      `it ${found.ambiguous ? "is just as likely" : "could also be"} ${found.alternatives.join(" or ")}; choose with --from`,
    found.kind === "program" && "`retroshot capture` runs it",
  ];
  return [facts.filter(Boolean).join(", "), ...doubts.filter(Boolean)].join("\n  ");
}

function describeDetail(name: string, value: OptionValue | undefined): string | false {
  const words = kebabCase(name).replaceAll("-", " ");
  if (typeof value === "boolean" || value === undefined) return value === true && words;
  return `${words} ${typeof value === "number" && /address/i.test(name) ? hex(value) : value}`;
}
