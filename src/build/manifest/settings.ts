// The keys that the defaults, an asset and one of its outputs all take.
import type { OptionSpecs, OptionValue, Resolved } from "../../core/options.ts";
import { catalog } from "../../pipeline/catalog.ts";
import { CONVERT_OPTIONS, type ConvertOptionName } from "../../pipeline/options.ts";
import { readColor, readRectangle, readSize } from "../../pipeline/values.ts";
import { SCRIPT_OPTIONS } from "../../script/options.ts";
import {
  anyValue,
  define,
  describe,
  either,
  object,
  oneOrMore,
  option,
  orNull,
  record,
  refine,
  type Shape,
  scalar,
} from "./shape.ts";
import { budgets, formatName, modeName, paletteChoice, pathTemplate, sourcePath, textTemplate } from "./values.ts";

/** Options of `set` that may also stand by themselves. */
export const SHORT_FORMS = ["background", "border", "bitPairs", "loadAddress"] as const;

export interface Script extends Partial<Resolved<typeof SCRIPT_OPTIONS>> {
  file: string;
  folder?: string;
  brush?: string;
  spare?: string;
  /** Answers to its dialogs, by label. */
  set?: Record<string, OptionValue>;
}

interface Values extends Record<ConvertOptionName | (typeof SHORT_FORMS)[number], OptionValue> {
  set: Record<string, OptionValue | null | undefined>;
  preview: string;
  budget: (number | string)[];
  script: Script[];
  copy: boolean;
}

/** `null` takes back what an outer level gave. */
export type Settings = { [Key in keyof Values]?: Values[Key] | null };
export type SettingShapes = { [Key in keyof Values]: Shape<Values[Key] | null> };

const TEXT_READERS: Partial<Record<ConvertOptionName, (name: string, text: string) => unknown>> = {
  size: readSize,
  slice: readSize,
  subsample: readSize,
  crop: readRectangle,
  transparent: readColor,
  matte: readColor,
};

/** Every option that a format or mode declares, with what it means to the first that does. */
export function declaredOptions(): Map<string, string> {
  const { formats, modes, programs } = catalog();
  const all: OptionSpecs[] = [...modes, ...formats, ...programs].map(({ options }) => options);
  const entries = [...all, ...formats.map(({ readOptions }) => readOptions)].flatMap((specs) => Object.entries(specs));
  return new Map(entries.reverse().map(([name, { description }]) => [name, description]));
}

export function settingShapes(declared: ReadonlyMap<string, string>): SettingShapes {
  const named: Partial<Record<ConvertOptionName, Shape<OptionValue>>> = {
    mode: modeName(),
    format: formatName("encode"),
    from: formatName("decode"),
    palette: paletteChoice,
    symbol: textTemplate,
  };
  const convertOption = (name: ConvertOptionName): Shape<OptionValue> =>
    named[name] ??
    refine(option(name, CONVERT_OPTIONS[name]), (value) => {
      TEXT_READERS[name]?.(name, String(value));
      return value;
    });
  const settable = [...declared.keys()].sort().map((name) => [name, define("value", orNull(anyValue))]);

  const rows: [name: string, description: string, shape: Shape<unknown>][] = [];
  for (const [name, { description }] of Object.entries(CONVERT_OPTIONS)) {
    rows.push([name, description, convertOption(name as ConvertOptionName)]);
  }
  for (const name of SHORT_FORMS) rows.push([name, declared.get(name) ?? name, anyValue]);
  rows.push(
    ["set", "options of a format or mode, which `retroshot formats ID` lists", object(Object.fromEntries(settable))],
    ["preview", "also write what the device shows to this picture", pathTemplate],
    ["budget", "the most bytes of data in each output, or a shared budget's name", budgets],
    ["script", "GrafX2 Lua scripts to run on the source first", oneOrMore(scriptShape())],
    ["copy", "take the input's bytes as they are", scalar("true or false", "boolean")],
  );
  return Object.fromEntries(
    rows.map(([name, description, shape]) => [name, define(name, describe(description, orNull(shape)))]),
  ) as SettingShapes;
}

function scriptShape(): Shape<Script> {
  const settings = Object.entries(SCRIPT_OPTIONS).map(([name, spec]) => [
    name,
    describe(spec.description, option(name, spec)),
  ]);
  const keys = {
    file: sourcePath,
    set: describe("answers to its dialogs, by label", record(anyValue)),
    folder: describe("the folder that it may read, if wider than its own", sourcePath),
    brush: describe("the brush, if not a copy of the picture", sourcePath),
    spare: describe("the spare page, if not a blank one", sourcePath),
    ...(Object.fromEntries(settings) as object),
  };
  return either(
    refine(sourcePath, (file) => ({ file })),
    object(keys, { required: ["file"] }),
  );
}

export function filesOfScripts(scripts: readonly Script[]): string[] {
  return scripts.flatMap(({ file, brush, spare }) => [file, brush ?? [], spare ?? []].flat());
}
