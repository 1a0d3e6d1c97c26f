import type { Command } from "commander";
import type { OptionSpecs } from "../../core/options.ts";
import { loadPalette, palettePath, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import { addCommonFlags, addFlags, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { checkJsonCanPrint, save, sidePicture } from "../save.ts";
import { EXIT_FAILED, fail, print, printJson } from "../terminal.ts";

interface Flags extends CommonFlags {
  out?: string;
  palette?: string;
  frame?: number;
  tolerance?: number;
}

const DIFF_FLAGS = {
  palette: CONVERT_OPTIONS.palette,
  frame: CONVERT_OPTIONS.frame,
  tolerance: { type: "integer", min: 0, max: 255, default: 0, description: "how far a channel may be off" },
} as const satisfies OptionSpecs;

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("compare what two files of any formats show")
    .argument("<a>")
    .argument("<b>")
    .option("--out <png>", "draw the differing pixels");
  addCommonFlags(addFlags(command, "Options", DIFF_FLAGS))
    .addHelpText("after", examples("diff title.kla title.png --palette pepto --out changes.png"))
    .action(run);
}

async function run(a: string, b: string, flags: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, flags.out);
  const { diff } = await import("../../pipeline/diff.ts");
  const task = taskOptions(flags);
  const options = { ...flags, ...task, names: [a, b] as const, palette: await loadPalette(flags.palette, task) };
  const { picture, ...result } = await diff(await readInput(a, task), await readInput(b, task), options);
  if (flags.out) {
    checkNotInputs([flags.out], [a, b, palettePath(flags.palette)]);
    save(await sidePicture(picture, flags.out));
  }
  if (!result.same) fail(EXIT_FAILED);
  if (flags.json) printJson(result);
  else if (flags.out !== "-") print(result.detail ?? "the pictures are the same");
}
