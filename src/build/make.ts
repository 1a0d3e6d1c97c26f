import type { TaskOptions } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import { type Conversion, convert } from "../pipeline/convert.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import { render } from "../pipeline/render.ts";
import { type Failure, failureOf } from "./failure.ts";
import type { Recipe, Summary, Surroundings } from "./job.ts";
import { load } from "./load.ts";
import { locate } from "./paths.ts";
import { Reader } from "./reader.ts";

export type Made = { files: OutputFile[]; summary: Summary } | { failure: Failure };

/** Makes a recipe's files in memory, on whichever thread. */
export async function make(recipe: Recipe, surroundings: Surroundings, task: TaskOptions = {}): Promise<Made> {
  try {
    return await makeFiles(recipe, surroundings, { ...task, limits: surroundings.limits });
  } catch (error) {
    const file = locate(surroundings.root, recipe.input ?? recipe.output);
    const failure = failureOf(error);
    return { failure: { ...failure, file: failure.file ?? file } };
  }
}

async function makeFiles(recipe: Recipe, { root, thumbnails }: Surroundings, task: TaskOptions): Promise<Made> {
  const reader = new Reader(root, task);
  const { reads } = reader;
  const notices: Summary["notices"] = [];
  const onNotice: TaskOptions["onNotice"] = ({ kind, message }) => notices.push({ kind, message });
  const { input, source, options } = await load(recipe, reader, { ...task, onNotice });
  if (recipe.copy && input instanceof Uint8Array) {
    const summary = { reads, size: input.length, notices, ...(thumbnails && { thumbnails: {} }) };
    return { files: [{ name: recipe.output, bytes: input }], summary };
  }

  const conversion = await convert(input, options);
  const { files, size, format, mode, document } = conversion;
  if (recipe.preview && document.frames.length > 0) files.push(...(await preview(conversion, options, recipe.preview)));
  const summary: Summary = { reads, size, format, mode, notices };
  if (thumbnails) summary.thumbnails = await (await import("./thumbnails.ts")).thumbnailsOf(source, document, options);
  return { files, summary };
}

async function preview({ document }: Conversion, options: ConvertOptions, output: string): Promise<OutputFile[]> {
  // A picture has been enlarged already; a screen has not.
  const enlarged = document.frames.some(({ content }) => "kind" in content);
  const { palette, limits, scale, squarePixels } = options;
  const picture = render(document, { palette, limits, ...(!enlarged && { scale, squarePixels }) });
  return (await convert(picture, { output, format: extensionOf(output) ? undefined : "png" })).files;
}
