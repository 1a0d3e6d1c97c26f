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

const COMMANDS = [
  addConvert,
  addCheck,
  addInspect,
  addVerify,
  addDiff,
  addCapture,
  addBuild,
  addArchive,
  addScript,
  addFormats,
  addStudio,
];

export function createProgram(): Command {
  const program = new Command("retroshot")
    .description("Build Cybiko, C64 and Amiga game assets, capture emulated screens, and verify round trips.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `retroshot: ${text
            .trim()
            .replace(/^error: /, "")
            .replace(/\n/g, " ")}\n`,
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
  for (const add of COMMANDS) add(program);
  return program;
}
