import type { DeviceId, Framebuffer, Stop } from "../../devices/machine.ts";
import { type Condition, parseCondition } from "../capture/condition.ts";
import { framebufferPicture } from "../capture/framebuffer.ts";
import { type InputScript, parseInputScript, playInputScript } from "../capture/input-script.ts";
import { Recorder } from "../capture/recorder.ts";
import { DEFAULT_FRAME_LIMIT, type RunningProgram } from "../capture/running-program.ts";
import { SETTLE_LIMIT } from "../capture/settle.ts";
import { usage } from "../core/errors.ts";
import { type OptionValues, resolveOptions } from "../core/options.ts";
import { type Notice, startTask, type Task } from "../core/task.ts";
import { count } from "../core/text.ts";
import type { Picture } from "../picture/picture.ts";
import { CAPTURE_OPTIONS } from "./capture-options.ts";
import { captureWriter, type ShotOptions } from "./capture-writer.ts";
import { type LaunchOptions, loadProgram, startProgram } from "./launch.ts";
import { checkSetNames } from "./options.ts";
import { isNumbered, type OutputFile } from "./outputs.ts";
import { candidateFormats } from "./target.ts";

export interface CaptureOptions extends LaunchOptions, ShotOptions {
  frames?: number;
  until?: Condition | string;
  after?: number;
  border?: boolean;
  skip?: number;
  every?: number;
  /** An input script, or its file's content. */
  input?: InputScript | Uint8Array | string;
}

export interface Capture {
  /** The final screen or the recording, then each named shot. */
  files: OutputFile[];
  /** The final screen. */
  screen: Picture;
  device: DeviceId;
  /** How many frames ran. */
  frames: number;
  /** The status with which the program ended itself, if it did. */
  exitStatus?: number;
  log: string;
  notices: readonly Notice[];
}

/** Ends the run from inside a frame callback, whatever step of a script is under way. */
class Finished extends Error {}

/** Runs a program and writes what it shows: a still, or a recording if the output is an animation or numbered. */
export async function capture(bytes: Uint8Array, options: CaptureOptions): Promise<Capture> {
  const task = startTask(options);
  const { frames, skip, every, border, after } = resolveOptions(CAPTURE_OPTIONS, options as OptionValues);
  const [format] = candidateFormats(options);
  const recording = format.holds?.frames === "animation" || isNumbered(options.output);
  const until = typeof options.until === "string" ? parseCondition(options.until) : options.until;
  const { input } = options;
  const script = typeof input === "string" || ArrayBuffer.isView(input) ? parseInputScript(input) : input;

  const loaded = await loadProgram(bytes, options, task);
  checkSetNames(options.set, [loaded.format.options, format.options]);
  const { machine, palette } = loaded;
  const recorder = new Recorder(task.limits, !isNumbered(options.output));
  const limit = frames ?? DEFAULT_FRAME_LIMIT;
  let ending = false;
  const onStop = ({ reason }: Stop): void => {
    task.progress("running", Math.min(1, machine.frame / limit));
    if (reason === "frame" && recording && machine.frame > skip && (machine.frame - skip - 1) % every === 0) {
      recorder.add(machine.framebuffer(border), (1000 * every) / machine.frameRate);
    }
    const timeIsUp = until === undefined && machine.frame === frames;
    if (!ending && (reason === "exit" || timeIsUp)) throw new Finished();
  };
  const program = startProgram(loaded, options, { ...task, progress() {} }, onStop);

  const shots = new Map<string, Framebuffer>();
  try {
    if (script) playInputScript(program, script, (name) => shots.set(name, machine.framebuffer(border)));
    runToEnd(program, until, frames, task);
  } catch (error) {
    if (!(error instanceof Finished)) throw error;
  }
  ending = true;
  program.runFrames(after ?? framesToSettle(program, until));
  const missed = script?.steps.filter((step) => step.command === "shot" && !shots.has(step.name)).length;
  if (missed) task.warn(`the run ended at frame ${machine.frame}, before ${count(missed, "shot")} of the script`);
  if (recording && recorder.frames.length === 0)
    throw usage(`nothing was recorded: the run ended at frame ${machine.frame}`);

  const last = machine.framebuffer(border);
  const write = captureWriter(machine.device, palette, options, task);
  const files = await write(recording ? recorder.frames : [{ frame: last }]);
  for (const [name, frame] of shots) files.push(...(await write([{ frame }], name)));
  const { device, frame, log } = machine;
  const screen = framebufferPicture(last, palette);
  return { files, screen, device, frames: frame, exitStatus: program.exitStatus, log, notices: task.notices };
}

function runToEnd(program: RunningProgram, until: Condition | undefined, frames: number | undefined, task: Task): void {
  const limit = frames === undefined ? DEFAULT_FRAME_LIMIT : Math.max(0, frames - program.frame);
  if (until) program.runUntil(until, { limit });
  else if (frames !== undefined) program.runFrames(limit);
  else if (!program.tryUntil({ still: true }, { limit: SETTLE_LIMIT })) {
    task.note(`the screen never stood still, so this is frame ${program.frame}; --frames picks another`);
  }
}

/** A stop inside a frame leaves an older picture on the screen, so that frame and a whole one more are run. */
function framesToSettle(program: RunningProgram, until: Condition | undefined): number {
  // Test programs expect to be judged by the picture at the moment of their exit, if there is one yet.
  if (program.exitStatus !== undefined) return program.frame < 2 ? 2 : 0;
  return until && (until.address !== undefined || until.label !== undefined || until.memory) ? 2 : 0;
}
