import type { DeviceId, Machine } from "../../devices/machine.ts";
import type { Confidence } from "../core/confidence.ts";
import type { OptionSpecs, OptionValues } from "../core/options.ts";
import type { Task } from "../core/task.ts";

/** Read-only access to one folder. Names are relative, with forward slashes, in any case. */
export interface Folder {
  list(): string[];
  read(name: string): Uint8Array | undefined;
}

export interface LoadSettings {
  /** One of the device's models; its usual one if absent. */
  model?: string;
  /** The user's own firmware. */
  roms?: Folder;
  /** The files beside the program, which it may load. */
  files?: Folder;
  /** Values for the loader's declared `options`, unchecked: read them with `resolveOptions`. */
  options: OptionValues;
  task: Task;
}

/** A kind of file that a machine can start from: a program, a disk, a cartridge or a save state. */
export interface ProgramFormat {
  id: string;
  name: string;
  device: DeviceId;
  extensions: readonly string[];
  /** Lower case, the default first. */
  models: readonly string[];
  options?: OptionSpecs;
  sniff(bytes: Uint8Array): Confidence;
  /** Gives a machine at frame 0, about to run the program. It imports the emulator only when called. */
  load(bytes: Uint8Array, settings: LoadSettings): Promise<Machine>;
}
