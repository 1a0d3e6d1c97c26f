import { badInput, inFile, RetroshotError } from "../core/errors.ts";
import { startTask, type TaskOptions } from "../core/task.ts";
import type { Mode } from "../modes/mode.ts";
import { getMode } from "../modes/registry.ts";
import type { Picture } from "../picture/picture.ts";
import { chooseFrames, cutPictures } from "../pipeline/arrange.ts";
import { contentsOf } from "../pipeline/frames.ts";
import { fitSettings } from "../pipeline/quantize.ts";
import { shape } from "../pipeline/shape.ts";
import { readSource } from "../pipeline/source.ts";
import { candidateFormats } from "../pipeline/target.ts";
import { type Cache, cacheKey } from "./cache.ts";
import type { Disk } from "./disk.ts";
import type { Digests, Recipe } from "./job.ts";
import { load } from "./load.ts";
import type { PalettePlan } from "./plan.ts";
import { Reader } from "./reader.ts";

interface Choice {
  colors: number[];
  reads: Digests;
}

interface Context {
  root: string;
  cache: Cache;
  disk: Disk;
  task: TaskOptions;
}

/** The registers that suit all of the assets that name a palette. */
export async function sharedColors(plan: PalettePlan, users: readonly Recipe[], context: Context): Promise<number[]> {
  const { root, cache, disk, task } = context;
  const sources = distinctSources(users);
  const key = cacheKey([plan.options, sources.map(pixelsKey)]);
  const known = cache.get<Choice>(key);
  if (known && disk.matches(known.reads)) return known.colors;

  const mode = getMode(plan.options.mode);
  const reader = new Reader(root, task);
  const pictures: Picture[][] = [];
  let firstError: unknown;
  for (const recipe of sources) {
    try {
      pictures.push(await picturesOf(recipe, mode, reader, task));
    } catch (error) {
      // The asset's own job reports it, and the others go on without.
      if (error instanceof RetroshotError && error.code === "aborted") throw error;
      firstError ??= inFile(error, recipe.input);
    }
  }
  const all = pictures.flat();
  const settings = fitSettings({ options: plan.options, palette: undefined, task: startTask(task) });
  const palette = all.length > 0 && (await mode.choosePalette?.(all, settings));
  if (!palette) throw firstError ?? badInput("none of its assets has a picture");
  const colors = [...palette];
  if (pictures.length === sources.length) cache.set(key, { colors, reads: reader.reads } satisfies Choice);
  return colors;
}

/** A picture weighs the same however many outputs it has. */
function distinctSources(users: readonly Recipe[]): Recipe[] {
  const sources = users.filter(({ input }) => input !== undefined);
  return [...new Map(sources.map((recipe) => [pixelsKey(recipe), recipe])).values()];
}

function pixelsKey({ input, scripts, options }: Recipe): string {
  const { format, syntax, symbol, split, exact, dither, ditherStrength, effort, ...shaping } = options;
  return JSON.stringify([input, scripts, shaping]);
}

/** An asset's pictures as its conversion will have them: cut, resized and adjusted. */
async function picturesOf(recipe: Recipe, mode: Mode, reader: Reader, given: TaskOptions): Promise<Picture[]> {
  const { input, options } = await load(recipe, reader, given);
  const task = startTask({ ...given, name: options.name });
  const run = { options, palette: undefined, task };
  const { document } = await readSource(input, options, task);
  if (document.frames.length === 0) return [];
  const [format] = candidateFormats(options, document.format);
  const pictures = contentsOf(cutPictures(chooseFrames(document, format, run), run));
  return pictures.map((picture) => shape(picture, mode, {}, options, fitSettings(run), pictures.length === 1).picture);
}
