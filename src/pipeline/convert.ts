import { inFile } from "../core/errors.ts";
import { type Notice, startTask } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import { deviceOf, type ModeId } from "../modes/screen.ts";
import { pickFrame } from "./frames.ts";
import { type ConvertOptions, checkOptions, checkSetNames } from "./options.ts";
import { isNumbered, numberedName, type OutputFile, outputFiles } from "./outputs.ts";
import { type Input, readSource } from "./source.ts";
import { candidateFormats } from "./target.ts";
import { transform } from "./transform.ts";
import { writeVerified } from "./write.ts";

export interface Conversion {
  /** The first file's content. */
  bytes: Uint8Array;
  /** All that it makes: more than one for numbered frames, split sections, or C with its header. */
  files: OutputFile[];
  /** Bytes of data, which source code takes more to write. */
  size: number;
  /** What was written. */
  document: Document;
  format: string;
  mode?: ModeId;
  /** All that was lost, found odd, or chosen. */
  notices: readonly Notice[];
}

/** The whole pipeline: decode, prepare, quantize, encode and verify. */
export async function convert(input: Input, given: ConvertOptions): Promise<Conversion> {
  const task = startTask(given);
  const options = checkOptions(given);
  // A mistake in the output's name should not wait for a long decode.
  candidateFormats(options);
  try {
    const source = await readSource(input, options, task);
    const formats = candidateFormats(options, source.document.format);
    const run = { options, palette: source.palette, task };
    const { document, writer, mode } = await transform(source.document, formats, run, (plan) =>
      checkSetNames(options.set, [source.format?.readOptions, plan.mode?.options, plan.writer.format.options]),
    );

    const parts = filesOf(document, options.output ?? `output.${writer.format.extensions[0]}`);
    const files: OutputFile[] = [];
    let size = 0;
    for (const [i, { name, part }] of parts.entries()) {
      task.progress("writing", i / parts.length);
      const encoded = await writeVerified(part, writer, task);
      size += encoded.bytes.length;
      files.push(...outputFiles(encoded, name, mode && deviceOf(mode.id), options));
    }
    const stored = writer.format.storedPart?.(document, writer.values) ?? document;
    return {
      bytes: files[0].bytes,
      files,
      size,
      document: stored,
      format: writer.format.id,
      mode: mode?.id,
      notices: task.notices,
    };
  } catch (error) {
    throw inFile(error, task.name);
  }
}

function filesOf(document: Document, output: string): { name: string; part: Document }[] {
  const { frames } = document;
  if (!isNumbered(output) || frames.length === 0) return [{ name: output, part: document }];
  return frames.map((_, i) => ({ name: numberedName(output, i, frames.length), part: pickFrame(document, i) }));
}
