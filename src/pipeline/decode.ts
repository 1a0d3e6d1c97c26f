import { ByteReader } from "../binary/reader.ts";
import { badInput, inFile, type RetroshotError, unsupported, usage } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { type OptionValues, resolveOptions } from "../core/options.ts";
import { startTask, type Task, type TaskOptions } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import type { Document } from "../formats/document.ts";
import type { Format, FormatContext } from "../formats/format.ts";
import { formatsWithExtension, getFormat } from "../formats/registry.ts";
import { GREY_RAMP } from "../picture/color.ts";
import type { Palette } from "../picture/picture.ts";
import { nameForeign } from "./foreign.ts";
import { identify, isArchive, runningFormats, unwrap } from "./identify.ts";
import { type PaletteChoice, paletteOf, resolvePalette } from "./palette.ts";

export interface DecodeOptions extends TaskOptions {
  /** The format to read it as, in place of recognising it. */
  from?: string;
  /** Colours for a format that stores none. */
  palette?: PaletteChoice;
  /** Values for the options that formats and modes declare. */
  set?: OptionValues;
}

export interface Decoded {
  document: Document;
  format: Format;
  /** The reader took its colours from the given palette, so the palette has done its job. */
  usedPalette: boolean;
}

/** Reads a file of any known format, whatever its name, taking off packers first. */
export async function decode(bytes: Uint8Array, options: DecodeOptions = {}): Promise<Document> {
  return (await decodeFile(bytes, options, startTask(options))).document;
}

/** The colours of a palette file or of any picture. */
export async function decodePalette(bytes: Uint8Array, options: DecodeOptions = {}): Promise<Palette> {
  const palette = paletteOf(await decode(bytes, options));
  if (palette?.length) return palette;
  throw badInput("this has no palette of 256 colours or fewer", {
    file: options.name,
    remedy: "`retroshot convert PICTURE palette.gpl --colors N` makes one",
  });
}

export async function decodeFile(packed: Uint8Array, options: DecodeOptions, task: Task): Promise<Decoded> {
  const palette = resolvePalette(options.palette);
  try {
    const { bytes } = await unwrap(packed, task);
    const format = options.from === undefined ? await recognize(bytes, task) : readerNamed(options.from);
    return await decodeAs(format, bytes, options.set, palette, task);
  } catch (error) {
    throw inFile(error, task.name);
  }
}

export async function decodeAs(
  format: Format,
  bytes: Uint8Array,
  values: OptionValues | undefined,
  palette: Palette | undefined,
  task: Task,
): Promise<Decoded> {
  if (!format.decode) throw usage(`${format.id} files can only be written`);
  let usedPalette = false;
  const context: FormatContext = {
    ...task,
    get palette() {
      usedPalette = true;
      return palette;
    },
  };
  const document = await format.decode(
    new ByteReader(bytes),
    resolveOptions(format.readOptions ?? {}, values),
    context,
  );
  checkLimit(task.limits, "maxFrames", document.frames.length);
  return { document: { ...document, format: format.id }, format, usedPalette };
}

/** For work in which colours do not matter, so that a format without any has no cause to warn. */
export function anyPaletteFor({ holds }: Format): Palette | undefined {
  return holds?.indicesOnly ? GREY_RAMP : undefined;
}

export function readerNamed(name: string): Format {
  return runningFormats().find(({ id }) => id === name.toLowerCase()) ?? getFormat(name);
}

async function recognize(bytes: Uint8Array, { name, warn }: Task): Promise<Format> {
  const [best, ...others] = await identify(bytes, name);
  if (!best) throw await unrecognized(bytes, name);
  if (isArchive(best.kind)) {
    throw usage(`this is an archive (${best.kind.name})`, {
      remedy: `name a member, as in ${name ?? "ARCHIVE"}:MEMBER (\`retroshot archive list\` shows them)`,
    });
  }
  const ids = [best, ...others.filter(({ rank }) => rank === best.rank)].map(({ kind }) => kind.id);
  if (ids.length > 1)
    throw badInput(`this could be ${ids.join(" or ")}`, { remedy: `say which, as in --from ${ids[0]}` });
  const named = best.extensionAgrees || best.confidence === "certain" ? undefined : mayBeCutOff(name);
  if (named) warn(`it is read as ${ids[0]}, but is named as ${named.id}; if it is cut off, try --from ${named.id}`);
  if (best.confidence === "possible" && !best.extensionAgrees && ["bin", "raw"].includes(extensionOf(name)))
    warn(`it is read as ${ids[0]}, which is a guess; if it is raw data, or cut off, give --from`);
  return best.kind;
}

/** The format that a name promises, if what is left of such a file could pass for another by its size or shape. */
function mayBeCutOff(name: string | undefined): Format | undefined {
  const extension = extensionOf(name);
  // These extensions say nothing of the content, and interchange formats start with a signature.
  if (["bin", "raw", "prg"].includes(extension)) return undefined;
  return formatsWithExtension(extension).find(({ decode, family }) => decode && family !== "interchange");
}

async function unrecognized(bytes: Uint8Array, name: string | undefined): Promise<RetroshotError> {
  const foreign = await nameForeign(bytes);
  if (foreign) return unsupported(`this is ${foreign}, not a picture that retroshot reads`);
  const named = formatsWithExtension(extensionOf(name)).filter(({ decode }) => decode);
  return badInput(`these ${bytes.length} bytes match no known format`, {
    remedy: named.length
      ? `if the file is raw data, or damaged, try --from ${named.map(({ id }) => id).join(" or ")}`
      : "if you know what it is, give --from (`retroshot formats` lists them)",
  });
}
