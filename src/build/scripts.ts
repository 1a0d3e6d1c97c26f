import { startTask } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import { readSource } from "../pipeline/source.ts";
import { runScript } from "../script/run-script.ts";
import { outputDeclares } from "./layers.ts";
import type { Script } from "./manifest/settings.ts";
import { fromRoot, locate } from "./paths.ts";
import type { Reader } from "./reader.ts";

/** Decodes a source and runs scripts on it in turn. It gives the options that are left for converting the result. */
export async function runScripts(
  scripts: readonly Script[],
  bytes: Uint8Array,
  options: ConvertOptions,
  reader: Reader,
): Promise<{ document: Document; options: ConvertOptions }> {
  const { root } = reader;
  const { name, exact, limits, signal, onNotice, onProgress } = options;
  const taskOptions = { name, exact, limits, signal, onNotice, onProgress };
  const task = startTask(taskOptions);
  let { document, format, palette } = await readSource(bytes, options, task);
  for (const { file, set, folder, brush, spare, ...settings } of scripts) {
    reader.note(file);
    const result = await runScript(locate(root, file), document, {
      ...{ ...taskOptions, ...settings, palette, answers: set },
      folder: folder && locate(root, folder),
      brush: brush === undefined ? undefined : await reader.read(brush),
      spare: spare === undefined ? undefined : await reader.read(spare),
      onRead: (path) => reader.note(fromRoot(root, path)),
    });
    for (const written of result.files) task.note(`${file} wrote ${written.name}, which a build does not keep`);
    document = result.document;
  }
  const isSpent = (option: string): boolean =>
    option in (format?.readOptions ?? {}) && !outputDeclares(options, options.output ?? "", option);
  const set = Object.fromEntries(Object.entries(options.set ?? {}).filter(([option]) => !isSpent(option)));
  return { document, options: { ...options, palette, set } };
}
