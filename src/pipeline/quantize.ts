import { usage } from "../core/errors.ts";
import { startTask, type Task } from "../core/task.ts";
import type { Holds } from "../formats/format.ts";
import type { FitSettings, Mode, Violation } from "../modes/mode.ts";
import { getMode } from "../modes/registry.ts";
import { deviceOf, type ModeId, type Screen, type ScreenOf } from "../modes/screen.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { type ConvertOptions, checkOptions, checkSetNames, type QuantizeOptions } from "./options.ts";
import { fixedColors, paletteForDevice, resolvePalette } from "./palette.ts";
import { select } from "./prepare.ts";
import { shape } from "./shape.ts";

/** One conversion's fixed surroundings. */
export interface Run {
  options: ConvertOptions;
  palette: Palette | undefined;
  task: Task;
}

/** The quantize stage: the screen that shows a picture in a mode, without loss if the art allows. */
export async function quantize<Id extends ModeId>(
  picture: Picture,
  mode: Id,
  given: QuantizeOptions = {},
): Promise<ScreenOf<Id>> {
  const options = checkOptions(given);
  const target = getMode(mode);
  checkSetNames(options.set, [target.options]);
  const run = { options, palette: resolvePalette(options.palette), task: startTask(options) };
  const [screen] = await fitPictures([select(picture, options)], target, {}, run);
  return screen as ScreenOf<Id>;
}

export function fitSettings({ options, palette, task }: Run): FitSettings {
  const { colors, dither = "auto", ditherStrength = 1, effort = "normal", set = {} } = options;
  return { palette, colors, dither, ditherStrength, effort, options: set, task };
}

export function modeSettings(mode: Mode, run: Run): FitSettings {
  const device = deviceOf(mode.id);
  const fixed = fixedColors(mode.id) ?? 0;
  if ((run.options.colors ?? fixed) < fixed) {
    throw usage(`the ${fixed} colours of ${mode.id} are fixed`, { remedy: "leave out --colors" });
  }
  return fitSettings({ ...run, palette: paletteForDevice(device, run.palette) });
}

export async function fitPictures(sources: readonly Picture[], mode: Mode, holds: Holds, run: Run): Promise<Screen[]> {
  const { options, task } = run;
  const settings = modeSettings(mode, run);
  const alone = sources.length === 1;
  const shaped = sources.map((source) => shape(source, mode, holds, options, settings, alone));
  if (mode.choosePalette && holds.sharedPalette && !settings.palette && !alone) {
    settings.palette = await mode.choosePalette(
      shaped.map(({ picture }) => picture),
      settings,
    );
  }
  const screens: Screen[] = [];
  // The colours that resizing has blended are not the source's, and would only puzzle.
  const tellCause = task.exact || (alone && !task.notices.some(({ message }) => message.startsWith("resized")));
  for (const { picture, options: implied } of shaped) {
    task.progress("fitting", screens.length / sources.length);
    const own = { ...settings, options: { ...implied, ...settings.options } };
    const analysis = mode.analyze(picture, own);
    if ("violations" in analysis) reportMisfit(mode, analysis.violations, tellCause, task);
    screens.push("screen" in analysis ? analysis.screen : await mode.approximate(picture, own));
  }
  return screens;
}

function reportMisfit(mode: Mode, [first, ...more]: readonly Violation[], withCause: boolean, task: Task): void {
  const cause = withCause ? ` (${first.message}${more.length ? `, and ${more.length} more` : ""})` : "";
  task.lose(
    `colours approximated to fit ${mode.id}${cause}`,
    `\`retroshot check --mode ${mode.id}\` lists every cause`,
  );
}
