import { readdirSync, utimesSync } from "node:fs";
import { join, sep } from "node:path";
import { encodeText } from "../core/text.ts";
import { isWithin } from "../node/folder.ts";
import { attempt } from "../node/io-error.ts";
import { memberPath } from "../node/read.ts";
import { writeFiles } from "../node/write.ts";
import { ABSENT } from "./digest.ts";
import { globFolders } from "./inputs.ts";
import { locate } from "./paths.ts";
import type { Project } from "./project.ts";
import type { Outcome } from "./result.ts";

/**
 * Writes a rule for each output, and one that makes the depfile itself depend on everything, so that it can be the
 * target whose recipe runs the build. Paths are from the working folder, as a compiler's are.
 */
export function writeDepfile(depfile: string, project: Project, outcomes: readonly Outcome[]): void {
  const { root } = project;
  const fileOf = (path: string): string => memberPath(locate(root, path))?.archive ?? locate(root, path);
  const readsOf = ({ entry }: Outcome): string[] =>
    Object.entries(entry?.reads ?? {}).flatMap(([path, digest]) => (digest === ABSENT ? [] : fileOf(path)));
  const filesOf = ({ entry }: Outcome): string[] => (entry?.files ?? []).map(({ name }) => fileOf(name));
  const sharing = Object.keys(project.manifest.palettes ?? {}).map((name) =>
    outcomes.filter(({ job }) => job.sharedPalette === name),
  );
  // A folder's time changes when a file is added to it.
  const folders = globFolders(project).flatMap(({ path, deep }) =>
    deep ? foldersUnder(path, locate(root, project.outDir)) : path,
  );
  const sources = new Set([project.path, ...outcomes.flatMap(readsOf), ...folders]);
  const path = locate(root, depfile);
  const lines = [
    rule([path], [...sources, ...outcomes.flatMap(filesOf)]),
    ...outcomes.map((outcome) => rule(filesOf(outcome), [project.path, ...readsOf(outcome)])),
    ...sharing.map((users) => rule(users.flatMap(filesOf), users.flatMap(readsOf))),
    // With these, a deleted source reruns the build and does not stop Make.
    ...[...sources].map((source) => rule([source], [])),
  ];
  writeFiles([{ name: path, bytes: encodeText(lines.join("")) }]);
  // Moving it in has just made its own folder newer.
  const now = new Date(Date.now() + 1);
  attempt("write", path, () => utimesSync(path, now, now));
}

function foldersUnder(folder: string, outDir: string): string[] {
  const inner = attempt("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules")
    .map(({ name }) => join(folder, name))
    .filter((path) => isWithin(outDir, folder) || !isWithin(outDir, path))
    .sort();
  return [folder, ...inner.flatMap((path) => foldersUnder(path, outDir))];
}

/** Make has no way to write these in a name. */
const UNWRITABLE = /[\p{Cc};=|\\]|\)$/u;

function rule(targets: readonly string[], needs: readonly string[]): string {
  const made = writable(targets);
  if (made.size === 0) return "";
  const left = [...made].map((path) => escapeName(path).replaceAll("%", "\\%"));
  const right = [...writable(needs)].flatMap((path) => (made.has(path) ? [] : ` \\\n  ${escapeName(path)}`));
  return `${left.join(" ")}:${right.join("")}\n`;
}

function writable(paths: readonly string[]): Set<string> {
  return new Set(paths.map((path) => path.split(sep).join("/")).filter((path) => !UNWRITABLE.test(path)));
}

function escapeName(path: string): string {
  return path.replace(/[ #*?[\]]|(?<!^[A-Za-z]):/g, "\\$&").replaceAll("$", "$$$$");
}
