import type { DeviceId } from "../../devices/machine.ts";
import { usage } from "../core/errors.ts";
import { encodeText, extensionOf } from "../core/text.ts";
import { formatsWithExtension } from "../formats/registry.ts";
import { syntaxFor, writeSource } from "../formats/source/index.ts";
import type { ConvertOptions } from "./options.ts";
import { syntaxNamed } from "./target.ts";
import type { Encoded } from "./write.ts";

export interface OutputFile {
  name: string;
  bytes: Uint8Array;
}

/** The percent sign of `100%done.png` is only that. */
const FRAME_NUMBER = /\{frame\}|%(0\d)d|%d(?![A-Za-z])/;
const FILLER_SECTION = /^(padding|load_address)/;

export function isNumbered(output: string | undefined): boolean {
  return FRAME_NUMBER.test(baseName(output ?? ""));
}

/** `{frame}` is padded so that the names sort in order; `%03d` works as in C. */
export function numberedName(output: string, index: number, total: number): string {
  const base = baseName(output);
  const numbered = base.replace(FRAME_NUMBER, (token, width?: string) =>
    String(index).padStart(token === "{frame}" ? String(total - 1).length : Number(width ?? 0), "0"),
  );
  return output.slice(0, -base.length) + numbered;
}

export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/s, "");
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension ? path.slice(0, -extension.length - 1) : path;
}

/** The files that encoded data becomes: itself, one a section, or source code. */
export function outputFiles(
  encoded: Encoded,
  output: string,
  device: DeviceId | undefined,
  options: ConvertOptions,
): OutputFile[] {
  const stem = withoutExtension(output);
  const syntax = syntaxNamed(options) ?? syntaxFor(extensionOf(output), device ?? "amiga");
  if (syntax) {
    if (options.split)
      throw usage("source code has a label for each section and cannot be split", { remedy: "leave out --split" });
    const name = options.symbol ?? baseName(output === "-" ? withoutExtension(options.name ?? "data") : stem);
    return writeSource(encoded, { syntax, name, fileName: baseName(output) }).map(({ extension, text }, i) => ({
      name: i === 0 ? output : `${stem}.${extension}`,
      bytes: encodeText(text),
    }));
  }
  if (!options.split) return [{ name: output, bytes: encoded.bytes }];
  if (encoded.sections.length < 2) throw usage("this format has only one section", { remedy: "leave out --split" });
  // A section of a Koala file is no Koala file.
  const isRaw = formatsWithExtension(extensionOf(output)).every(({ extensions }) => extensions.includes("bin"));
  const suffix = isRaw ? output.slice(stem.length) : ".bin";
  return encoded.sections
    .filter(({ name }) => !FILLER_SECTION.test(name))
    .map(({ name, bytes }) => ({ name: `${stem}.${name}${suffix}`, bytes }));
}
