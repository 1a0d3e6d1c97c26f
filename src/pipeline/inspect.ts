import { ByteReader } from "../binary/reader.ts";
import type { Confidence } from "../core/confidence.ts";
import { inFile } from "../core/errors.ts";
import type { OptionValues } from "../core/options.ts";
import { startTask } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import type { Document } from "../formats/document.ts";
import { render } from "../modes/render.ts";
import { isScreen, type ModeId } from "../modes/screen.ts";
import type { Point } from "../picture/picture.ts";
import { countColors, type Transparency, transparencyOf } from "../picture/pixels.ts";
import { anyPaletteFor, type DecodeOptions, decodeAs, readerNamed } from "./decode.ts";
import { nameForeign } from "./foreign.ts";
import { identify, isArchive, isProgram, type Reading, unwrap } from "./identify.ts";
import { resolvePalette } from "./palette.ts";

const VAGUE_EXTENSIONS = ["", "bin", "raw", "dat"];

/** What a file is. Sizes and colours are those of its first frame. */
export interface Inspection {
  kind: "picture" | "palette" | "sound" | "archive" | "program" | "other" | "unknown";
  /** In words: "Koala Painter", "a zip archive". */
  description: string;
  bytes: number;
  /** The packers around it, outermost first. */
  packers: string[];
  format?: string;
  confidence?: Confidence;
  /** Other formats that it could be. If `ambiguous`, the first is just as probable. */
  alternatives?: string[];
  ambiguous?: boolean;
  /** The extension that it should have, if its own belongs to something else. */
  properExtension?: string;
  mode?: ModeId;
  width?: number;
  height?: number;
  aspect?: Point;
  colors?: number;
  transparency?: Transparency;
  frames?: number;
  /** An animation's or sound's length in milliseconds. */
  duration?: number;
  members?: number;
  /** The format's own facts, such as load address and packing. */
  details?: OptionValues;
}

export async function inspect(packed: Uint8Array, options: DecodeOptions = {}): Promise<Inspection> {
  const task = startTask(options);
  try {
    const { bytes, packers } = await unwrap(packed, task);
    const base = { bytes: packed.length, packers };
    const [best, ...others] = options.from === undefined ? await identify(bytes, task.name) : [];
    const kind = options.from === undefined ? best?.kind : readerNamed(options.from);
    if (!kind) {
      const foreign = await nameForeign(bytes);
      return { kind: foreign ? "other" : "unknown", description: foreign ?? "no known format", ...base };
    }
    const known = {
      description: kind.name ?? kind.id,
      ...base,
      format: kind.id,
      ...(best && doubts(best, others, packers.length > 0 ? undefined : task.name)),
    };
    if (isArchive(kind)) return { kind: "archive", ...known, members: kind.decode(new ByteReader(bytes), task).length };
    if (isProgram(kind)) {
      const { describeProgram } = await import("../capture/describe.ts");
      return { kind: "program", ...known, details: describeProgram(kind.id, bytes) };
    }
    const palette = resolvePalette(options.palette) ?? anyPaletteFor(kind);
    const { document } = await decodeAs(kind, bytes, options.set, palette, task);
    return { ...contentFacts(document), ...known, details: { ...document.options, ...document.details } };
  } catch (error) {
    throw inFile(error, task.name);
  }
}

function doubts(best: Reading, others: readonly Reading[], name: string | undefined): Partial<Inspection> {
  return {
    confidence: best.confidence,
    alternatives: best.confidence === "certain" ? [] : others.map(({ kind }) => kind.id),
    ambiguous: others[0]?.rank === best.rank,
    ...(!VAGUE_EXTENSIONS.includes(extensionOf(name)) &&
      !best.extensionAgrees && { properExtension: best.kind.extensions[0] }),
  };
}

function contentFacts({ frames, palette, sound }: Document): Pick<Inspection, "kind"> & Partial<Inspection> {
  if (frames.length === 0) {
    if (sound) return { kind: "sound", duration: (sound.channels[0].length * 1000) / sound.sampleRate };
    return { kind: palette ? "palette" : "other", colors: palette?.length };
  }
  const [{ content, duration }] = frames;
  const picture = render(content);
  return {
    kind: "picture",
    mode: isScreen(content) ? content.mode : undefined,
    width: picture.width,
    height: picture.height,
    aspect: picture.aspect,
    colors: countColors(picture),
    transparency: transparencyOf(picture),
    frames: frames.length,
    duration: duration === undefined ? undefined : frames.reduce((total, frame) => total + (frame.duration ?? 0), 0),
  };
}
