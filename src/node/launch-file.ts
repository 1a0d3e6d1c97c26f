import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Labels, parseLabels } from "../capture/labels.ts";
import type { RunningProgram } from "../capture/running-program.ts";
import { type LaunchOptions, launch as launchBytes } from "../pipeline/launch.ts";
import { withoutExtension } from "../pipeline/outputs.ts";
import { openFolder } from "./folder.ts";
import { loadPalette, readFile, readInput } from "./read.ts";

const LABEL_EXTENSIONS = ["lbl", "labels", "vs", "sym"];

export interface LaunchFileOptions extends Omit<LaunchOptions, "roms" | "files" | "labels"> {
  /** A folder of the user's own firmware. */
  roms?: string;
  /** A label file, or addresses by name. Without one, a `.lbl`, `.labels`, `.vs` or `.sym` of the program's name is used. */
  labels?: string | Labels;
}

/** Loads a program's file in its machine, ready to run. It may read the files in its own folder. */
export async function launch(program: string | URL, options: LaunchFileOptions = {}): Promise<RunningProgram> {
  const path = typeof program === "string" ? program : (await import("node:url")).fileURLToPath(program);
  return launchBytes(await readInput(path, options), await launchOptionsFor(path, options));
}

/** Reads what the options name by path. */
export async function launchOptionsFor<Options extends LaunchFileOptions>(
  path: string,
  options: Options,
): Promise<Omit<Options, "roms" | "labels"> & LaunchOptions> {
  const piped = path === "-";
  return {
    ...options,
    name: piped ? "standard input" : path,
    palette: await loadPalette(options.palette, options),
    roms: options.roms === undefined ? undefined : openFolder(options.roms, { followLinks: true }),
    files: piped ? undefined : openFolder(dirname(path)),
    labels:
      typeof options.labels === "string" ? readLabels(options.labels) : (options.labels ?? labelsBeside(path, options)),
  };
}

function readLabels(path: string): Labels {
  return parseLabels(readFile(path), path);
}

function labelsBeside(program: string, { onNotice }: LaunchFileOptions): Labels | undefined {
  const names = LABEL_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
  const path = names.map((extension) => `${withoutExtension(program)}.${extension}`).find(existsSync);
  try {
    return path === undefined ? undefined : readLabels(path);
  } catch (error) {
    // Nobody asked for this file, so it must not stop the run.
    onNotice?.({ kind: "warning", message: `labels not used: ${(error as Error).message}` });
    return undefined;
  }
}
