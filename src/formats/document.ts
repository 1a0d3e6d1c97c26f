import type { OptionValues } from "../core/options.ts";
import type { Screen } from "../modes/screen.ts";
import type { Palette, Picture, Size } from "../picture/picture.ts";

export type Content = Picture | Screen;

export interface Frame<Kind extends Content = Content> {
  content: Kind;
  name?: string;
  /** Milliseconds on screen, if the frames are an animation. */
  duration?: number;
}

/** Palette entries `low` to `high` rotate: each colour moves to the next higher entry, or lower if reversed. */
export interface ColorCycle {
  low: number;
  high: number;
  stepsPerSecond: number;
  reversed: boolean;
  /**
   * A ring that turns in place of the entries `low` to `high`, for ranges that skip entries or bring colours of their
   * own. The entry of a cell shows whichever colour has come round to it.
   */
  cells?: { color: number; entry?: number }[];
}

/** A named run of frames, both ends included. */
export interface FrameTag {
  name: string;
  from: number;
  to: number;
}

export interface Sound {
  sampleRate: number;
  /** Signed 16-bit samples for each channel; 8-bit ones fill the high byte. */
  channels: Int16Array[];
  /** The samples that repeat, `end` excluded. */
  loop?: { start: number; end: number };
}

/** What a file holds. A palette or sound file has no frames. Animation frames are whole, never deltas. */
export interface Document<Kind extends Content = Content> {
  frames: Frame<Kind>[];
  /** The area in which frames' offsets place them. */
  canvas?: Size;
  /** How many times an animation plays. For ever if absent. */
  plays?: number;
  tags?: FrameTag[];
  cycles?: ColorCycle[];
  /** The content of a palette file. */
  palette?: Palette;
  sound?: Sound;
  /** The id of the format that it was read from. `decode` fills it in. */
  format?: string;
  /** The writer's options as the file had them. Writing the same format again takes them as defaults. */
  options?: OptionValues;
  /** Further facts for `inspect`, by camel-case name. */
  details?: Readonly<Record<string, string | number | boolean>>;
  /** Whatever else formats keep for rewriting: see {@link keptField}. */
  kept?: Readonly<Record<string, unknown>>;
}

/** A document of one frame. */
export function single<const Kind extends Content>(content: Kind, options?: OptionValues): Document<Kind> {
  return { frames: [{ content }], ...(options && { options }) };
}

export interface KeptField<Value> {
  /** For a document's `kept`. */
  keep(value: Value): Record<string, unknown>;
  of(document: Document): Value | undefined;
}

/**
 * A typed slot in `Document.kept`, for plain data such as unknown chunks. It survives every stage, so a writer must
 * check that what was kept still applies to the frames that it is given.
 */
export function keptField<Value>(name: string): KeptField<Value> {
  return { keep: (value) => ({ [name]: value }), of: (document) => document.kept?.[name] as Value | undefined };
}
