import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { usage } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import { archiveFormats } from "../formats/registry.ts";
import { type Archive, decodeArchive, emptyArchive, encodeArchive, withMember } from "../pipeline/archive.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import { attempt } from "./io-error.ts";
import { memberPath, readFile } from "./read.ts";

let staged = 0;

/**
 * Writes files whole or not at all: each goes beside its place first, and none is moved in until all are complete.
 * Folders are made as needed, links are written through, and a file keeps its permissions.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const places = new Set<string>();
  const twice = files.find(({ name }) => places.size === places.add(resolve(name)).size);
  if (twice) throw usage("two outputs have this name", { file: twice.name });
  const moves: { from: string; to: string; name: string }[] = [];
  try {
    for (const { name, bytes } of files) {
      attempt("write", name, () => {
        const existing = statSync(name, { throwIfNoEntry: false });
        // A device or a pipe cannot be replaced, and a folder must refuse.
        if (existing && !existing.isFile()) return writeFileSync(name, bytes);
        const to = existing ? realpathSync(name) : name;
        if (existing) accessSync(to, constants.W_OK);
        else mkdirSync(dirname(to), { recursive: true });
        const from = stagingName(to);
        moves.push({ from, to, name });
        writeFileSync(from, bytes, { flag: "wx" });
        if (existing) chmodSync(from, existing.mode);
      });
    }
    for (const { from, to, name } of moves) attempt("write", name, () => renameSync(from, to));
  } catch (error) {
    for (const { from } of moves) if (existsSync(from)) rmSync(from);
    throw error;
  }
}

function stagingName(path: string): string {
  const unique = `${process.pid}-${process.hrtime.bigint().toString(36)}-${staged++}`;
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${unique}.partial`);
}

export const namesArchive = (path: string): boolean =>
  archiveFormats.some(({ extensions }) => extensions.includes(extensionOf(path)));

/** Turns outputs named `game.app:intro.pic` into their archives, with those members replaced or added. */
export function packMembers(files: readonly OutputFile[]): OutputFile[] {
  const archives = new Map<string, Archive>();
  const plain = files.filter(({ name, bytes }) => {
    const inside = memberPath(name, namesArchive);
    if (!inside) return true;
    const path = inside.archive;
    const archive =
      archives.get(path) ?? (existsSync(path) ? decodeArchive(readFile(path), { name: path }) : emptyArchive(path));
    archives.set(path, withMember(archive, inside.member, bytes));
    return false;
  });
  return [...plain, ...[...archives].map(([name, archive]) => ({ name, bytes: encodeArchive(archive, { name }) }))];
}

/** Refuses to write over a source or the archive that holds it, under whatever name or link. */
export function checkNotInputs(outputs: readonly string[], inputs: readonly (string | undefined)[]): void {
  const identity = (path: string): string => {
    if (!existsSync(path)) return resolve(path);
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : "";
  };
  const sources = new Set(
    inputs
      .flatMap((path) => (path === undefined || path === "-" ? [] : [path, memberPath(path)?.archive ?? path]))
      .map(identity),
  );
  const clash = outputs.find((path) => path !== "-" && identity(path) !== "" && sources.has(identity(path)));
  if (clash)
    throw usage("the output would replace its own input", { file: clash, remedy: "write it under another name" });
}
