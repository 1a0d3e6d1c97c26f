// Jobs and the cache hold paths as the manifest does, from its folder and with /, so that a project can be moved.
import { existsSync, readdirSync } from "node:fs";
import { isAbsolute, join, posix, relative, resolve, sep } from "node:path";

/** A manifest's path as the file system and the user know it. */
export function locate(root: string, path: string): string {
  const located = isAbsolute(path) ? path : join(root, path);
  return located === "-" ? `.${sep}-` : located;
}

export function fromRoot(root: string, path: string): string {
  return relative(root, resolve(path)).split(sep).join("/") || ".";
}

export function under(folder: string, path: string): string {
  return isAbsolute(path) ? posix.normalize(path) : posix.join(folder, path);
}

/**
 * A path with each part spelt as the disk has it, where only case or the form of an accent differs. Windows and macOS
 * overlook those, so manifests written there have them.
 */
export function asStored(root: string, path: string): string {
  if (existsSync(locate(root, path))) return path;
  const fold = (name: string): string => name.normalize().toLowerCase();
  const [folder, name] = [posix.dirname(path), posix.basename(path)];
  if (folder === path) return path;
  const stored = asStored(root, folder);
  const names = namesIn(locate(root, stored));
  const found = names.includes(name) ? name : names.find((entry) => fold(entry) === fold(name));
  return posix.join(stored, found ?? name);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
