import type { Folder } from "../../capture/program.ts";
import { findPalette } from "../../pipeline/palette.ts";

/** A file that the user gave, or a member of one. */
export interface NamedFile {
  /** As the command would be given it: `title.png`, `game.app:intro.pic`. */
  name: string;
  bytes: Uint8Array;
}

/** A file's name as a path that neither the command nor a manifest takes for a flag, an exclusion or a palette. */
export function asPath(name: string): string {
  return /^[-!]/.test(name) || findPalette(name) ? `./${name}` : name;
}

/** How the command names a member: by its place if its name is empty or not its own. */
export function memberPath(archive: string, names: readonly string[], index: number): string {
  const name = names[index];
  const plain = /^[ -~]+$/.test(name) && !name.startsWith("#") && names.indexOf(name) === index;
  return `${archive}:${plain ? name : `#${index}`}`;
}

/** The start of an output's name, without what a browser would rewrite or the pipeline would read as a pattern. */
export function stemOf(path: string): string {
  const base = path.replace(/^.*[/\\:]/s, "").replace(/(?<=.)\.[^.]*$/s, "");
  return base.replace(/[^\p{L}\p{N} _.()+-]+/gu, "_").replace(/^[-._ ]+|[._ ]+$/g, "") || "picture";
}

export function folderOf(files: readonly NamedFile[]): Folder {
  return {
    list: () => files.map(({ name }) => name),
    read: (wanted) => files.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.bytes,
  };
}
