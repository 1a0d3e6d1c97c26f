import type { TaskOptions } from "../core/task.ts";
import { palettePath, readInput } from "../node/read.ts";
import { decodePalette } from "../pipeline/decode.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import type { Input } from "../pipeline/source.ts";
import { digest } from "./digest.ts";
import type { Digests, Recipe } from "./job.ts";
import { locate } from "./paths.ts";

export interface Loaded {
  input: Input;
  options: ConvertOptions;
}

/** The files that a recipe names, all of which are read. */
export function sourcesOf({ input, options, scripts = [] }: Recipe, root: string): string[] {
  const palette = palettePath(options.palette, root) && options.palette;
  return [input, palette, ...scripts.map(({ file }) => file)].filter((path) => path !== undefined);
}

/** Reads a recipe's files and runs its scripts, ready for `convert`. Each file's digest is noted in `reads`. */
export async function load(recipe: Recipe, root: string, task: TaskOptions, reads: Digests): Promise<Loaded> {
  const read = async (path: string): Promise<Uint8Array> => {
    const bytes = await readInput(locate(root, path), task);
    reads[path] = digest(bytes);
    return bytes;
  };
  const { output } = recipe;
  const shared = recipe.colors && Uint32Array.from(recipe.colors);
  if (recipe.input === undefined) {
    return {
      input: { frames: [], palette: shared },
      options: { ...recipe.options, ...task, name: locate(root, output), output },
    };
  }
  const choice = recipe.options.palette;
  const palette =
    choice !== undefined && palettePath(choice, root)
      ? await decodePalette(await read(choice), { ...task, name: locate(root, choice) })
      : (shared ?? choice);
  const options = { ...recipe.options, ...task, name: locate(root, recipe.input), output, palette };
  return { input: await read(recipe.input), options };
}
