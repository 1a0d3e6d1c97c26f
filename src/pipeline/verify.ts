import { sameValues } from "../binary/bytes.ts";
import { ByteReader } from "../binary/reader.ts";
import { ByteWriter } from "../binary/writer.ts";
import { inFile } from "../core/errors.ts";
import { startTask, type Task } from "../core/task.ts";
import type { ArchiveFormat } from "../formats/container.ts";
import { anyPaletteFor, type DecodeOptions, decodeFile } from "./decode.ts";
import { identify, isArchive, isProgram, unwrap } from "./identify.ts";
import { describeMismatch } from "./mismatch.ts";
import { show } from "./show.ts";
import { transform } from "./transform.ts";
import { readBackMismatch, write } from "./write.ts";

export interface Verification {
  format: string;
  /** `read-only`: it decodes and shows, but cannot be written again. `lossy`: the writer changes pixels by design. */
  result: "byte-identical" | "pixel-identical" | "different" | "lossy" | "read-only";
  /** What differs. */
  detail?: string;
}

/** Decodes a file, encodes it again, decodes that, and compares what the device shows for each. */
export async function verify(packed: Uint8Array, options: DecodeOptions = {}): Promise<Verification> {
  const task = startTask(options);
  try {
    const { bytes } = await unwrap(packed, task);
    const [best] = options.from === undefined ? await identify(bytes, task.name) : [];
    if (best && isArchive(best.kind)) return verifyArchive(bytes, best.kind, task);

    const palette = options.palette ?? (best && !isArchive(best.kind) ? anyPaletteFor(best.kind) : undefined);
    const { document, format } = await decodeFile(bytes, { ...options, palette }, task);
    if (!format.encode) {
      show(document, undefined, task);
      return { format: format.id, result: "read-only" };
    }
    // Nothing is kept of the copy, so a writer's advice on it would be noise.
    const rewriting = { ...task, note() {}, warn() {}, ...(isProgram(format) && { lose() {} }) };
    const run = { options: { set: options.set }, palette: undefined, task: rewriting };
    const { document: written, writer } = await transform(document, [format], run, () => {});
    if (isProgram(format) && describeMismatch(document, written, writer.holds)) {
      return { format: format.id, result: "read-only", detail: "it runs, and shows more than a viewer can" };
    }
    // A writer may copy an unchanged file that its reader kept, which would prove nothing about the encoder.
    const parts = Object.entries(written.kept ?? {}).filter(([, part]) => !(part instanceof Uint8Array));
    const fresh = (await write({ ...written, kept: Object.fromEntries(parts) }, writer, rewriting)).bytes;
    const again = written.kept ? (await write(written, writer, rewriting)).bytes : fresh;
    const unproven = [...new Set([fresh, again])].filter((copy) => !sameValues(copy, bytes));
    let detail = unproven.length > 0 ? describeMismatch(document, written, writer.holds) : undefined;
    for (const copy of unproven) detail ??= await readBackMismatch(copy, written, writer, task);
    if (detail) return { format: format.id, result: "different", detail };
    if (sameValues(again, bytes)) return { format: format.id, result: "byte-identical" };
    return { format: format.id, result: writer.holds.lossy ? "lossy" : "pixel-identical" };
  } catch (error) {
    throw inFile(error, task.name);
  }
}

function verifyArchive(bytes: Uint8Array, format: ArchiveFormat, task: Task): Verification {
  const members = format.decode(new ByteReader(bytes), task);
  const out = new ByteWriter();
  format.encode(out, members, task);
  const again = out.finish();
  const copies = format.decode(new ByteReader(again), task);
  const changed = members.find(
    ({ name, read }, i) => copies[i]?.name !== name || !sameValues(read(), copies[i].read()),
  );
  if (changed) return { format: format.id, result: "different", detail: `the member "${changed.name}" differs` };
  return { format: format.id, result: sameValues(again, bytes) ? "byte-identical" : "pixel-identical" };
}
