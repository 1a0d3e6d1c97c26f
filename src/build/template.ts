import { posix } from "node:path";
import { usage } from "../core/errors.ts";
import { withoutExtension } from "../pipeline/outputs.ts";
import { suggest } from "./manifest/spelling.ts";

const PLACEHOLDER = /\{([^{}]*)\}/g;
const NAMES = ["{name}", "{ext}", "{dir}", "{folder}", "{frame}"];

export type Placeholders = Readonly<Record<string, string>>;

export function checkTemplate(template: string): string {
  const unknown = template.match(PLACEHOLDER)?.find((placeholder) => !NAMES.includes(placeholder));
  if (!unknown) return template;
  throw usage(`there is no placeholder ${unknown}`, { remedy: suggest(unknown, NAMES, `use ${NAMES.join(", ")}`) });
}

/** `below` is the part of an input's path that a glob matched, or its name. */
export function placeholdersOf(path: string, below: string): Placeholders {
  const base = posix.basename(below);
  const name = withoutExtension(base);
  const folder = posix.basename(posix.dirname(path));
  return { name, ext: base.slice(name.length + 1), dir: posix.dirname(below), folder };
}

/** `{frame}` is left for the conversion. */
export function fill(template: string, values: Placeholders): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string) => values[name] ?? placeholder);
}
