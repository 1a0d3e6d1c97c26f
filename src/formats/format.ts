import type { ByteReader } from "../binary/reader.ts";
import type { ByteWriter } from "../binary/writer.ts";
import type { Confidence } from "../core/confidence.ts";
import type { OptionSpecs, OptionValues, Resolved } from "../core/options.ts";
import type { Task } from "../core/task.ts";
import type { ModeId, ScreenOf } from "../modes/screen.ts";
import type { IndexedPicture, Palette, Picture, Size } from "../picture/picture.ts";
import type { Transparency } from "../picture/pixels.ts";
import type { Content, Document } from "./document.ts";

export type Family = "cybiko" | "c64" | "amiga" | "dark-forces" | "interchange" | "palette" | "sound" | "other";

/** `indexed`: at most 256 colours. `any`: indexed or RGBA. */
type PictureKinds = "indexed" | "any";

/** What a writer can store. The pipeline brings a document within it, and reports what that loses. */
export interface Holds {
  /** Default `one`. `many` are unrelated pictures; an `animation` has one size and timing. */
  frames?: "none" | "one" | "many" | "animation";
  /** Default `none`. */
  transparency?: Transparency;
  /** The only size that it takes, where the mode would allow others. */
  size?: Size;
  largest?: Size;
  /** The most colours of an indexed picture, if fewer than 256. */
  colors?: number;
  /** All frames must have the same palette. */
  sharedPalette?: boolean;
  /** It stores indices without colours, in which index 0 may stand for a clear pixel. */
  indicesOnly?: "any" | "zero-is-clear" | "zero-may-be-clear";
  /** Frames keep their offsets on the canvas. */
  offsets?: boolean;
  cycles?: boolean;
  /** It stores `Document.palette` or `Document.sound` in place of frames. */
  palette?: boolean;
  sound?: boolean;
  /** It changes pixels by design, so reading back checks only the size. */
  lossy?: boolean;
}

export interface FormatContext extends Task {
  /** The user's `--palette`, for formats that store none. */
  readonly palette?: Palette;
  /** The bytes are being read back to verify them. Nobody hears warnings, so a costly look for one can be spared. */
  readonly verifying?: boolean;
}

/** What a reader must be told about a file that does not describe itself. */
export interface ReadHints {
  options?: OptionValues;
  palette?: Palette;
}

type Awaitable<Value> = Value | Promise<Value>;

type Writable<Modes extends ModeId, Kinds> =
  ScreenOf<Modes> | ("any" extends Kinds ? Picture : "indexed" extends Kinds ? IndexedPicture : never);

interface Definition<Kind extends Content, Read extends OptionSpecs, Write extends OptionSpecs> {
  /** Lower case with hyphens: the value of `--format` and `--from`. */
  id: string;
  /** What people call it: "Koala Painter". */
  name?: string;
  family?: Family;
  /** Lower case, without dots, the usual one first. */
  extensions: readonly string[];
  /** Extensions that name a mode, as .ham8 does. */
  modeByExtension?: Readonly<Record<string, ModeId>>;
  mimeTypes?: readonly string[];
  holds?: Holds;
  /** The writer's options. */
  options?: Write;
  readOptions?: Read;
  /** Defaults for the mode's options that the file's layout forces, such as a black background. */
  modeOptions?: OptionValues;
  /** Judges by content alone. It must be quick and must not throw. */
  sniff(bytes: Uint8Array): Confidence;
  decode?(file: ByteReader, options: Resolved<Read>, context: FormatContext): Awaitable<Document>;
  /** Gets a document within `modes`, `pictures` and `holds`. */
  encode?(
    out: ByteWriter,
    document: Document<Kind>,
    options: Resolved<Write>,
    context: FormatContext,
  ): Awaitable<unknown>;
  /** For raw data: the geometry and colours with which what `encode` wrote reads back. */
  readHints?(document: Document<Kind>, options: Resolved<Write>): ReadHints;
  /** For a file that stores only a part, such as characters without their map: what reading it back should show. */
  storedPart?(document: Document<Kind>, options: Resolved<Write>): Document;
  /** Narrows `holds` where the options decide, as a colour type does, or the first frame and its target mode do. */
  holdsWith?(
    options: Resolved<Write>,
    source: { content?: Content; mode?: ModeId },
  ): Holds & { pictures?: PictureKinds };
}

/** A file format. It parses bytes into what the hardware holds, and never draws. */
export interface Format extends Definition<Content, OptionSpecs, OptionSpecs> {
  /** The screens that it stores, the default first. */
  modes?: readonly ModeId[];
  /** The pictures that it stores. With `modes` too, it is given a picture only if that came from this format. */
  pictures?: PictureKinds;
}

/** Types `decode` and `encode` from the modes, pictures and options that the format declares. */
export function defineFormat<
  const Modes extends ModeId = never,
  const Kinds extends PictureKinds = never,
  const Read extends OptionSpecs = Record<never, never>,
  const Write extends OptionSpecs = Record<never, never>,
>(
  format: Definition<NoInfer<Writable<Modes, Kinds>>, Read, Write> & { modes?: readonly Modes[]; pictures?: Kinds },
): Format {
  return format as unknown as Format;
}
