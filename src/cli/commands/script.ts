import { join } from "node:path";
import type { Command } from "commander";
import { loadPalette, palettePath, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import { convert } from "../../pipeline/convert.ts";
import { CONVERT_OPTIONS, type ConvertOptions } from "../../pipeline/options.ts";
import { SCRIPT_OPTIONS } from "../../script/options.ts";
import type { ScriptOptions } from "../../script/run-script.ts";
import { addCommonFlags, addFlags, type CommonFlags, collectSettings, examples, taskOptions } from "../flags.ts";
import { checkJsonCanPrint, describeFiles, save } from "../save.ts";
import { printJson } from "../terminal.ts";

interface Flags extends CommonFlags, Omit<ScriptOptions, "brush" | "spare">, Pick<ConvertOptions, "mode" | "format"> {
  brush?: string;
  spare?: string;
  saveFiles?: string;
}

export function addScript(program: Command): void {
  const command = program
    .command("script")
    .description("run a GrafX2 Lua script on a picture")
    .argument("<script>", "a .lua file")
    .argument("<in>")
    .argument("<out>")
    .option("--set <label=value>", "answer one of the script's dialogs; repeatable", collectSettings(true))
    .option("--folder <dir>", "the folder that it may read, if wider than its own")
    .option("--brush <file>", "the brush, if not a copy of the picture")
    .option("--spare <file>", "the spare page, if not a blank one")
    .option("--save-files <dir>", "keep the files that the script writes");
  addFlags(command, "Options", SCRIPT_OPTIONS);
  addFlags(command, "Options", CONVERT_OPTIONS, ["palette", "mode", "format", "exact"]);
  addCommonFlags(command)
    .addHelpText("after", examples('script outline.lua ship.png outlined.png --set "Colour=3"'))
    .action(run);
}

async function run(script: string, input: string, output: string, flags: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, output);
  const { runScript } = await import("../../script/run-script.ts");
  const task = { ...taskOptions(flags), name: input, exact: flags.exact };
  const [brush, spare] = await Promise.all([flags.brush, flags.spare].map((path) => path && readInput(path, task)));
  const options = { ...flags, ...task, answers: flags.set, brush: brush || undefined, spare: spare || undefined };
  const result = await runScript(script, await readInput(input, task), {
    ...options,
    palette: await loadPalette(flags.palette, task),
  });
  const { files, notices } = await convert(result.document, {
    ...task,
    output,
    mode: flags.mode,
    format: flags.format,
  });

  const { saveFiles } = flags;
  if (saveFiles) files.push(...result.files.map(({ name, bytes }) => ({ name: join(saveFiles, name), bytes })));
  else if (result.files.length > 0) {
    const names = result.files.map(({ name }) => name).join(", ");
    task.onNotice?.({
      kind: "note",
      file: script,
      message: `the script wrote ${names}, which --save-files would keep`,
    });
  }
  checkNotInputs(
    files.map(({ name }) => name),
    [script, input, flags.brush, flags.spare, palettePath(flags.palette)],
  );
  save(files);
  if (flags.json) printJson({ files: describeFiles(files), notices: [...result.notices, ...notices] });
}
