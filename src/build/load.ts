import type { TaskOptions } from "../core/task.ts";
import { palettePath } from "../node/read.ts";
import { decodePalette } from "../pipeline/decode.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import type { Input } from "../pipeline/source.ts";
import type { Recipe } from "./job.ts";
import { filesOfScripts } from "./manifest/settings.ts";
import { locate } from "./paths.ts";
import type { Reader } from "./reader.ts";

/** The arguments of `convert`. */
export interface Loaded {
  input: Input;
  options: ConvertOptions;
  /** The input before any script. */
  source: Input;
}

/** The files that a recipe names, all of which are read. */
export function sourcesOf({ input, options, scripts = [] }: Recipe, root: string): string[] {
  const palette = palettePath(options.palette, root) && options.palette;
  return [input, palette, ...filesOfScripts(scripts)].filter((path) => path !== undefined);
}

/** Reads a recipe's files and runs its scripts. */
export async function load(recipe: Recipe, reader: Reader, task: TaskOptions): Promise<Loaded> {
  const { root } = reader;
  const { input, output, scripts } = recipe;
  const shared = recipe.colors && Uint32Array.from(recipe.colors);
  const options: ConvertOptions = { ...recipe.options, ...task, name: locate(root, input ?? output), output };
  if (input === undefined) {
    const source = { frames: [], palette: shared };
    return { input: source, source, options };
  }
  const choice = recipe.options.palette;
  if (choice !== undefined && palettePath(choice, root)) {
    options.palette = await decodePalette(await reader.read(choice), { ...task, name: locate(root, choice) });
  }
  const source = await reader.read(input);
  // A shared palette is chosen for what the scripts draw, so they do not get it.
  const drawn = scripts && (await (await import("./scripts.ts")).runScripts(scripts, source, options, reader));
  const rest = drawn?.options ?? options;
  return { input: drawn?.document ?? source, source, options: { ...rest, palette: shared ?? rest.palette } };
}
