// Reads what a declaration file exports, with every declaration that those exports mention.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseAst } from "rolldown/parseAst";

const modules = new Map();

/** A module's own declarations, the names that it takes from others, and the names that it exports. */
function moduleAt(path) {
  if (modules.has(path)) return modules.get(path);
  const text = readFileSync(path, "utf8");
  const module = { declared: new Map(), taken: new Map(), exported: [] };
  for (const statement of parseAst(text, { lang: "dts" }).body) {
    const { type, source, specifiers = [], declaration } = statement;
    const exports = type === "ExportNamedDeclaration";
    for (const { local, imported, exported } of specifiers) {
      const name = (exported ?? local).name;
      if (exports) module.exported.push(name);
      if (!source?.value.startsWith(".")) continue;
      const from = resolve(dirname(path), source.value.replace(/\.[jt]s$/, ".d.ts"));
      module.taken.set(name, { from, name: (imported ?? local).name });
    }
    const node = exports ? declaration : statement;
    const id = (node?.declarations?.[0] ?? node)?.id;
    if (!id) continue;
    const name = id.name ?? `module ${id.value}`;
    if (exports || !id.name) module.exported.push(name);
    module.declared.set(name, [...(module.declared.get(name) ?? []), tidy(text.slice(node.start, node.end))]);
  }
  modules.set(path, module);
  return module;
}

const tidy = (text) => text.replace(/^declare /, "").replace(/^ +private .*\n/gm, "");

/** The text of a name as a module sees it, and the module that declares it. */
function find(path, name) {
  const { declared, taken } = moduleAt(path);
  if (declared.has(name)) return { path, name, text: declared.get(name).join("\n") };
  return taken.has(name) ? find(taken.get(name).from, taken.get(name).name) : undefined;
}

const byName = (a, b) => (a.name < b.name || (a.name === b.name && a.text < b.text) ? -1 : 1);

export function exportsOf(path) {
  const names = new Set(moduleAt(path).exported);
  return [...names].map((name) => find(path, name)).sort(byName);
}

/** The declarations that some others mention, however indirectly. */
export function mentionedBy(declarations) {
  const found = new Map(declarations.map((each) => [each.text, each]));
  for (const { path, text } of found.values()) {
    for (const [name] of text.matchAll(/\b[A-Z]\w*|(?<=typeof )\w+/g)) {
      const other = find(path, name);
      if (other && !found.has(other.text)) found.set(other.text, other);
    }
  }
  const given = new Set(declarations.map(({ text }) => text));
  return [...found.values()].filter(({ text }) => !given.has(text)).sort(byName);
}
