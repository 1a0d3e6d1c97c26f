// Dark Forces pictures are bare palette indices: their colours are in a PAL or PLTT file.
import { sameValues } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import { usage } from "../../core/errors.ts";
import { checkLimit, checkSize } from "../../core/limits.ts";
import type { OptionValues } from "../../core/options.ts";
import { startTask } from "../../core/task.ts";
import { GREY_RAMP } from "../../picture/color.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Picture, type Size } from "../../picture/picture.ts";
import { alphaOf } from "../../picture/pixels.ts";
import { type Document, keptField } from "../document.ts";
import type { FormatContext, ReadHints } from "../format.ts";

/** Makes a file's pictures, holding them all together within the limits. */
export interface Painter {
  /** Call with the size that each header claims, before reading the pixels of any. */
  reserve(size: Size): void;
  picture(size: Size, indices: Uint8Array, zeroIsClear: boolean): IndexedPicture;
}

export function painterFor(context: FormatContext): Painter {
  const palette = fullPalette(context);
  let [frames, bytes] = [0, 0];
  return {
    reserve({ width, height }) {
      checkSize(context.limits, width, height);
      checkLimit(context.limits, "maxFrames", ++frames);
      bytes += width * height;
      checkLimit(context.limits, "maxBytes", bytes);
    },
    picture: ({ width, height }, indices, zeroIsClear) => ({
      ...indexedPicture(width, height, indices, palette),
      ...(zeroIsClear && { paletteAlpha: Uint8Array.of(0) }),
    }),
  };
}

export function fullPalette({ palette, warn }: FormatContext): Palette {
  if (!palette)
    warn("it has no colours of its own, so index n is shown as grey n; give its PAL or PLTT with --palette");
  const full = new Uint32Array(256);
  full.set((palette ?? GREY_RAMP).subarray(0, 256));
  return full;
}

export function paletteHint({ frames }: Document<IndexedPicture>): ReadHints {
  return { palette: frames[0]?.content.palette };
}

/** Refuses a number that its field cannot store. */
export function within(what: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw usage(`${what} is ${value}, and the format holds only ${least} to ${most}`);
}

type Source = Document<IndexedPicture> & { bytes: Uint8Array };

const sourceBytes = keptField<Uint8Array>("darkForcesSource");

export function keepSource(file: ByteReader): Document["kept"] {
  return sourceBytes.keep(file.data);
}

/** Reads the file that a document came from, if it has this format. */
export function readSource(
  document: Document,
  id: string,
  read: (file: ByteReader, context: FormatContext) => Document<IndexedPicture>,
  { limits }: FormatContext,
): Source | undefined {
  const bytes = document.format === id ? sourceBytes.of(document) : undefined;
  return bytes && { ...read(new ByteReader(bytes), startTask({ limits })), bytes };
}

/**
 * Copies the source if neither pictures nor options have changed, and says whether it did.
 * Real files carry junk in unused fields and after their ends, and only this keeps it all.
 */
export function copyUnchanged(
  out: ByteWriter,
  document: Document<Picture>,
  options: OptionValues,
  source: Source | undefined,
): boolean {
  if (!source || source.frames.length !== document.frames.length) return false;
  if (Object.entries(source.options ?? {}).some(([name, value]) => options[name] !== value)) return false;
  const same = source.frames.every(({ content: old }, i) => {
    const now = document.frames[i].content;
    const placed = now.width === old.width && now.offset?.x === old.offset?.x && now.offset?.y === old.offset?.y;
    return (
      placed &&
      now.kind === "indexed" &&
      sameValues(now.indices, old.indices) &&
      sameValues(alphaOf(now) ?? [], alphaOf(old) ?? [])
    );
  });
  if (same) out.bytes(source.bytes);
  return same;
}

/** Judges a file that has no signature by whether its structure can be walked. */
export function walks(bytes: Uint8Array, walk: (file: ByteReader) => boolean): boolean {
  try {
    return walk(new ByteReader(bytes));
  } catch {
    return false;
  }
}
