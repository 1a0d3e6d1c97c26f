import { kebabCase } from "../../core/text.ts";
import type { Recipe } from "./recipe.ts";

export type Shell = "posix" | "powershell";

/** One word that the shell passes on as it is. */
export function quote(word: string, shell: Shell): string {
  if (shell === "posix") return /^[\w./-][\w.,/:=+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  // PowerShell also takes curly quotes for quotes, a comma for a list, and splits -0.5 at the point.
  return /^(--)?\w[\w./:=-]*$/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

export function commandLine(command: string, { input, output, options, set }: Recipe, shell: Shell): string {
  const flags = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? [`--${kebabCase(name)}`] : [`--${kebabCase(name)}`, String(value)];
  });
  const settings = Object.entries(set).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  return ["retroshot", command, input, output, ...flags, ...settings].map((word) => quote(word, shell)).join(" ");
}

/** An item for a manifest's `assets`, on one line. */
export function manifestEntry({ input, output, options, set }: Recipe): string {
  const entry = { input, output, ...options, ...(Object.keys(set).length > 0 && { set }) };
  return JSON.stringify(entry, undefined, 1).replace(/\n */g, " ");
}
