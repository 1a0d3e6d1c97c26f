import { ByteWriter, type Section } from "../binary/writer.ts";
import { RetroshotError } from "../core/errors.ts";
import { startTask, type Task } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import { decodeAs } from "./decode.ts";
import { describeMismatch } from "./mismatch.ts";
import type { Writer } from "./target.ts";

export interface Encoded {
  bytes: Uint8Array;
  /** The same bytes, as the named parts that the format has. */
  sections: Section[];
  /** Sizes and counts that a program needs beside the bytes. */
  constants: ReadonlyMap<string, number>;
}

/** Writes a document that is already within what the writer holds. */
export async function write(document: Document, { format, values }: Writer, task: Task): Promise<Encoded> {
  const out = new ByteWriter();
  await format.encode?.(out, document, values, task);
  return { bytes: out.finish(), sections: out.sections(), constants: out.constants };
}

/** Reads written bytes back, shows them on the device, and says how they differ from the document, if they do. */
export async function readBackMismatch(
  bytes: Uint8Array,
  document: Document,
  writer: Writer,
  task: Task,
): Promise<string | undefined> {
  const { format, values, holds } = writer;
  const hints = format.readHints?.(document, values);
  const quiet = { ...startTask({ limits: task.limits }), progress: task.progress, verifying: true };
  try {
    const again = await decodeAs(format, bytes, hints?.options, hints?.palette, quiet);
    return describeMismatch(format.storedPart?.(document, values) ?? document, again.document, holds);
  } catch (error) {
    if (error instanceof RetroshotError && error.code !== "aborted" && error.code !== "limit") return error.message;
    throw error;
  }
}

/** Writes, and for a native format proves it. */
export async function writeVerified(document: Document, writer: Writer, task: Task): Promise<Encoded> {
  const encoded = await write(document, writer, task);
  const { id, decode, family } = writer.format;
  if (!decode || family === "interchange") return encoded;
  const mismatch = await readBackMismatch(encoded.bytes, document, writer, task);
  if (mismatch === undefined) return encoded;
  throw new RetroshotError("verify", `the ${id} output does not read back the same (${mismatch})`, {
    remedy: "nothing was written, as this is a fault in the format's writer",
  });
}
