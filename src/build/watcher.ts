// Which files and folders a watch looks at.
import { existsSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import type { FSWatcher } from "chokidar";
import { isWithin } from "../node/folder.ts";
import { memberPath, palettePath } from "../node/read.ts";
import { globFolders } from "./inputs.ts";
import { filesOfScripts } from "./manifest/settings.ts";
import { locate } from "./paths.ts";
import type { Project } from "./project.ts";

/** What can change a build, as absolute paths. */
export interface Targets {
  /** The manifest first. */
  files: string[];
  folders: { path: string; deep: boolean }[];
  outDir?: string;
}

export function targetsOf(project: Project): Targets {
  const { root, manifest } = project;
  const { assets, defaults = {}, palettes = {} } = manifest;
  const settings = [defaults, ...assets, ...assets.flatMap(({ output }) => output)];
  const scripts = settings.flatMap(({ script }) => script ?? []);
  const named = [
    ...assets.flatMap(({ input }) => input),
    ...filesOfScripts(scripts),
    ...settings.flatMap(({ palette }) =>
      typeof palette === "string" && !(palette in palettes) && palettePath(palette, root) ? palette : [],
    ),
  ].map((path) => locate(root, path));
  // A script may read anything under its folder.
  const scriptFolders = scripts.map(({ file, folder }) => ({
    path: locate(root, folder ?? dirname(file)),
    deep: true,
  }));
  return {
    files: [project.path, ...named].map((path) => resolve(memberPath(path)?.archive ?? path)),
    folders: [...globFolders(project), ...scriptFolders].map(({ path, deep }) => ({ path: resolve(path), deep })),
    outDir: resolve(locate(root, project.outDir)),
  };
}

/** Watches folders, never single files: editors replace a file when they save it, and one may not exist yet. */
export async function startWatcher(
  { files, folders, outDir }: Targets,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const named = new Set<string>();
  const roots = new Set<string>();
  for (let path of [...files, ...folders.map((folder) => folder.path)]) {
    // From the manifest's folder down, so that a folder is seen to come back after a checkout has removed it.
    do {
      named.add(path);
      path = dirname(path);
    } while (path !== dirname(path) && (!existsSync(path) || isWithin(dirname(files[0]), dirname(path))));
    roots.add(path);
  }
  const inFolder = (path: string): boolean =>
    folders.some((folder) => {
      if (!folder.deep) return dirname(path) === folder.path && path !== outDir;
      const isOutput = outDir !== undefined && isWithin(outDir, path) && !isWithin(outDir, folder.path);
      return (
        isWithin(folder.path, path) && !isOutput && !relative(folder.path, path).split(sep).includes("node_modules")
      );
    });
  const matters = (path: string): boolean =>
    roots.has(path) || named.has(path) || (!basename(path).startsWith(".") && inFolder(path));

  const chokidar = await import("chokidar");
  const watcher = chokidar.watch([...roots], { ignoreInitial: true, ignored: (path) => !matters(resolve(path)) });
  watcher.on("all", (event, path) => event !== "addDir" && onChange(resolve(path))).on("error", onError);
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return watcher;
}
