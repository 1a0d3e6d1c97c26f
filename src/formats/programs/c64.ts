import { prgProgram } from "../../capture/c64/index.ts";
import { PRG_OPTIONS } from "../../capture/c64/options.ts";
import { framebufferPicture } from "../../capture/framebuffer.ts";
import { runUntilStill } from "../../capture/settle.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../modes/c64/screen.ts";
import { single } from "../document.ts";
import { defineFormat, type Format } from "../format.ts";

/** Written as a program that shows one picture. Any program is read, by running it. */
const prg = defineFormat({
  id: prgProgram.id,
  name: prgProgram.name,
  family: "c64",
  extensions: ["prg"],
  modes: ["c64-multicolor", "c64-hires", "c64-fli", "c64-afli", "c64-chars", "c64-chars-multicolor", "c64-chars-ecm"],
  holds: { size: { width: SCREEN_WIDTH, height: SCREEN_HEIGHT } },
  readOptions: {
    model: { type: "choice", choices: prgProgram.models, description: "the C64 that runs the program (pal if unset)" },
    ...PRG_OPTIONS,
  },
  sniff: prgProgram.sniff,
  async decode(file, { model, ...options }, task) {
    const { loadPrg } = await import("../../capture/c64/load.ts");
    const { plainScreen } = await import("../../capture/c64/plain-screen.ts");
    const machine = loadPrg(file.rest(), { model, options, task });
    runUntilStill(machine, task);
    return single(plainScreen(machine) ?? framebufferPicture(machine.framebuffer(), task.palette));
  },
  async encode(out, { frames: [{ content }] }) {
    (await import("./c64/viewer.ts")).writeViewer(out, content);
  },
});

export const c64ProgramFormats: readonly Format[] = [prg];
