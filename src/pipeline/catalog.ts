import { programFormats } from "../capture/registry.ts";
import type { OptionSpecs } from "../core/options.ts";
import type { Family, Format } from "../formats/format.ts";
import { archiveFormats, listFormats } from "../formats/registry.ts";
import { listModes } from "../modes/registry.ts";
import type { ModeId } from "../modes/screen.ts";
import { sizeText } from "../picture/picture.ts";
import { NAMED_PALETTES } from "./palette.ts";

interface Entry {
  id: string;
  name: string;
  extensions: readonly string[];
}

export interface FormatEntry extends Entry {
  family: Family;
  mimeTypes: readonly string[];
  read: boolean;
  write: boolean;
  modes: readonly ModeId[];
  /** What its writer can store, in words. */
  holds: string[];
  options: OptionSpecs;
  readOptions: OptionSpecs;
}

/** The registries as plain data, for help, documentation and controls. */
export interface Catalog {
  formats: FormatEntry[];
  archives: Entry[];
  programs: (Entry & { models: readonly string[]; options: OptionSpecs })[];
  modes: { id: ModeId; description: string; options: OptionSpecs }[];
  palettes: string[];
}

export function catalog(): Catalog {
  return {
    formats: listFormats().map(formatEntry),
    archives: archiveFormats.map(({ id, name, extensions }) => ({ id, name, extensions })),
    programs: programFormats.map(({ id, name, extensions, models, options = {} }) => ({
      id,
      name,
      extensions,
      models,
      options,
    })),
    modes: listModes().map(({ id, description, options }) => ({ id, description, options })),
    palettes: Object.keys(NAMED_PALETTES),
  };
}

function formatEntry(format: Format): FormatEntry {
  const {
    id,
    name = id,
    family = "other",
    extensions,
    mimeTypes = [],
    modes = [],
    options = {},
    readOptions = {},
  } = format;
  const [read, write] = [Boolean(format.decode), Boolean(format.encode)];
  return {
    id,
    name,
    family,
    extensions,
    mimeTypes,
    read,
    write,
    modes,
    holds: write ? describeHolds(format) : [],
    options,
    readOptions,
  };
}

function describeHolds({ pictures, holds = {} }: Format): string[] {
  const facts = [
    pictures === "any" && "true colour",
    pictures === "indexed" && `${holds.colors ?? 256} colours`,
    holds.palette && "a palette",
    holds.sound && "sound",
    holds.frames === "many" && "many pictures",
    holds.frames === "animation" && "animation",
    holds.transparency === "binary" && "clear pixels",
    holds.transparency === "full" && "alpha",
    holds.offsets && "offsets",
    holds.cycles && "colour cycling",
    holds.size && `only ${sizeText(holds.size)}`,
    holds.largest && `up to ${sizeText(holds.largest)}`,
    holds.lossy && "lossy",
  ];
  return facts.filter((fact) => typeof fact === "string");
}
