import type { Command } from "commander";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs } from "../../core/options.ts";
import { findFormat } from "../../formats/registry.ts";
import { type Catalog, catalog, type FormatEntry } from "../../pipeline/catalog.ts";
import { describeOption, examples } from "../flags.ts";
import { print, printJson, table } from "../terminal.ts";

export function addFormats(program: Command): void {
  program
    .command("formats")
    .description("list the formats, modes and palettes, or describe one with its options")
    .argument("[id]", "a format's id, extension or MIME type, or a mode")
    .option("--json", "report as JSON")
    .addHelpText("after", examples("formats", "formats png", "formats c64-chars"))
    .action(run);
}

function run(id: string | undefined, { json }: { json?: boolean }): void {
  const all = catalog();
  if (id === undefined) json ? printJson(all) : print(overview(all));
  else describeOne(all, id, json);
}

const dotted = (extensions: readonly string[]): string => extensions.map((extension) => `.${extension}`).join(" ");
const access = ({ read, write }: FormatEntry): string => [read && "read", write && "write"].filter(Boolean).join(", ");

function overview({ formats, archives, programs, modes, palettes }: Catalog): string {
  const section = (title: string, rows: string[][]): string => `${title}\n${table(rows, "  ")}`;
  return [
    section(
      "Formats",
      formats.map((format) => [format.id, access(format), format.name, dotted(format.extensions)]),
    ),
    section(
      "Archives",
      archives.map(({ id, name, extensions }) => [id, name, dotted(extensions)]),
    ),
    section(
      "Programs, for capture",
      programs.map(({ id, name, extensions }) => [id, name, dotted(extensions)]),
    ),
    section(
      "Modes",
      modes.map(({ id, description }) => [id, description]),
    ),
    `Palettes\n  ${palettes.join(", ")}`,
    "`retroshot formats ID` lists the options of a format or mode.",
  ].join("\n\n");
}

function describeOne({ formats, modes, programs }: Catalog, id: string, json?: boolean): void {
  const key = id.toLowerCase();
  const mode = modes.find((entry) => entry.id === key);
  const program = programs.find((entry) => entry.id === key);
  const format =
    formats.find((entry) => entry.id === key) ??
    (mode || program ? undefined : formats.find((entry) => entry.id === findFormat(key)?.id));
  if (!format && !mode && !program)
    throw usage(`there is no format or mode "${id}"`, { remedy: "`retroshot formats` lists them" });
  if (json) {
    printJson(format ?? mode ?? program);
    return;
  }
  const parts = [
    format && `${format.id}: ${format.name} (${access(format)})\n${table(factsOf(format), "  ")}`,
    format && optionList("Options for writing", format.options),
    format && optionList("Options for reading", format.readOptions),
    mode &&
      `${mode.id}: ${mode.description}\n  formats: ${formats
        .filter((entry) => entry.modes.includes(mode.id))
        .map((entry) => entry.id)
        .join(", ")}`,
    mode && optionList("Options", mode.options),
    program && `${program.id}: ${program.name}, for capture\n  models: ${program.models.join(", ")}`,
    program && optionList("Options for running", program.options),
  ];
  print(parts.filter(Boolean).join("\n\n"));
}

function factsOf({ extensions, mimeTypes, modes, holds }: FormatEntry): string[][] {
  const facts = {
    extensions: dotted(extensions),
    "MIME types": mimeTypes.join(", "),
    modes: modes.join(", "),
    holds: holds.join(", "),
  };
  return Object.entries(facts).filter(([, value]) => value);
}

function optionList(title: string, specs: OptionSpecs): string | false {
  const rows = Object.entries(specs).map(([name, spec]) => describeOption(name, spec));
  return rows.length > 0 && `${title} (--set name=value)\n${table(rows, "  ")}`;
}
