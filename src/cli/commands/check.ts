import type { Command } from "commander";
import { count } from "../../core/text.ts";
import type { Violation } from "../../modes/mode.ts";
import { getMode } from "../../modes/registry.ts";
import { loadPalette, palettePath, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import { colorText } from "../../picture/color.ts";
import type { CheckOptions } from "../../pipeline/check.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import { addCommonFlags, addFlags, addSetFlag, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { PIN_FLAGS, type PinFlags, withPins } from "../pins.ts";
import { checkJsonCanPrint, save, sidePicture } from "../save.ts";
import { EXIT_FAILED, fail, print, printError, printJson } from "../terminal.ts";

type Flags = Omit<CheckOptions, "set"> & CommonFlags & PinFlags & { report?: string };

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("say whether art fits the hardware, and if not, where")
    .argument("<in>", "a picture")
    .option("--mode <mode>", "the display mode; without it, find one that the art fits")
    .option("--report <png>", "draw the offending cells on an enlarged copy");
  addFlags(command, "Source", CONVERT_OPTIONS, [
    "from",
    "palette",
    "colors",
    "frame",
    "crop",
    "slice",
    "spacing",
    "transparent",
    "matte",
  ]);
  addFlags(command, "C64", PIN_FLAGS, ["background", "bitPairs"]);
  addCommonFlags(addSetFlag(command))
    .addHelpText("after", examples("check title.png --mode c64-multicolor --report clashes.png", "check title.png"))
    .action(run);
}

async function run(input: string, flags: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, flags.report);
  const { check } = await import("../../pipeline/check.ts");
  const task = taskOptions(flags);
  const options = {
    ...flags,
    ...task,
    name: input,
    set: withPins(flags),
    palette: await loadPalette(flags.palette, task),
  };
  const { fits, mode, frame, violations, picture } = await check(await readInput(input, task), options);
  if (flags.report) {
    checkNotInputs([flags.report], [input, palettePath(flags.palette)]);
    const { drawReport } = await import("../../modes/report.ts");
    save(await sidePicture(drawReport(picture, violations, getMode(mode)), flags.report));
  }
  if (!fits) fail(EXIT_FAILED);
  if (flags.json) {
    const listed = violations.map((violation) => ({ ...violation, colors: violation.colors?.map(colorText) }));
    return printJson({ file: input, mode, fits, frame, violations: listed });
  }
  const where = frame > 0 ? `${input}: frame ${frame}` : input;
  const verdict = fits ? `fits ${mode}` : `does not fit ${mode} (${count(violations.length, "problem")})`;
  const report = flags.report === "-" ? printError : print;
  report([...violations.map((violation) => `${where}: ${describe(violation)}`), `${where}: ${verdict}`].join("\n"));
}

function describe({ message, colors = [] }: Violation): string {
  return colors.length > 0 && !message.includes("#") ? `${message}: ${colors.map(colorText).join(" ")}` : message;
}
