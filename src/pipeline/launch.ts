import type { Machine, Stop } from "../../devices/machine.ts";
import { type Labels, parseLabels } from "../capture/labels.ts";
import type { Folder, ProgramFormat } from "../capture/program.ts";
import { programFormats } from "../capture/registry.ts";
import { RunningProgram } from "../capture/running-program.ts";
import { inFile, unsupported, usage } from "../core/errors.ts";
import { rankMatches } from "../core/recognize.ts";
import { startTask, type Task } from "../core/task.ts";
import type { Palette } from "../picture/picture.ts";
import type { DecodeOptions } from "./decode.ts";
import { nameForeign } from "./foreign.ts";
import { identify, unwrap } from "./identify.ts";
import { checkSetNames } from "./options.ts";
import { paletteForDevice, resolvePalette } from "./palette.ts";

export interface LaunchOptions extends DecodeOptions {
  /** `pal` or `ntsc` for the C64, `a500` or `a1200` for the Amiga. */
  model?: string;
  /** The user's own firmware. */
  roms?: Folder;
  /** The files that the program may load. */
  files?: Folder;
  /** A label file's content, or addresses by name. */
  labels?: Uint8Array | string | Labels;
}

export interface Loaded {
  machine: Machine;
  format: ProgramFormat;
  palette?: Palette;
}

/** Puts a program, disk, cartridge or save state in its machine, ready to run. */
export async function launch(bytes: Uint8Array, options: LaunchOptions = {}): Promise<RunningProgram> {
  const task = startTask(options);
  const loaded = await loadProgram(bytes, options, task);
  checkSetNames(options.set, [loaded.format.options]);
  return startProgram(loaded, options, task);
}

export function startProgram(
  { machine, palette }: Loaded,
  options: LaunchOptions,
  task: Task,
  onStop?: (stop: Stop) => void,
): RunningProgram {
  const given = options.labels;
  const labels = typeof given === "string" || ArrayBuffer.isView(given) ? parseLabels(given) : given;
  return new RunningProgram(machine, { labels, palette, task, onStop });
}

export async function loadProgram(packed: Uint8Array, options: LaunchOptions, task: Task): Promise<Loaded> {
  const { roms, files, set = {} } = options;
  const choice = resolvePalette(options.palette);
  try {
    const { bytes } = await unwrap(packed, task);
    const format = await programFormatOf(bytes, options);
    const model = options.model?.toLowerCase();
    if (model !== undefined && !format.models.includes(model)) {
      throw usage(`there is no ${format.device} model "${options.model}"`, {
        remedy: `use ${format.models.join(" or ")}`,
      });
    }
    const palette = format.device === "amiga" ? undefined : paletteForDevice(format.device, choice);
    return { machine: await format.load(bytes, { model, roms, files, options: set, task }), format, palette };
  } catch (error) {
    throw inFile(error, task.name);
  }
}

async function programFormatOf(bytes: Uint8Array, { from, name, set = {} }: LaunchOptions): Promise<ProgramFormat> {
  const ids = programFormats.map(({ id }) => id).join(", ");
  if (from !== undefined) {
    const named = programFormats.find(({ id }) => id === from.toLowerCase());
    if (!named) throw usage(`"${from}" is not a kind of program`, { remedy: `use one of ${ids}` });
    return named;
  }
  const [program] = rankMatches(programFormats, bytes, name);
  if (program?.confidence === "certain" || (program?.confidence === "likely" && program.extensionAgrees))
    return program.kind;
  // A memory dump has no signature, but an option that only one loader has tells as much.
  const owners = programFormats.filter(({ options = {} }) => Object.keys(set).some((option) => option in options));
  if (owners.length === 1) return owners[0];
  const [other] = await identify(bytes, name);
  if (program && program.rank >= (other?.rank ?? 0) && (program.extensionAgrees || other)) return program.kind;
  if (other)
    throw usage(`this is ${other.kind.name ?? other.kind.id}, not a program`, {
      remedy: "`retroshot convert` reads it",
    });
  const foreign = await nameForeign(bytes);
  throw unsupported(`this is ${foreign ? `${foreign}, ` : ""}not a program that retroshot runs`, {
    remedy: `--from takes ${ids}`,
  });
}
