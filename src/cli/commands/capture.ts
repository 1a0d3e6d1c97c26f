import type { Command } from "commander";
import { encodeText } from "../../core/text.ts";
import { palettePath, readFile, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import type { CaptureOptions } from "../../pipeline/capture.ts";
import { CAPTURE_OPTIONS } from "../../pipeline/capture-options.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import { addCommonFlags, addFlags, addSetFlag, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { checkJsonCanPrint, describeFiles, save } from "../save.ts";
import { printJson } from "../terminal.ts";

interface Flags extends Omit<CaptureOptions, "set" | "roms" | "labels" | "input" | "files">, CommonFlags {
  roms?: string;
  labels?: string;
  input?: string;
  log?: string;
  offset?: string;
}

export function addCapture(program: Command): void {
  const command = program
    .command("capture")
    .description("run a program and save its screen")
    .argument("<program>", "a .prg, .d64, .crt or .vsf; an .adf, .uss or Amiga executable; a Cybiko boot image or dump")
    .argument("<out>", "a picture; an .apng, .gif, .anim or a name with {frame} records")
    .option("--until <condition>", "stop at an address or label, ADDRESS=BYTE, still, or exit")
    .option("--input <script>", "play key and joystick events, and take named shots")
    .option("--labels <file>", "a VICE label file, if not the one beside the program")
    .option("--model <model>", "pal or ntsc; a500 or a1200")
    .option("--roms <dir>", "a folder of your own firmware, or Debian's open-roms")
    .option("--offset <n>", "where the screen starts in a Cybiko memory dump")
    .option("--log <file>", "write what the program printed");
  addFlags(command, "Options", CAPTURE_OPTIONS);
  addFlags(command, "Output", CONVERT_OPTIONS, [
    "palette",
    "format",
    "mode",
    "from",
    "exact",
    "crop",
    "scale",
    "squarePixels",
    "dither",
  ]);
  addCommonFlags(addSetFlag(command))
    .addHelpText(
      "after",
      examples(
        "capture game.prg shot.png --frames 200",
        "capture game.prg title.kla --until title",
        "capture demo.adf demo.gif --frames 300 --skip 100 --every 2",
        "capture game.d64 end.png --input play.txt --border",
      ),
    )
    .addHelpText("after", "\nA C64 program that writes to $D7FF ends the run, and its value is the exit status.")
    .action(run);
}

async function run(path: string, output: string, { offset, ...flags }: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, output, flags.log);
  const [{ capture }, { launchOptionsFor }, { parseInputScript }] = await Promise.all([
    import("../../pipeline/capture.ts"),
    import("../../node/launch-file.ts"),
    import("../../capture/input-script.ts"),
  ]);
  const task = taskOptions(flags);
  const bytes = await readInput(path, task);
  const options = await launchOptionsFor(path, { ...flags, ...task, set: { ...(offset && { offset }), ...flags.set } });
  const input = flags.input === undefined ? undefined : parseInputScript(readFile(flags.input), flags.input);
  const { files, screen: _screen, ...result } = await capture(bytes, { ...options, output, input });
  if (flags.log) files.push({ name: flags.log, bytes: encodeText(result.log) });
  checkNotInputs(
    files.map(({ name }) => name),
    [path, flags.input, flags.labels, palettePath(flags.palette)],
  );
  save(files);
  if (flags.json) printJson({ files: describeFiles(files), ...result });
  if (result.exitStatus) {
    task.onNotice?.({ kind: "note", file: path, message: `the program exited with status ${result.exitStatus}` });
    process.exitCode = result.exitStatus;
  }
}
