import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { MatcherState } from "vitest";
import { sameValues } from "../binary/bytes.ts";
import { usage } from "../core/errors.ts";
import type { OptionValues } from "../core/options.ts";
import { count } from "../core/text.ts";
import { type Content, type Document, single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import type { ModeId } from "../modes/screen.ts";
import { loadPalette, readInput } from "../node/read.ts";
import { type CheckOptions, check } from "../pipeline/check.ts";
import { checkSetNames } from "../pipeline/options.ts";
import type { Input } from "../pipeline/source.ts";
import { verify } from "../pipeline/verify.ts";
import { type CompareOptions, checkContent, compareWithSnapshot, shown } from "./compare-screens.ts";
import { FAILURES_FOLDER, matchScreen, nearby, pathOf, readSnapshot, type SnapshotOptions } from "./match-screen.ts";
import { type Codec, formatOf, isCodec, type Trip, tripThroughCodec, tripThroughFormat } from "./round-trip.ts";

const SNAPSHOTS_FOLDER = "__screens__";
const LISTED_VIOLATIONS = 10;
const OTHER_BYTES = "the pixels are the same, but the bytes are not";

export type Through = string | Format | Codec;

export type FitOptions = Omit<CheckOptions, "mode">;

export interface RoundTripOptions {
  /** Values for the format's options. */
  set?: OptionValues;
  /** A file must come back byte for byte. */
  byteIdentical?: boolean;
}

interface Result {
  pass: boolean;
  message(): string;
}

const result = (pass: boolean, message: string): Result => ({ pass, message: () => message });

export async function toMatchScreen(
  this: MatcherState,
  actual: Content,
  name: string | URL,
  { region, mask }: CompareOptions = {},
): Promise<Result> {
  const { testPath, snapshotState, task } = this;
  if (!testPath) throw usage("toMatchScreen works only inside a test");
  if (!name) throw usage("the snapshot has no name", { remedy: 'give one, as in toMatchScreen("title.png")' });
  const folder = join(dirname(testPath), SNAPSHOTS_FOLDER, basename(testPath));
  const given = pathOf(name);
  const path = resolve(isAbsolute(given) || /^\.\.?[/\\]/.test(given) ? dirname(testPath) : folder, given);
  if (this.isNot) {
    const { same } = compareWithSnapshot(shown(actual), await readSnapshot(path), { region, mask });
    return result(same, `the screen matches ${nearby(path)}, and should not`);
  }
  // Before vitest 4.1 this has no public name.
  const update = (snapshotState as unknown as { _updateSnapshot: SnapshotOptions["update"] })._updateSnapshot;
  const failures = join(path.startsWith(folder) ? dirname(path) : folder, FAILURES_FOLDER);
  const { status, message } = await matchScreen(actual, path, { region, mask, update, failures });
  // Counts are kept by test, so that a retry takes its earlier ones back.
  snapshotState[status].increment(task?.id ?? "");
  return result(status !== "unmatched", `${message}\nIf the screen is right, run vitest with --update.`);
}

export async function toFitMode(art: Input | string | URL, mode: ModeId, options: FitOptions = {}): Promise<Result> {
  const { input, name } = await open(art);
  const palette = await loadPalette(options.palette);
  const { fits, violations } = await check(input, { name, ...options, palette, mode });
  if (fits) return result(true, `${name ?? "the art"} fits ${mode}, and should not`);
  const lines = violations.slice(0, LISTED_VIOLATIONS).map(({ message }) => message);
  if (violations.length > lines.length) lines.push(`and ${count(violations.length - lines.length, "other")}`);
  return result(false, [`${name ?? "the art"} does not fit ${mode}:`, ...lines].join("\n  "));
}

export async function toRoundTrip(
  subject: Input | string | URL,
  first?: Through | RoundTripOptions,
  second: RoundTripOptions = {},
): Promise<Result> {
  const named = typeof first !== "object" || "encode" in first || "sniff" in first;
  const [through, options] = named ? [first as Through | undefined, second] : [undefined, first];
  const { input, name } = await open(subject);
  const problem = ArrayBuffer.isView(input)
    ? await fileProblem(input, name, through, options)
    : await contentProblem(input, through, options);
  const what = name ?? "it";
  return result(!problem, problem ? `${what} does not round-trip: ${problem}` : `${what} round-trips, and should not`);
}

async function open(subject: Input | string | URL): Promise<{ input: Input; name?: string }> {
  if (typeof subject === "string" || subject instanceof URL) {
    return { input: await readInput(pathOf(subject)), name: nearby(pathOf(subject)) };
  }
  if (!ArrayBuffer.isView(subject) && !Object.hasOwn(Object(subject), "frames")) checkContent(subject);
  return { input: subject };
}

const problemOf = ({ mismatch, losses }: Trip): string | undefined => mismatch ?? losses.at(0);

async function contentProblem(
  input: Document | Content,
  through: Through | undefined,
  { set, byteIdentical }: RoundTripOptions,
): Promise<string | undefined> {
  if (!through) throw usage("there is no file to tell the format", { remedy: 'name it, as in toRoundTrip("koala")' });
  if (byteIdentical) throw usage("byteIdentical needs a file to compare with");
  if (isCodec(through)) return problemOf(await tripThroughCodec(input as Content, through));
  const format = formatOf(through);
  checkSetNames(set, [format.options]);
  return problemOf(await tripThroughFormat("frames" in input ? input : single(input), format, set));
}

async function fileProblem(
  bytes: Uint8Array,
  name: string | undefined,
  through: Through | undefined,
  { set, byteIdentical }: RoundTripOptions,
): Promise<string | undefined> {
  if (through && isCodec(through)) {
    const content = await through.decode(bytes);
    const problem = problemOf(await tripThroughCodec(content, through));
    return problem ?? (byteIdentical && !sameValues(await through.encode(content), bytes) ? OTHER_BYTES : undefined);
  }
  const from = typeof through === "string" ? through : through?.id;
  const { format, result, detail } = await verify(bytes, { name, from, set });
  if (result === "read-only") return `${format} files can only be read`;
  if (result === "lossy") return `${format} changes pixels by design`;
  return detail ?? (byteIdentical && result !== "byte-identical" ? OTHER_BYTES : undefined);
}
