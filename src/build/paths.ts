// Jobs and the cache hold paths as the manifest does, from its folder and with /, so that a project can be moved.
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
