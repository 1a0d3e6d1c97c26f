import { appendFileSync, readFileSync } from "node:fs";
import { encodeText } from "../core/text.ts";
import { VERSION } from "../core/version.ts";
import { writeFiles } from "../node/write.ts";
import { digest } from "./digest.ts";

const HEADER = "retroshot build cache 1";

/** Names a piece of work by its description and this version of retroshot. */
export function cacheKey(work: unknown): string {
  return digest(JSON.stringify([VERSION, work]));
}

/**
 * What earlier builds did: a header, then lines of key, checksum and JSON. Lines are added as work ends, so an
 * interrupted build resumes. Nothing here is needed for a right result, so what cannot be read or written is let go.
 */
export class Cache {
  private readonly path: string;
  private readonly readOnly: boolean;
  private readonly lines = new Map<string, string>();
  private readonly used = new Set<string>();
  /** Counting replaced and damaged ones. Undefined if the file has no header of ours. */
  private linesStored: number | undefined;

  constructor(path: string, { readOnly = false, fresh = false } = {}) {
    this.path = path;
    this.readOnly = readOnly;
    const [header, ...lines] = ((!fresh && quietly(() => readFileSync(path, "utf8"))) || "").split("\n");
    if (header !== HEADER) return;
    for (const line of lines) this.lines.set(line.slice(0, line.indexOf(" ")), line);
    this.linesStored = lines.length;
  }

  get<Value>(key: string): Value | undefined {
    const line = this.lines.get(key);
    if (line === undefined) return undefined;
    const json = line.slice(line.indexOf(" ", key.length + 1) + 1);
    if (line !== lineFor(key, json)) return undefined;
    this.used.add(key);
    return JSON.parse(json);
  }

  set(key: string, value: unknown): void {
    if (this.readOnly) return;
    const line = lineFor(key, JSON.stringify(value));
    this.lines.set(key, line);
    this.used.add(key);
    if (this.linesStored === undefined) this.store([]);
    // The line break comes first, so that a line cut short spoils only itself.
    quietly(() => appendFileSync(this.path, `\n${line}`));
    this.linesStored = (this.linesStored ?? 0) + 1;
  }

  /** Drops what a complete build had no use for. */
  compact(): void {
    if (this.readOnly || (this.linesStored ?? 0) === this.used.size) return;
    this.store([...this.used].flatMap((key) => this.lines.get(key) ?? []));
  }

  private store(lines: readonly string[]): void {
    quietly(() => writeFiles([{ name: this.path, bytes: encodeText([HEADER, ...lines].join("\n")) }]));
    this.linesStored = lines.length;
  }
}

function lineFor(key: string, json: string): string {
  return `${key} ${digest(key + json)} ${json}`;
}

function quietly<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}
