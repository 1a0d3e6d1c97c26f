// Whatever these snapshots list is kept working for good. Review a change to them, then run vitest with --update.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { describeValues } from "../../src/core/options.ts";
import { listFormats } from "../../src/index.ts";
import { listModes } from "../../src/modes/registry.ts";
import { ROOT, scratch } from "../support/cli.ts";
import { exportsOf, mentionedBy } from "./declarations.ts";

const section = (title, parts) => `// ${title}\n\n${parts.map(({ text }) => text).join("\n")}\n`;

test("the entries' exports and their types", async () => {
  const out = scratch();
  const flags = ["-p", "tsconfig.build.json", "--outDir", out, "--removeComments", "--noCheck"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { cwd: ROOT });
  const entries = Object.entries(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports)
    .filter(([, { types }]) => types)
    .map(([name, { types }]) => [name.replace(".", "retroshot"), exportsOf(types.replace("./dist/types", out))]);
  const sections = [...entries, ["Mentioned, but not exported", mentionedBy(entries.flatMap(([, parts]) => parts))]];
  await expect(sections.map((each) => section(...each)).join("\n")).toMatchFileSnapshot("api/exports.txt");
});

function commandLines(command, prefix = "") {
  const name = `${prefix}${command.name()}`;
  const operands = command.registeredArguments.map((each) => {
    const word = `${each.name()}${each.variadic ? "..." : ""}`;
    return each.required ? `<${word}>` : `[${word}]`;
  });
  const flags = command.options.map(({ flags }) => `  ${flags}`).sort();
  const inner = command.commands.flatMap((each) => commandLines(each, `${name} `));
  return [[name, ...operands].join(" "), ...flags, "", ...inner];
}

test("the commands and their flags", async () => {
  await expect(commandLines(createProgram()).join("\n")).toMatchFileSnapshot("api/commands.txt");
});

test("the ids and options of formats and modes", async () => {
  const optionLines = (kind, specs = {}) =>
    Object.entries(specs).map(([name, spec]) => {
      return `  ${kind} ${name}: ${describeValues(spec)}${"default" in spec ? ` (${spec.default})` : ""}`;
    });
  const formats = listFormats()
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .flatMap(({ id, extensions, decode, encode, options, readOptions }) => [
      `format ${id}: ${[decode && "reads", encode && "writes"].filter(Boolean).join(" and ")} ${extensions.join(" ")}`,
      ...optionLines("read", readOptions),
      ...optionLines("write", options),
    ]);
  const modes = listModes().flatMap(({ id, options }) => [`mode ${id}`, ...optionLines("fit", options)]);
  await expect([...formats, ...modes, ""].join("\n")).toMatchFileSnapshot("api/formats.txt");
});
