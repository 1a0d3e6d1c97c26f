import { usage } from "../core/errors.ts";
import type { OptionValues } from "../core/options.ts";
import { startTask } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import type { Content, Document } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import { chooseMode } from "../modes/choose.ts";
import type { Mode } from "../modes/mode.ts";
import { getMode } from "../modes/registry.ts";
import { deviceOf, isScreen, type ModeId } from "../modes/screen.ts";
import type { Picture } from "../picture/picture.ts";
import { contentsOf, pickFrame } from "./frames.ts";
import { asDeviceColors, fixedColors } from "./palette.ts";
import { changesPixels, cutFrames } from "./prepare.ts";
import { fitSettings, type Run } from "./quantize.ts";
import { holdsSize, padToCells } from "./shape.ts";
import { show } from "./show.ts";
import { cannotHold, type Writer, writerFor } from "./target.ts";

const OCS_COLORS = 32;

/** Which format is written, and in which mode. Without a mode, the format takes pictures, a palette or sound. */
export interface Plan {
  writer: Writer;
  mode?: Mode;
  /** The source's screens are already what is wanted. */
  keepScreens?: boolean;
  /** Values for the mode's options that the format or the art implies. The user's own win. */
  modeOptions?: OptionValues;
}

export function planConversion(source: Document, formats: readonly Format[], run: Run): Plan {
  const { options, palette, task } = run;
  const writerOf = (format: Format): Writer => writerFor(format, source, options);
  const holding = (mode: ModeId): Format | undefined => formats.find((format) => format.modes?.includes(mode));
  const modeless = formats.find(({ modes, pictures, holds }) => !modes && (pictures || holds?.palette));
  if (source.frames.length === 0) return { writer: writerOf(formatForFrameless(source, formats)) };

  const named = options.mode ?? formats[0].modeByExtension?.[extensionOf(options.output)];
  if (named !== undefined) {
    const mode = getMode(named);
    const format = holding(mode.id) ?? modeless;
    if (!format) throw cannotHold(formats, mode.id, mode.id);
    return planScreens(source, format, mode, run);
  }

  const writer = writerOf(formats[0]);
  const [{ content }] = source.frames;
  const native = isScreen(content) && holding(content.mode);
  if (formats[0] === modeless ? !native : writer.pictures) return { writer };
  if (native) return planScreens(source, native, getMode(content.mode), run);

  const modes = [...new Set(formats.flatMap((format) => format.modes ?? []))].map(getMode);
  if (modes.length === 0) throw cannotHold(formats, "a picture");
  const art = (): Picture => contentsOf(cutFrames(show(pickFrame(source, 0), palette, task), options, task))[0];
  const { mode, implied } = modes.length === 1 ? { mode: modes[0], implied: {} } : modeForArt(art(), modes, run);
  const plan = planScreens(source, holding(mode.id) ?? formats[0], mode, run);
  return { ...plan, modeOptions: { ...implied, ...plan.modeOptions } };
}

function formatForFrameless({ sound, palette }: Document, formats: readonly Format[]): Format {
  const format = formats.find(({ holds }) => (sound ? holds?.sound : palette && holds?.palette));
  if (format) return format;
  throw cannotHold(formats, sound ? "sound" : palette ? "a palette without a picture" : "a file that has no pictures");
}

function planScreens(source: Document, format: Format, mode: Mode, { options, palette }: Run): Plan {
  const writer = writerFor(format, source, options, mode.id);
  const recolored = options.colors !== undefined || (palette !== undefined && deviceOf(mode.id) === "amiga");
  const pinned = Object.keys(mode.options).some((name) => options.set?.[name] !== undefined);
  const fits = (content: Content): boolean =>
    isScreen(content) && content.mode === mode.id && (!("width" in content) || holdsSize(writer.holds, content));
  return {
    writer,
    mode,
    modeOptions: format.modeOptions,
    keepScreens: contentsOf(source).every(fits) && !recolored && !pinned && !changesPixels(options),
  };
}

/** A mode in which the art loses nothing, or else the format's usual one. */
function modeForArt(picture: Picture, all: readonly Mode[], run: Run): { mode: Mode; implied?: OptionValues } {
  const { options, palette, task } = run;
  const devices = new Set(all.map(({ id }) => deviceOf(id)));
  const manyColors = (options.colors ?? palette?.length ?? 0) > OCS_COLORS;
  const possible = all.filter(({ id }) => {
    if (deviceOf(id) === "amiga") return !manyColors || id === "amiga-aga";
    return options.colors === undefined && (!palette || asDeviceColors(deviceOf(id), palette));
  });
  const fewEnough = all.filter(({ id }) => (fixedColors(id) ?? 0) <= (options.colors ?? Infinity));
  const modes = [possible, fewEnough].find(({ length }) => length > 0) ?? all;
  const settings = fitSettings({ ...run, task: { ...task, note() {}, warn() {} } });
  const padded = (): Picture => padToCells(picture, modes[0], options, startTask());
  const inCells = modes.every(({ cell, largest }) => largest && cell && cell === modes[0].cell);
  const choice = chooseMode(picture, modes, settings) ?? (inCells ? chooseMode(padded(), modes, settings) : undefined);
  if (!choice && devices.size > 1) throw usage("the art fits no mode as it is", { remedy: "choose one with --mode" });
  if (choice && choice.mode !== all[0]) task.note(`the art fits ${choice.mode.id}`);
  return { mode: choice?.mode ?? modes[0], implied: choice?.located.options };
}
