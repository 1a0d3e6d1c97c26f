// How defaults, a shared palette, an asset and one of its outputs add up to a conversion's options.
import type { OptionSpecs, OptionValue } from "../core/options.ts";
import { extensionOf } from "../core/text.ts";
import { findFormat, formatsWithExtension } from "../formats/registry.ts";
import { getMode } from "../modes/registry.ts";
import { CONVERT_OPTIONS, type ConvertOptionName } from "../pipeline/options.ts";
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
export function optionsFor(shared: readonly Settings[], own: readonly Settings[], input: string, output: string) {
  const layers = [...shared, ...own];
  const given = OPTION_NAMES.map((name) => [name, innermost(layers, name)]).filter(([, value]) => value !== undefined);
  const options: JobOptions = Object.fromEntries(given);
  const values = setValues(layers);
  if (values.length === 0) return options;
  const insisted = new Set(setValues(own).map(([name]) => name));
  const specs = specsAtWork(options, input, output);
  const applies = (name: string): boolean => insisted.has(name) || specs.some((each) => each && name in each);
  return { ...options, set: Object.fromEntries(values.filter(([name]) => applies(name))) };
}

function specsAtWork(options: JobOptions, input: string, output: string): (OptionSpecs | undefined)[] {
  const readers = options.from === undefined ? formatsWithExtension(extensionOf(input)) : [findFormat(options.from)];
  const candidates = candidateFormats({ ...options, output });
  const named = options.mode ?? candidates[0].modeByExtension?.[extensionOf(output)];
  const mode = named === undefined ? undefined : getMode(named);
  const holder = mode && candidates.find(({ modes }) => modes?.includes(mode.id));
  const writers = holder ? [holder] : candidates;
  const modes = mode ? [mode] : writers.flatMap(({ modes = [] }) => modes.map(getMode));
  return [...readers.map((reader) => reader?.readOptions), ...[...writers, ...modes].map(({ options }) => options)];
}
