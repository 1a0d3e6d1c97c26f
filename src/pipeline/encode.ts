import { inFile } from "../core/errors.ts";
import type { OptionValues } from "../core/options.ts";
import { startTask, type TaskOptions } from "../core/task.ts";
import { type Content, type Document, single } from "../formats/document.ts";
import { getFormat } from "../formats/registry.ts";
import { isScreen } from "../modes/screen.ts";
import { checkSetNames } from "./options.ts";
import { cannotHold } from "./target.ts";
import { transform } from "./transform.ts";
import { type Encoded, writeVerified } from "./write.ts";

export interface EncodeOptions extends TaskOptions {
  /** An id, extension or MIME type. */
  format: string;
  /** Values for the format's options. */
  set?: OptionValues;
}

/** The encode stage. A native format needs screens of one of its modes: `quantize` makes them, and `convert` does both. */
export async function encode(input: Document | Content, options: EncodeOptions): Promise<Encoded> {
  const task = startTask(options);
  const format = getFormat(options.format);
  const source = "frames" in input ? input : single(input);
  checkSetNames(options.set, [format.options]);
  try {
    const run = { options: { set: options.set }, palette: undefined, task };
    const { document, writer } = await transform(source, [format], run, ({ mode, keepScreens }) => {
      if (!mode || keepScreens) return;
      const [{ content }] = source.frames;
      throw cannotHold([format], isScreen(content) ? `this ${content.mode} screen` : "a picture");
    });
    return await writeVerified(document, writer, task);
  } catch (error) {
    throw inFile(error, task.name);
  }
}
