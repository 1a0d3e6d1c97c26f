import { inFile, RetroshotError, usage } from "../core/errors.ts";
import { startTask } from "../core/task.ts";
import { type Choice, chooseMode } from "../modes/choose.ts";
import type { Mode, Violation } from "../modes/mode.ts";
import { getMode, listModes } from "../modes/registry.ts";
import type { ModeId } from "../modes/screen.ts";
import type { Picture } from "../picture/picture.ts";
import { cutPictures } from "./arrange.ts";
import { contentsOf, pickFrame } from "./frames.ts";
import { type ConvertOptions, checkOptions, checkSetNames } from "./options.ts";
import { fitSettings, modeSettings, type Run } from "./quantize.ts";
import { withinModeTransparency } from "./shape.ts";
import { type Input, readSource } from "./source.ts";

export type CheckOptions = Pick<
  ConvertOptions,
  | "name"
  | "limits"
  | "signal"
  | "onNotice"
  | "from"
  | "set"
  | "mode"
  | "palette"
  | "colors"
  | "frame"
  | "crop"
  | "slice"
  | "spacing"
  | "transparent"
  | "matte"
>;

export interface CheckResult {
  fits: boolean;
  /** The mode asked for, or without one the most natural mode that the art fits. */
  mode: ModeId;
  /** The first frame that does not fit. */
  frame: number;
  violations: Violation[];
  /** The art that the violations point into: the source without enlargement or border. */
  picture: Picture;
}

/** Whether art fits a mode without loss, and if not, every place where it breaks it. */
export async function check(input: Input, given: CheckOptions = {}): Promise<CheckResult> {
  const task = startTask(given);
  const options = checkOptions(given);
  try {
    const { document, format, palette } = await readSource(input, options, task);
    if (document.frames.length === 0) throw usage("there is no picture to check");
    const run = { options, palette, task };
    const chosen =
      options.frame === undefined || options.slice !== undefined ? document : pickFrame(document, options.frame);
    const pictures = contentsOf(cutPictures(chosen, run));
    const { mode, located } =
      options.mode === undefined ? naturalMode(pictures[0], run) : { mode: getMode(options.mode), located: undefined };
    checkSetNames(options.set, [format?.readOptions, mode.options]);
    const checking = { ...run, options: { ...options, set: { ...located?.options, ...options.set } } };
    const results = pictures.map((picture) => checkPicture(picture, mode, pictures.length === 1, checking));
    const index = Math.max(
      0,
      results.findIndex(({ violations }) => violations.length > 0),
    );
    return {
      ...results[index],
      fits: results[index].violations.length === 0,
      mode: mode.id,
      frame: options.frame ?? index,
    };
  } catch (error) {
    throw inFile(error, task.name);
  }
}

function naturalMode(picture: Picture, run: Run): Choice {
  const choice = chooseMode(picture, listModes(), fitSettings(run));
  if (choice) return choice;
  throw new RetroshotError("lossy", "the art fits no mode as it is", {
    remedy: "name one with --mode to see where it breaks",
  });
}

function checkPicture(
  source: Picture,
  mode: Mode,
  alone: boolean,
  run: Run,
): Pick<CheckResult, "violations" | "picture"> {
  const violations: Violation[] = [];
  const noting = { ...run.task, lose: (message: string) => violations.push({ message: `it would need ${message}` }) };
  const settings = modeSettings(mode, run);
  const shown = withinModeTransparency(source, mode, run.options, noting);
  const { picture, options, note } = (alone && mode.locate?.(shown, settings)) || { picture: shown };
  if (note) run.task.note(note);
  const analysis = mode.analyze(picture, { ...settings, options: { ...options, ...settings.options } });
  return { picture, violations: "violations" in analysis ? [...violations, ...analysis.violations] : violations };
}
