// The shapes of a manifest's single values: paths, names and sizes.
import { existsSync } from "node:fs";
import { findNodeAtLocation } from "jsonc-parser";
import { usage } from "../../core/errors.ts";
import { parseNumber } from "../../core/options.ts";
import { findFormat, listFormats } from "../../formats/registry.ts";
import { SYNTAXES } from "../../formats/source/index.ts";
import { listModes } from "../../modes/registry.ts";
import { runningFormats } from "../../pipeline/identify.ts";
import { findPalette, NAMED_PALETTES } from "../../pipeline/palette.ts";
import { asStored, locate } from "../paths.ts";
import { checkTemplate } from "../template.ts";
import { BACKSLASH_REMEDY, type JsonFile, propertiesOf } from "./json.ts";
import { annotate, either, oneOrMore, record, refine, type Shape, scalar, text } from "./shape.ts";
import { suggest } from "./spelling.ts";

/** The names that the manifest gives under "palettes" or "budgets". */
function declared(file: JsonFile, key: string): string[] {
  return propertiesOf(findNodeAtLocation(file.root, [key])).map(({ name }) => name);
}

export const path: Shape<string> = refine(annotate(scalar<string>("a path", "string"), { minLength: 1 }), (given) => {
  if (given.trim() === "") throw usage("the path is empty");
  // "art\title.png" is sound JSON, with a tab in it.
  if (/\p{Cc}/u.test(given)) throw usage("the path holds a control character", { remedy: BACKSLASH_REMEDY });
  return given.replaceAll("\\", "/");
});

export const sourcePath: Shape<string> = refine(path, (given, { folder }) =>
  given.startsWith("!") ? `!${asStored(folder, given.slice(1))}` : asStored(folder, given),
);

export const pathTemplate: Shape<string> = refine(path, checkTemplate);
export const textTemplate: Shape<string> = refine(text, checkTemplate);

export function modeName(
  ids: readonly string[] = listModes().map(({ id }) => id),
  problem = "there is no mode",
): Shape<string> {
  return refine(annotate(text, { enum: ids }), (given): string => {
    const id = given.toLowerCase().replace("colour", "color");
    if (ids.includes(id)) return id;
    throw usage(`${problem} "${given}"`, { remedy: suggest(given, ids, `use one of ${ids.join(", ")}`) });
  });
}

/** Extensions and MIME types name formats too, so the schema only proposes the ids. */
export function formatName(use: "encode" | "decode"): Shape<string> {
  const others = use === "encode" ? SYNTAXES : runningFormats().map(({ id }) => id);
  const ids = [...new Set([...listFormats().flatMap((format) => (format[use] ? format.id : [])), ...others])];
  return refine(annotate(text, { examples: ids }), (given) => {
    if (ids.includes(given.toLowerCase()) || findFormat(given)) return given;
    throw usage(`there is no format "${given}"`, { remedy: suggest(given, ids, "`retroshot formats` lists them") });
  });
}

export const paletteChoice: Shape<string> = refine(
  annotate({ ...path, expected: "a name, a file, or colours as one text" }, { examples: Object.keys(NAMED_PALETTES) }),
  (given, file) => {
    const shared = declared(file, "palettes");
    if (shared.includes(given) || findPalette(given)) return given;
    if (/[./]/.test(given) || existsSync(locate(file.folder, given))) return asStored(file.folder, given);
    const otherwise = 'name a file, a built-in palette, or one under "palettes"';
    const remedy = suggest(given, [...shared, ...Object.keys(NAMED_PALETTES)], otherwise);
    throw usage(`there is no palette "${given}"`, { remedy });
  },
);

/** As the Amiga modes' `lock` option has it. */
export const lockedColors: Shape<string> = either(
  text,
  refine(record(text), (colors) =>
    Object.entries(colors)
      .map((entry) => entry.join("="))
      .join(),
  ),
);

const SIZE_WORDS = 'a number of bytes, such as 8192, "8K" or "$2000"';
const sizeOrName = scalar<string | number>(SIZE_WORDS, "string", "number");

function parseSize(given: string | number): number | undefined {
  const [, digits = "", unit = ""] = /^\s*(\S+?)\s*(?:([km])(?:i?b)?)?\s*$/i.exec(String(given)) ?? [];
  const bytes = parseNumber(digits) * { "": 1, k: 1024, m: 1024 * 1024 }[unit.toLowerCase() as "" | "k" | "m"];
  return bytes >= 0 ? Math.floor(bytes) : undefined;
}

export const byteSize: Shape<number> = refine(sizeOrName, (given) => {
  const bytes = parseSize(given);
  if (bytes === undefined) throw usage(`this cannot be "${given}"`, { remedy: `give ${SIZE_WORDS}` });
  return bytes;
});

/** Sizes that each output must keep to, and names of shared budgets. */
export const budgets: Shape<(number | string)[]> = oneOrMore(
  refine(sizeOrName, (given, file) => {
    const names = declared(file, "budgets");
    const budget = names.find((name) => name === given) ?? parseSize(given);
    if (budget !== undefined) return budget;
    const remedy = suggest(String(given), names, `give ${SIZE_WORDS}, or a name under "budgets"`);
    throw usage(`there is no budget "${given}"`, { remedy });
  }),
);
