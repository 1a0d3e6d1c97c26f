// The controls' state, and how one choice bears on the others.
import { programFormats } from "../../capture/registry.ts";
import type { OptionSpecs, OptionValue, OptionValues } from "../../core/options.ts";
import { findFormat, getFormat } from "../../formats/registry.ts";
import { getMode } from "../../modes/registry.ts";
import { deviceOf, type ModeId } from "../../modes/screen.ts";
import type { ConvertOptionName } from "../../pipeline/options.ts";
import type { NamedFile } from "./files.ts";
import { DEVICES, fittingFormats, holdsFrames, type Subject, usualFormat } from "./targets.ts";

const SHEET_COLUMNS = 16;

export type Tuning = Exclude<ConvertOptionName, "mode" | "format" | "palette">;

export interface Settings {
  mode?: ModeId;
  format: string;
  /** A built-in one by name, or a file. */
  palette?: string | NamedFile;
  /** Whether each frame becomes a file of its own. */
  numbered?: boolean;
  /** Only what differs from the command's defaults. */
  options: Readonly<Partial<Record<Tuning, OptionValue>>>;
  /** Values for the options that the reader, the mode and the format declare. */
  set: OptionValues;
}

/** What the settings need to know of an opened file. */
export interface SourceFacts {
  subject: Subject;
  format: string;
  /** The mode of a native picture. */
  mode?: ModeId;
  /** It has more colours than art has, and is larger than any device's screen. */
  largePhoto: boolean;
  /** It stores no colours, so the palette is for reading it. */
  usedPalette: boolean;
}

/** A new file keeps the device, mode and dither that were chosen for the last, unless it has a mode of its own. */
export function settingsFor(source: SourceFacts, last?: Partial<Settings>): Settings {
  const { subject } = source;
  const forNoDevice =
    subject === "palette" || subject === "sound" || findFormat(source.format)?.family === "dark-forces";
  const mode = source.mode ?? (forNoDevice ? undefined : last ? last.mode : DEVICES.c64.usualMode);
  const { dither, ditherStrength, effort } = last?.options ?? {};
  const sameLook = mode !== undefined && mode === last?.mode && !source.mode && !source.usedPalette;
  const format = usualFormat(subject, mode, source.mode !== undefined);
  const columns = subject === "pictures" && !holdsFrames(getFormat(format)) ? SHEET_COLUMNS : undefined;
  return {
    mode,
    format,
    palette: sameLook ? last.palette : undefined,
    options: { dither, ditherStrength, effort, columns, fit: source.largePhoto ? "contain" : undefined },
    set: {},
  };
}

/** Colours for a file that stores none: the only palette at hand, or else the one that was chosen last. */
export function likeliestPalette(atHand: readonly NamedFile[], last: Settings["palette"]): NamedFile | undefined {
  if (atHand.length === 1) return atHand[0];
  return atHand.find(({ name }) => typeof last === "object" && name === last.name);
}

export function withMode(settings: Settings, mode: ModeId | undefined, source: SourceFacts): Settings {
  const [from, to] = [settings.mode, mode].map((id) => id && deviceOf(id));
  const wasUsual = settings.format === usualFormat(source.subject, settings.mode);
  const stillFits = fittingFormats(source.subject, mode).some(({ id }) => id === settings.format);
  const changed: Settings = {
    ...settings,
    mode,
    palette: from === to || source.usedPalette ? settings.palette : undefined,
    options: { ...settings.options, colors: to === undefined || to === "amiga" ? settings.options.colors : undefined },
  };
  return withFormat(changed, stillFits && !wasUsual ? settings.format : usualFormat(source.subject, mode), source);
}

/** Formats give one option name different meanings, so the old format's values go. */
export function withFormat(settings: Settings, format: string, source: SourceFacts): Settings {
  const { reader, mode, writer } = declaredOptions(settings, source.format);
  const kept = { ...reader, ...mode, ...(format === settings.format && writer) };
  const needsNoSheet = holdsFrames(getFormat(format)) && !holdsFrames(getFormat(settings.format));
  const options = needsNoSheet ? { ...settings.options, columns: undefined } : settings.options;
  return { ...settings, format, options, set: valuesFor(kept, settings.set) };
}

export function declaredOptions(
  { mode, format }: Settings,
  sourceFormat: string,
): Record<"reader" | "mode" | "writer", OptionSpecs> {
  return {
    reader: readOptionsOf(sourceFormat),
    mode: mode ? getMode(mode).options : {},
    writer: getFormat(format).options ?? {},
  };
}

export function readOptionsOf(id: string): OptionSpecs {
  return programFormats.find((program) => program.id === id)?.options ?? findFormat(id)?.readOptions ?? {};
}

/** The values that are set, of those that the specs declare. */
export function valuesFor(specs: OptionSpecs, values: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => name in specs && value !== undefined));
}
