import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { type GlobOptions, globSync } from "tinyglobby";
import { isWithin } from "../node/folder.ts";
import { attempt } from "../node/io-error.ts";
import { memberPath } from "../node/read.ts";
import { fromRoot, locate } from "./paths.ts";
import type { Project } from "./project.ts";

export interface Input {
  path: string;
  /** The part of the path that the glob matched, or the file's name. */
  below: string;
}

/** A pattern as the part that exists just as it is written, and the glob, if any, to match below that. */
interface Pattern {
  base: string;
  glob?: string;
}

function splitPattern(root: string, pattern: string): Pattern {
  const whole = posix.normalize(pattern);
  const located = locate(root, whole);
  if (memberPath(located)) return { base: whole };
  if (existsSync(located)) return statSync(located).isDirectory() ? { base: whole, glob: "**" } : { base: whole };
  // So the brackets of "art [old]/*.png" are no glob.
  let base = posix.dirname(whole);
  while (!existsSync(locate(root, base)) && base !== posix.dirname(base)) base = posix.dirname(base);
  return { base, glob: base === "." ? whole : whole.slice(base.length).replace(/^\//, "") };
}

/** The files that a pattern names, in order of name and in any case. Globs leave out hidden files and the outputs. */
export function findInputs({ root, outDir, manifest }: Project, pattern: string): Input[] {
  const { base, glob } = splitPattern(root, pattern);
  const cwd = locate(root, base);
  if (glob === undefined) return [{ path: base, below: posix.basename(memberPath(cwd)?.member ?? base) }];
  const skipped = [outDir, manifest.outDir ?? "."]
    .map((folder) => locate(root, folder))
    .flatMap((folder) => (isWithin(folder, cwd) ? [] : `${fromRoot(cwd, folder)}/`));
  const options = { cwd, caseSensitiveMatch: false, expandDirectories: false, ignore: "**/node_modules/**" };
  return attempt("read", cwd, () => globSync(glob.replace(/[()|+@]/g, "\\$&"), { ...options, fs: fileSystemAt(cwd) }))
    .filter((below) => !skipped.some((folder) => below.startsWith(folder)))
    .sort()
    .map((below) => ({ path: posix.join(base, below), below }));
}

/** tinyglobby turns the backslashes of its folder into slashes, which only on Windows mean the same. */
function fileSystemAt(folder: string): GlobOptions["fs"] {
  const real = resolve(folder);
  const taken = real.replaceAll("\\", "/");
  const restoring = <Call extends (path: string, options: never) => unknown>(call: Call): Call =>
    ((path, options) => call(path.startsWith(taken) ? real + path.slice(taken.length) : path, options)) as Call;
  return { readdirSync: restoring(readdirSync), realpathSync: restoring(realpathSync), statSync: restoring(statSync) };
}

/** The folders in which a new file could be an input. A `deep` one's folders count too. */
export function globFolders({ root, manifest }: Project): { path: string; deep: boolean }[] {
  const patterns = new Set(manifest.assets.flatMap(({ input }) => input).filter((pattern) => !pattern.startsWith("!")));
  return [...patterns].flatMap((pattern) => {
    const { base, glob } = splitPattern(root, pattern);
    return glob === undefined ? [] : { path: locate(root, base), deep: /\/|\*\*/.test(glob) };
  });
}
