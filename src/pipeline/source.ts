import type { Task } from "../core/task.ts";
import { type Content, type Document, single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import type { Palette } from "../picture/picture.ts";
import { type DecodeOptions, decodeFile } from "./decode.ts";
import { resolvePalette } from "./palette.ts";

/** A file's bytes, or what decoding or another stage gave. */
export type Input = Uint8Array | Document | Content;

export interface Source {
  document: Document;
  format?: Format;
  /** The user's palette, unless reading has used it up. */
  palette?: Palette;
}

export async function readSource(input: Input, options: DecodeOptions, task: Task): Promise<Source> {
  const palette = resolvePalette(options.palette);
  if (!ArrayBuffer.isView(input)) return { document: "frames" in input ? input : single(input), palette };
  const { document, format, usedPalette } = await decodeFile(input, options, task);
  return { document, format, palette: usedPalette ? undefined : palette };
}
