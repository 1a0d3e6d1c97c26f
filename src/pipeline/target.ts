import { type RetroshotError, usage } from "../core/errors.ts";
import { type OptionValues, resolveOptions } from "../core/options.ts";
import { extensionOf } from "../core/text.ts";
import type { Document } from "../formats/document.ts";
import type { Format, Holds } from "../formats/format.ts";
import { formatsWithExtension, getFormat, listFormats } from "../formats/registry.ts";
import { SYNTAXES, syntaxFor } from "../formats/source/index.ts";
import { isScreen, type ModeId } from "../modes/screen.ts";
import type { ConvertOptions } from "./options.ts";

/** A format with its options settled. */
export interface Writer {
  format: Format;
  values: OptionValues;
  holds: Holds;
  /** The pictures that it takes with these options. Absent if it wants screens. */
  pictures?: Format["pictures"];
}

export function writerFor(
  format: Format,
  document: Document,
  options: Pick<ConvertOptions, "set" | "mode">,
  mode?: ModeId,
): Writer {
  if (!format.encode) throw usage(`${format.id} files can only be read`);
  const rewriting = document.format === format.id && options.mode === undefined;
  const given = Object.entries(options.set ?? {}).filter(([, value]) => value !== undefined);
  const values = resolveOptions(format.options ?? {}, {
    ...(rewriting && document.options),
    ...Object.fromEntries(given),
  });
  const { pictures, ...narrowed } = format.holdsWith?.(values, { content: document.frames[0]?.content, mode }) ?? {};
  const ownPictures = rewriting && document.frames.some(({ content }) => !isScreen(content));
  return {
    format,
    values,
    holds: { ...format.holds, ...narrowed },
    pictures: pictures ?? (!format.modes || ownPictures ? format.pictures : undefined),
  };
}

/** `--format ca65` is taken to mean `--syntax ca65`. */
export function syntaxNamed({ syntax, format }: ConvertOptions): ConvertOptions["syntax"] {
  return syntax ?? SYNTAXES.find((name) => name === format?.toLowerCase());
}

/** The formats that the options allow for the output, the preferred first. */
export function candidateFormats(options: ConvertOptions, sourceFormat?: string): Format[] {
  const { format, output } = options;
  if (format !== undefined && !syntaxNamed({ format })) return [getFormat(format)];
  const extension = extensionOf(output);
  const sourceCode = syntaxNamed(options) ?? syntaxFor(extension, "c64");
  const named = formatsWithExtension(sourceCode ? "bin" : extension);
  const formats = named.filter(({ encode }) => encode);
  // A native file keeps its own format under a shared extension, but a .png is always a still.
  const own = formats.filter(({ id, family }) => id === sourceFormat && family !== "interchange");
  if (formats.length > 0) return [...new Set([...own, ...formats])];
  if (named.length > 0) throw usage(`${named[0].id} files can only be read`, { file: output });
  if (output === "-") throw usage("standard output has no name to tell its format", { remedy: "give --format" });
  throw usage(
    extension ? `no format has the extension .${extension}` : "the output has no extension to tell its format",
    {
      file: output,
      remedy: "give --format (`retroshot formats` lists them)",
    },
  );
}

export function cannotHold(formats: readonly Format[], what: string, mode?: ModeId): RetroshotError {
  const modes = new Set(formats.flatMap((format) => format.modes ?? []));
  const others = listFormats().filter((format) => mode && format.encode && format.modes?.includes(mode));
  const remedies = [
    modes.size > 0 && `it takes ${[...modes].join(", ")}`,
    others.length > 0 &&
      `${mode} goes in ${[...new Set(others.map(({ extensions }) => `.${extensions[0]}`))].join(", ")}`,
  ];
  return usage(`${formats[0].id} cannot hold ${what}`, {
    remedy: remedies.filter(Boolean).join(", and ") || undefined,
  });
}
