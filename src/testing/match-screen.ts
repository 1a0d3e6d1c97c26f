// Snapshots on disk, for any test runner.
import { AssertionError } from "node:assert";
import { existsSync, rmSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { RetroshotError, usage } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import type { Content } from "../formats/document.ts";
import { readFile } from "../node/read.ts";
import { writeFiles } from "../node/write.ts";
import type { Picture } from "../picture/picture.ts";
import { encode } from "../pipeline/encode.ts";
import { withoutExtension } from "../pipeline/outputs.ts";
import { type CompareOptions, comparedPixels, compareWithSnapshot, shown } from "./compare-screens.ts";
import { decodeSnapshot, encodeSnapshot, type Snapshot } from "./snapshot.ts";

const UPDATES = ["new", "all", "none"] as const;
const FAILURE_PICTURES = ["expected", "actual", "difference"] as const;
export const FAILURES_FOLDER = "__failures__";

export interface SnapshotOptions extends CompareOptions {
  /** Which snapshots to write: the missing ones, all that differ, or none. */
  update?: (typeof UPDATES)[number];
  /** The folder for the pictures of a failure. `__failures__` beside the snapshot if absent. */
  failures?: string;
}

export interface Outcome {
  /** Named as in vitest's summary. */
  status: "matched" | "added" | "updated" | "unmatched";
  message: string;
}

/**
 * Throws an `AssertionError` unless a screen matches the PNG at a path. A missing PNG is written, unless `CI` is set in
 * the environment; `UPDATE_SCREENS=all` also replaces one that differs.
 */
export async function assertScreen(actual: Content, file: string | URL, options: SnapshotOptions = {}): Promise<void> {
  const { CI, UPDATE_SCREENS } = process.env;
  const asked = options.update ?? (UPDATE_SCREENS || (CI && !/^(false|0)$/i.test(CI) ? "none" : "new"));
  const update = UPDATES.find((choice) => choice === asked);
  if (!update) throw usage(`update cannot be "${asked}"`, { remedy: `give one of ${UPDATES.join(", ")}` });
  const { status, message } = await matchScreen(actual, pathOf(file), { ...options, update });
  if (status !== "unmatched") return;
  throw new AssertionError({ message: `${message}\nIf the screen is right, run with UPDATE_SCREENS=all.` });
}

export function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

export async function matchScreen(content: Content, path: string, options: SnapshotOptions): Promise<Outcome> {
  const { update, failures = join(dirname(path), FAILURES_FOLDER) } = options;
  const name = nearby(path);
  if (extensionOf(path) !== "png") throw usage("a snapshot's name must end in .png", { file: name });
  const actual = shown(content);
  // A wrong region must not pass just because there is no snapshot yet.
  comparedPixels(actual, options);
  const failure = (kind: string): string => join(failures, `${withoutExtension(basename(path))}.${kind}.png`);
  for (const kind of FAILURE_PICTURES) rmSync(failure(kind), { force: true });

  const store = async (status: "added" | "updated"): Promise<Outcome> => {
    writeFiles([{ name: path, bytes: await encodeSnapshot(actual) }]);
    return { status, message: `${name} was ${status}` };
  };
  const fail = async (problem: string, pictures: Record<string, Uint8Array>): Promise<Outcome> => {
    writeFiles(Object.entries(pictures).map(([kind, bytes]) => ({ name: failure(kind), bytes })));
    const listed = Object.keys(pictures).map((kind) => `${`${kind}:`.padEnd(12)}${nearby(failure(kind))}`);
    return { status: "unmatched", message: [problem, ...listed].join("\n") };
  };

  if (!existsSync(path)) {
    if (update !== "none") return store("added");
    return fail(`there is no snapshot ${name}, and this run writes none`, { actual: await encodeSnapshot(actual) });
  }
  let snapshot: Snapshot;
  try {
    snapshot = await readSnapshot(path);
  } catch (error) {
    if (update === "all" && error instanceof RetroshotError && error.code === "bad-input") return store("updated");
    throw error;
  }
  const { same, detail, picture } = compareWithSnapshot(actual, snapshot, options);
  if (same) return { status: "matched", message: `the screen matches ${name}` };
  if (update === "all") return store("updated");
  return fail(`the screen does not match ${name}: ${detail}`, {
    expected: await toPng(snapshot.picture),
    actual: await encodeSnapshot(actual),
    difference: await toPng(picture),
  });
}

export function readSnapshot(path: string): Promise<Snapshot> {
  return decodeSnapshot(readFile(path), nearby(path));
}

async function toPng(picture: Picture): Promise<Uint8Array> {
  return (await encode(picture, { format: "png" })).bytes;
}

/** A path as short as it can be from the working folder. */
export function nearby(path: string): string {
  const inner = relative(".", path);
  return inner.startsWith("..") ? path : inner;
}
