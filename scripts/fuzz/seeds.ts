import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { RetroshotError } from "../../src/core/errors.ts";
import { startTask } from "../../src/core/task.ts";
import type { Format, ReadHints } from "../../src/formats/format.ts";
import { wrappers } from "../../src/formats/registry.ts";
import { identify } from "../../src/pipeline/identify.ts";
import { transform } from "../../src/pipeline/transform.ts";
import { write } from "../../src/pipeline/write.ts";
import { documents, optionValues } from "../../src/testing/arbitraries/documents.ts";

/** A valid file, with what its reader must be told. */
export interface Seed extends ReadHints {
  bytes: Uint8Array;
}

export interface Sources {
  /** How many files to ask of a writer. */
  written: number;
  /** Files of our own, by the id of a format or the name of a wrapper. */
  samples: Readonly<Record<string, () => Uint8Array[]>>;
  /** A folder of other people's files. */
  corpus?: string;
}

export const projectFile = (path: string): Uint8Array =>
  new Uint8Array(readFileSync(new URL(`../../${path}`, import.meta.url)));

const ATTEMPTS = 10;
const LARGEST_CORPUS_FILE = 200_000;
const MOST_CORPUS_FILES = 40;

/** Files from a format's own writer, with varied pictures and options. */
export async function writtenSeeds(format: Format, amount: number): Promise<Seed[]> {
  if (!format.encode) return [];
  const seeds: Seed[] = [];
  const cases = fc.tuple(documents(format), optionValues(format.options));
  for (let seed = 1; seeds.length < amount && seed <= amount * ATTEMPTS; seed++) {
    const [[source, set]] = fc.sample(cases, { seed, numRuns: 1, unbiased: true });
    try {
      const task = startTask();
      const run = { options: { set, effort: "fast" as const }, palette: undefined, task };
      const { document, writer } = await transform(source, [format], run, () => {});
      const { bytes } = await write(document, writer, task);
      seeds.push({ bytes, ...format.readHints?.(document, writer.values) });
    } catch (error) {
      // A writer may refuse a picture with these options.
      if (!(error instanceof RetroshotError)) throw error;
    }
  }
  return seeds;
}

export async function storedSeeds(id: string, { samples, corpus }: Sources): Promise<Seed[]> {
  const all = corpus === undefined ? [] : ((await sortCorpus(corpus)).get(id) ?? []);
  const spread = all.filter((_, i) => i % Math.ceil(all.length / MOST_CORPUS_FILES) === 0);
  return [...(samples[id]?.() ?? []), ...spread].map((bytes) => ({ bytes: new Uint8Array(bytes) }));
}

let sorted: Map<string, Uint8Array[]> | undefined;

async function sortCorpus(folder: string): Promise<Map<string, Uint8Array[]>> {
  if (sorted) return sorted;
  sorted = new Map();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(folder, name);
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > LARGEST_CORPUS_FILE) continue;
    const bytes = new Uint8Array(readFileSync(path));
    const id = wrappers.find(({ matches }) => matches(bytes))?.name ?? (await identify(bytes, name))[0]?.kind.id;
    if (id) sorted.set(id, [...(sorted.get(id) ?? []), bytes]);
  }
  return sorted;
}
