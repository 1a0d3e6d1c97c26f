import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Folder } from "../capture/program.ts";
import { usage } from "../core/errors.ts";
import { attempt } from "./io-error.ts";
import { readFile } from "./read.ts";

export function isWithin(root: string, path: string): boolean {
  const steps = relative(root, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/**
 * Read-only access to a folder, in any case as the old machines have it. No name leads outside it. Links may only
 * if `followLinks`, which is for folders that the user chose and no program picks names from.
 */
export function openFolder(path: string, { followLinks = false, onRead = (_path: string): void => {} } = {}): Folder {
  const root = attempt("read", path, () => realpathSync(path));
  if (!statSync(root).isDirectory()) throw usage("this is not a folder", { file: path });
  const entries = (folder: string): string[] =>
    existsSync(folder) && statSync(folder).isDirectory()
      ? attempt("read", folder, () => readdirSync(folder)).sort()
      : [];
  const readable = (file: string): boolean =>
    existsSync(file) && statSync(file).isFile() && (followLinks || isWithin(root, realpathSync(file)));
  return {
    list: () => entries(root).filter((name) => readable(join(root, name))),
    read(name) {
      let file = root;
      for (const part of name.split(/[/\\]/).filter((step) => step !== "" && step !== ".")) {
        const names = entries(file);
        const found = names.includes(part) ? part : names.find((entry) => entry.toLowerCase() === part.toLowerCase());
        if (found === undefined) return undefined;
        file = join(file, found);
      }
      if (!readable(file)) return undefined;
      onRead(file);
      return readFile(file);
    },
  };
}
