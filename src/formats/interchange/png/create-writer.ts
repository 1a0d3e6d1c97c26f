import type { PngWriter, PngWriterSettings } from "./row-writer.ts";

export type { PngWriter, PngWriterSettings };

/** Starts a PNG that is written a row at a time, in memory that does not grow with its height. */
export async function createPngWriter(settings: PngWriterSettings): Promise<PngWriter> {
  return (await import("./row-writer.ts")).startRowWriter(settings);
}
