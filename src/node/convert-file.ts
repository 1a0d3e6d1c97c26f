import { type Conversion, convert } from "../pipeline/convert.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import { loadPalette, palettePath, readInput } from "./read.ts";
import { openThreads } from "./threads.ts";
import { checkNotInputs, packMembers, writeFiles } from "./write.ts";

/** Reads and converts, but leaves the writing to the caller. `palette` may be a path. */
export async function convertPath(input: string, output: string, options: ConvertOptions): Promise<Conversion> {
  const sources = [input, palettePath(options.palette)];
  checkNotInputs([output], sources);
  const palette = await loadPalette(options.palette, options);
  const bytes = await readInput(input, options);
  const threads = openThreads();
  try {
    const name = input === "-" ? "standard input" : input;
    const conversion = await convert(bytes, { name, runJobs: threads.runJobs, ...options, output, palette });
    checkNotInputs(
      conversion.files.map((file) => file.name),
      sources,
    );
    return conversion;
  } finally {
    await threads.close();
  }
}

/** `convert` between paths. Either may name a member of an archive, as `game.app:intro.pic`. */
export async function convertFile(
  input: string,
  output: string,
  options: Omit<ConvertOptions, "output"> = {},
): Promise<Conversion> {
  const conversion = await convertPath(input, output, options);
  writeFiles(packMembers(conversion.files));
  return conversion;
}
