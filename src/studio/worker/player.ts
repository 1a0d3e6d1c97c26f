// A worker runs one program. The page keeps the time, and asks for frames as they fall due.
import { framebufferPicture } from "../../capture/framebuffer.ts";
import type { RunningProgram } from "../../capture/running-program.ts";
import { messageOf, usage } from "../../core/errors.ts";
import type { OptionValues } from "../../core/options.ts";
import { type Notice, startTask, type Task } from "../../core/task.ts";
import type { Palette, Point } from "../../picture/picture.ts";
import { captureWriter } from "../../pipeline/capture-writer.ts";
import { loadProgram, startProgram } from "../../pipeline/launch.ts";
import { folderOf, type NamedFile } from "../model/files.ts";
import { Keyboard, type KeyChange } from "../model/keyboard.ts";
import type { View } from "../model/view.ts";
import { readPalette } from "./open.ts";

export interface StartRequest {
  file: NamedFile;
  from?: string;
  model?: string;
  set: OptionValues;
  /** Files that the program may load. */
  beside: readonly NamedFile[];
  roms: readonly NamedFile[];
}

export interface MachineFacts {
  frameRate: number;
  controls: readonly string[];
}

export interface Look {
  border: boolean;
  palette?: string;
}

export interface Moment {
  view: View;
  frame: number;
  log: string;
  notices: readonly Notice[];
  exitStatus?: number;
  /** Why the program cannot go on. */
  fault?: string;
}

const LOG_TAIL = 4000;

let running: { program: RunningProgram; keyboard: Keyboard; task: Task } | undefined;

export async function start({ file, from, model, set, beside, roms }: StartRequest): Promise<MachineFacts> {
  const { name, bytes } = file;
  running = undefined;
  const task = startTask({ name });
  const options = { name, from, model, set, files: folderOf(beside), roms: roms.length ? folderOf(roms) : undefined };
  const program = startProgram(await loadProgram(bytes, options, task), options, task);
  running = { program, keyboard: new Keyboard(program.machine), task };
  const { frameRate, controls } = program.machine;
  return { frameRate, controls };
}

export async function advance(request: Look & { frames: number; keys: KeyChange[]; mouse: Point }): Promise<Moment> {
  const { program, keyboard, task } = currentRun();
  const { frames, keys, mouse, border } = request;
  for (const key of keys) keyboard.change(key);
  if (mouse.x || mouse.y) program.machine.moveMouse?.(mouse.x, mouse.y);
  let fault: string | undefined;
  try {
    for (let i = 0; i < frames; i++) {
      keyboard.deliver();
      program.runFrames();
    }
  } catch (error) {
    fault = messageOf(error);
  }
  const { frame, log, exitStatus } = program;
  const view = screenView(program, border, await readPalette(request.palette));
  return { view, frame, log: log.slice(-LOG_TAIL), notices: task.notices, exitStatus, fault };
}

/** The screen as `retroshot capture` writes it. */
export async function screenshot({ output, border, palette }: Look & { output: string }): Promise<NamedFile> {
  const { program, task } = currentRun();
  const write = captureWriter(program.device, await readPalette(palette), { output }, task);
  const [file] = await write([{ frame: program.machine.framebuffer(border) }]);
  return file;
}

function screenView({ machine }: RunningProgram, border: boolean, palette: Palette | undefined): View {
  const frame = machine.framebuffer(border);
  const picture = framebufferPicture(frame, palette);
  const { width, height, pixelAspect: aspect } = frame;
  return { width, height, aspect, frames: [{ picture }], palette: "palette" in picture ? picture.palette : undefined };
}

function currentRun(): NonNullable<typeof running> {
  if (!running) throw usage("no program is running");
  return running;
}
