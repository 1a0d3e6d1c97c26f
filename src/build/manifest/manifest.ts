import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { findNodeAtLocation } from "jsonc-parser";
import { inFile, RetroshotError } from "../../core/errors.ts";
import { listModes } from "../../modes/registry.ts";
import { readFile } from "../../node/read.ts";
import { JsonFile } from "./json.ts";
import { declaredOptions, type Settings, settingShapes } from "./settings.ts";
import {
  annotate,
  define,
  describe,
  either,
  list,
  object,
  oneOrMore,
  read,
  record,
  refine,
  type Schema,
  type Shape,
  scalar,
  text,
} from "./shape.ts";
import { byteSize, lockedColors, modeName, path, pathTemplate, sourcePath } from "./values.ts";

export const DEFAULT_MANIFEST = "retroshot.json";
const MANIFEST_VERSION = 1;

export interface Output extends Settings {
  output: string;
  line: number;
}

export interface Asset extends Settings {
  input: string[];
  output: Output[];
  line: number;
}

export interface SharedPalette extends Pick<Settings, "mode" | "colors" | "effort" | "set" | "budget"> {
  lock?: string;
  output?: Output[];
  line: number;
}

export interface Manifest {
  outDir?: string;
  depfile?: string;
  contactSheet?: string;
  defaults?: Settings;
  palettes?: Record<string, SharedPalette>;
  budgets?: Record<string, number>;
  assets: Asset[];
}

function withLine<Value extends object>(shape: Shape<Value>): Shape<Value & { line: number }> {
  return refine(shape, (value, file, node) => ({ ...value, line: file.lineOf(node) }));
}

function manifestShape(): Shape<Manifest> {
  const declared = declaredOptions();
  const settings = settingShapes(declared);
  const { colors, effort, set, budget, format, syntax, symbol, exact } = settings;
  const advise = (name: string): string | undefined => (declared.has(name) ? 'it belongs inside "set"' : undefined);
  const outputs = (name: string, keys: Partial<typeof settings>): Shape<Output[]> => {
    const plain = refine(pathTemplate, (output) => ({ output }));
    const full = object({ output: pathTemplate, ...(keys as typeof settings) }, { required: ["output"], advise });
    const one = define(name, withLine(either(plain, full)));
    return describe("where to write, from outDir: a path or ARCHIVE:MEMBER, alone or with options", oneOrMore(one));
  };
  const input = describe("files or globs; one that starts with ! leaves files out", oneOrMore(sourcePath));
  const asset = object(
    { input, output: outputs("output", settings), ...settings },
    { required: ["input", "output"], advise },
  );
  const freeColors = listModes().flatMap(({ id, choosePalette }) => (choosePalette ? id : []));
  const palette = object(
    {
      mode: describe("the mode whose registers these are", modeName(freeColors, "no palette can be chosen for")),
      lock: describe('registers with a fixed colour, such as { "0": "#000" }', lockedColors),
      output: outputs("paletteOutput", { format, syntax, symbol, exact, set, budget }),
      ...{ colors, effort, set, budget },
    },
    { advise },
  );
  return object(
    {
      $schema: text,
      version: annotate(scalar<number>(`${MANIFEST_VERSION}`, "number"), { const: MANIFEST_VERSION }),
      outDir: describe("the folder for outputs, from the manifest's; that one if not given", path),
      depfile: describe("write Make dependencies to this file, from outDir", path),
      contactSheet: describe("write an HTML page of sources and previews to this file, from outDir", path),
      defaults: describe("options for every asset", object(settings, { advise })),
      palettes: describe("palettes by name, each chosen for all the assets that name it", record(withLine(palette))),
      budgets: describe("sizes by name, each shared by all the assets that name it", record(byteSize)),
      assets: list(withLine(asset)),
    },
    {
      required: ["assets"],
      advise: (name) => (name in settings && !/^(palette|budget)$/.test(name) ? 'put it in "defaults"' : undefined),
    },
  );
}

/** A folder stands for the manifest in it. */
export function manifestPath(given: string): string {
  return existsSync(given) && statSync(given).isDirectory() ? join(given, DEFAULT_MANIFEST) : given;
}

export function readManifest(path: string): Manifest {
  if (!existsSync(path)) {
    const remedy = 'make one such as { "assets": [{ "input": "art/*.png", "output": "{name}.kla" }] }';
    throw new RetroshotError("io", "there is no such manifest", { file: path, remedy });
  }
  try {
    const file = new JsonFile(path, readFile(path));
    // Before any key: a later version's keys would be reported as misspelt.
    const version = findNodeAtLocation(file.root, ["version"]);
    if (version?.type === "number" && version.value !== MANIFEST_VERSION) {
      const remedy = `this retroshot reads version ${MANIFEST_VERSION}`;
      throw file.error(version, `the manifest is of version ${version.value}`, remedy);
    }
    return read(manifestShape(), file.root, file);
  } catch (error) {
    throw inFile(error, path);
  }
}

export function manifestSchema(): Schema {
  const definitions: Schema = {};
  const body = manifestShape().schema(definitions);
  return { $schema: "http://json-schema.org/draft-07/schema#", title: "retroshot manifest", ...body, definitions };
}
