// Archivers disagree about the order of their arguments, so any order is taken that can mean only one thing.
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { usage } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import { namesArchive } from "../node/write.ts";
import { type Archive, memberIndex } from "../pipeline/archive.ts";

export type MemberAndFile = [member: string, file: string];

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
const has = (archive: Archive, name: string): boolean => memberIndex(archive, name) >= 0;

/** Reads `FILE` or `MEMBER=FILE`. */
export function memberAndFile(argument: string): MemberAndFile {
  const [, member, file] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
  return member && !existsSync(argument) ? [member, file] : [basename(argument), argument];
}

/** The members, and where they go: a folder, or for one member `-` or a file with its extension. */
export function readExtraction(
  archive: Archive,
  args: readonly string[],
  out: string | undefined,
): { names: string[]; target: string; isFile: boolean } {
  const at = out === undefined ? args.findIndex((arg) => !has(archive, arg) || isFolder(arg)) : -1;
  const target = out ?? args[at] ?? ".";
  const names = args.filter((_, i) => i !== at);
  const extension = isFolder(target) ? "" : extensionOf(target);
  const likeMember = extension !== "" && archive.members.some(({ name }) => extensionOf(name) === extension);
  if (likeMember && names.length !== 1 && out === undefined) {
    throw usage(`there is no member "${target}"`, { remedy: "`retroshot archive list` shows them" });
  }
  return { names, target, isFile: target === "-" || (likeMember && names.length === 1) };
}

/** `MEMBER FILE` in either order and perhaps a new archive after them, or else files that name their members. */
export function readReplacement(archive: Archive, args: readonly string[]): { changes: MemberAndFile[]; out?: string } {
  const [first, second, third] = args;
  const out = args.length === 3 && namesArchive(third) && !has(archive, memberAndFile(third)[0]) ? third : undefined;
  if (args.length === 2 || out) {
    const isAbsent = (arg: string): boolean => arg !== "-" && !existsSync(memberAndFile(arg)[1]);
    const renames = has(archive, first) && (!has(archive, memberAndFile(second)[0]) || basename(second) === first);
    if (isAbsent(first) && memberAndFile(first)[0] === first) return { changes: [[first, second]], out };
    if (renames) return { changes: [[first, second]], out };
    if (isAbsent(second) && has(archive, second)) return { changes: [[second, first]], out };
  }
  return { changes: args.map(memberAndFile) };
}

/** The archive to make comes first, or last if only that has an archive's extension. */
export function readCreation(args: readonly string[], format: string | undefined): { path: string; files: string[] } {
  const last = format === undefined && !namesArchive(args[0]) && namesArchive(args[args.length - 1]);
  const at = last ? args.length - 1 : 0;
  return { path: args[at], files: args.toSpliced(at, 1) };
}
