// Writes docs/formats.md from the registries.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describeDefault, describeValues, type OptionSpecs } from "../src/core/options.ts";
import type { Family } from "../src/formats/format.ts";
import { catalog, type FormatEntry } from "../src/pipeline/catalog.ts";

export const FORMATS_PAGE = fileURLToPath(new URL("../docs/formats.md", import.meta.url));

const FAMILIES: Readonly<Record<Family, string>> = {
  cybiko: "Cybiko",
  c64: "C64",
  amiga: "Amiga",
  interchange: "Interchange",
  palette: "Palettes",
  sound: "Sound",
  "dark-forces": "Dark Forces",
  other: "Other",
};

const INTRODUCTION = `# Formats

<!-- Made from the registry by \`npm run generate\`. -->

An input is recognised by its content, and its extension only breaks ties; \`--from ID\` overrides that. gzip, PowerPacker
and XPK wrappers come off first. An output's format follows from its extension, or from \`--format ID\`. Where formats share
an extension, the mode decides, and otherwise the first that \`retroshot formats\` lists.

\`--set NAME=VALUE\` sets the [options](#options). \`retroshot formats ID\` prints those of one format or mode.`;

const code = (text: string): string => `\`${text}\``;
const dotted = (extensions: readonly string[]): string => extensions.map((extension) => `.${extension}`).join(" ");

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

function formatRow({ id, name, extensions, read, write, modes, holds }: FormatEntry): string[] {
  return [
    code(id),
    name,
    dotted(extensions),
    read && write ? "both" : read ? "read" : "write",
    [...modes, ...holds].join(", "),
  ];
}

/** An option that several formats declare alike gets one row. */
function optionTable(owners: readonly (readonly [id: string, specs: OptionSpecs])[]): string {
  const rows = new Map<string, { ids: string[]; cells: string[] }>();
  for (const [id, specs] of owners) {
    for (const [name, spec] of Object.entries(specs)) {
      const cells = [code(name), spec.description, describeValues(spec), describeDefault(spec) ?? ""];
      const row = rows.get(cells.join()) ?? { ids: [], cells };
      rows.set(cells.join(), { cells, ids: [...row.ids, code(id)] });
    }
  }
  return table(
    ["format", "option", "sets", "values", "default"],
    [...rows.values()].map(({ ids, cells }) => [ids.join(" "), ...cells]),
  );
}

export function formatsPage(): string {
  const { formats, archives, programs } = catalog();
  const families = Object.entries(FAMILIES).flatMap(([family, title]) => {
    const rows = formats.filter((format) => format.family === family).map(formatRow);
    return rows.length > 0 ? [`## ${title}`, table(["id", "format", "extensions", "ways", "holds"], rows)] : [];
  });
  const plain = (entries: typeof archives): string =>
    table(
      ["id", "format", "extensions"],
      entries.map(({ id, name, extensions }) => [code(id), name, dotted(extensions)]),
    );
  const parts = [
    INTRODUCTION,
    ...families,
    "## Archives",
    "`ARCHIVE:MEMBER` names a member wherever a file is read, and as the output of `convert`. `retroshot archive` lists, extracts, replaces and creates.",
    plain(archives),
    "## Programs",
    "[`capture`](capturing.md) runs these.",
    plain(programs),
    "## Options",
    "### Writing",
    optionTable(formats.map(({ id, options }) => [id, options])),
    "### Reading",
    optionTable(formats.map(({ id, readOptions }) => [id, readOptions])),
    "### Running",
    optionTable(programs.map(({ id, options }) => [id, options])),
  ];
  return `${parts.join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FORMATS_PAGE, formatsPage());
