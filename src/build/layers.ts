// How defaults, a shared palette, an asset and one of its outputs add up to a conversion's options.
import type { OptionValue } from "../core/options.ts";
import { extensionOf } from "../core/text.ts";
import { findFormat, formatsWithExtension } from "../formats/registry.ts";
import { getMode } from "../modes/registry.ts";
import { CONVERT_OPTIONS, type ConvertOptionName, type ConvertOptions } from "../pipeline/options.ts";
import { candidateFormats } from "../pipeline/target.ts";
import type { JobOptions } from "./job.ts";
import { type Settings, SHORT_FORMS } from "./manifest/settings.ts";

const OPTION_NAMES = Object.keys(CONVERT_OPTIONS) as ConvertOptionName[];

/** The innermost value of a key. Layers go from the outermost in. */
export function innermost<Key extends keyof Settings>(
  layers: readonly Settings[],
  key: Key,
): NonNullable<Settings[Key]> | undefined {
  return layers.findLast((layer) => layer[key] !== undefined)?.[key] ?? undefined;
}

/** The values of `set` and of its short forms, in order of name. */
export function setValues(layers: readonly Settings[]): [name: string, value: OptionValue][] {
  const entries = layers.flatMap((layer) => [
    ...SHORT_FORMS.map((name) => [name, layer[name]] as const),
    ...Object.entries(layer.set ?? {}),
  ]);
  return [...new Map(entries.filter(([, value]) => value !== undefined))]
    .filter((entry): entry is [string, OptionValue] => entry[1] !== null)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

/**
 * The options for one output. What `shared` layers `set` is for outputs of many kinds, and reaches only those that
 * have such an option; what the output's `own` layers set must apply to it.
 */
export function optionsFor(
  shared: readonly Settings[],
  own: readonly Settings[],
  input: string,
  output: string,
): JobOptions {
  const layers = [...shared, ...own];
  const given = OPTION_NAMES.map((name) => [name, innermost(layers, name)]).filter(([, value]) => value !== undefined);
  const options: JobOptions = Object.fromEntries(given);
  const values = setValues(layers);
  if (values.length === 0) return options;
  const insisted = new Set(setValues(own).map(([name]) => name));
  const readers = options.from === undefined ? formatsWithExtension(extensionOf(input)) : [findFormat(options.from)];
  const applies = (name: string): boolean =>
    insisted.has(name) ||
    readers.some((reader) => name in (reader?.readOptions ?? {})) ||
    outputDeclares(options, output, name);
  return { ...options, set: Object.fromEntries(values.filter(([name]) => applies(name))) };
}

/** Whether a format or mode that could make the output has an option. */
export function outputDeclares(options: ConvertOptions, output: string, name: string): boolean {
  const candidates = candidateFormats({ ...options, output });
  const named = options.mode ?? candidates[0].modeByExtension?.[extensionOf(output)];
  const mode = named === undefined ? undefined : getMode(named);
  const holder = mode && candidates.find(({ modes }) => modes?.includes(mode.id));
  const writers = holder ? [holder] : candidates;
  const modes = mode ? [mode] : writers.flatMap(({ modes = [] }) => modes.map(getMode));
  return [...writers, ...modes].some(({ options = {} }) => name in options);
}
