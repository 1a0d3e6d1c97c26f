// One value's trip through an encoder and a decoder, for the matcher and the property.
import type { OptionValues } from "../core/options.ts";
import { startTask } from "../core/task.ts";
import { type Content, type Document, single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import { getFormat } from "../formats/registry.ts";
import { describeMismatch } from "../pipeline/mismatch.ts";
import { transform } from "../pipeline/transform.ts";
import { readBackMismatch, write } from "../pipeline/write.ts";
import { checkContent } from "./compare-screens.ts";

/** An encoder and its decoder, with no need to be a registered format. */
export interface Codec<Kind extends Content = Content> {
  encode(content: Kind): Uint8Array | Promise<Uint8Array>;
  decode(bytes: Uint8Array): Content | Promise<Content>;
}

export interface Trip {
  /** How what came back differs from what the writer said that it would keep. */
  mismatch?: string;
  /** What the writer said that it would lose. */
  losses: string[];
}

export function isCodec<Kind extends Content>(through: string | Format | Codec<Kind>): through is Codec<Kind> {
  return typeof through !== "string" && !("sniff" in through);
}

export function formatOf(format: string | Format): Format {
  return typeof format === "string" ? getFormat(format) : format;
}

export async function tripThroughCodec<Kind extends Content>(content: Kind, codec: Codec<Kind>): Promise<Trip> {
  checkContent(content);
  // An encoder that changes its input must not change what the result is compared with.
  const again = await codec.decode(await codec.encode(structuredClone(content)));
  checkContent(again);
  return { mismatch: describeMismatch(single(content), single(again), {}), losses: [] };
}

export async function tripThroughFormat(source: Document, format: Format, set?: OptionValues): Promise<Trip> {
  const task = startTask();
  const run = { options: { set, effort: "fast" as const }, palette: undefined, task };
  const { document, writer } = await transform(source, [format], run, () => {});
  const { bytes } = await write(structuredClone(document), writer, task);
  const losses = task.notices.filter(({ kind }) => kind === "loss").map(({ message }) => message);
  if (writer.holds.lossy) losses.push(`${format.id} is lossy by design`);
  // A palette file is not meant to keep the pictures that it is given.
  const whole = losses.length === 0 && !writer.holds.palette;
  const unreported = whole ? describeMismatch(source, document, writer.holds) : undefined;
  if (unreported) return { mismatch: `${unreported}, and no loss was reported`, losses };
  return { mismatch: await readBackMismatch(bytes, document, writer, task), losses };
}
