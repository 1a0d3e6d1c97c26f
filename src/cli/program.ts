import { Command } from "commander";
import { VERSION } from "../core/version.ts";
import { addArchive } from "./commands/archive.ts";
import { addBuild } from "./commands/build.ts";
import { addCapture } from "./commands/capture.ts";
import { addCheck } from "./commands/check.ts";
import { addConvert } from "./commands/convert.ts";
import { addDiff } from "./commands/diff.ts";
import { addFormats } from "./commands/formats.ts";
import { addInspect } from "./commands/inspect.ts";
import { addScript } from "./commands/script.ts";
import { addStudio } from "./commands/studio.ts";
import { addVerify } from "./commands/verify.ts";
import { examples } from "./flags.ts";
import { printError, writeTo } from "./terminal.ts";

const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  convert: addConvert,
  check: addCheck,
  inspect: addInspect,
  verify: addVerify,
  diff: addDiff,
  capture: addCapture,
  build: addBuild,
  archive: addArchive,
  script: addScript,
  formats: addFormats,
  studio: addStudio,
};

/** Given the command that is about to run, it spares the time of declaring the others. */
export function createProgram(wanted = ""): Command {
  const program = new Command("retroshot")
    .description("Build Cybiko, C64 and Amiga game assets, capture emulated screens, and verify round trips.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => writeTo("stdout", text),
      writeErr: (text) => writeTo("stderr", text),
      outputError: (text) =>
        printError(
          `retroshot: ${text
            .replace(/^error: /, "")
            .replace(/\n(?!$)/g, " ")
            .trim()}`,
        ),
    })
    .addHelpText(
      "after",
      `${examples(
        "convert photo.png title.kla --preview title.png",
        "convert photo.png title.iff --mode amiga-ham6",
        "capture game.prg shot.png --frames 200",
        "inspect old-disk/*",
      )}\n\nExit status: 0 done, 1 a check or comparison failed, 2 bad usage or unreadable input.`,
    );
  for (const add of Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS)) add(program);
  return program;
}
