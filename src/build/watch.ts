import { existsSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { isWithin } from "../node/folder.ts";
import { memberPath, palettePath } from "../node/read.ts";
import { type BuildOptions, build } from "./build.ts";
import { outputMember } from "./claims.ts";
import { globFolders } from "./inputs.ts";
import { DEFAULT_MANIFEST, manifestPath } from "./manifest/manifest.ts";
import { filesOfScripts } from "./manifest/settings.ts";
import { locate } from "./paths.ts";
import { openProject, type Project } from "./project.ts";
import type { BuildResult } from "./result.ts";

/** Editors save in several steps, and chokidar passes over a file's changes for 50 ms after one. */
const SETTLE_MILLISECONDS = 80;

export interface WatchOptions extends BuildOptions {
  /** Ends the watch. */
  signal: AbortSignal;
  onBuild(result: BuildResult): void;
  /** Hears of a fault in the manifest. The watch goes on, and sees it mended. */
  onError(error: unknown): void;
}

/** What can change a build, as absolute paths. */
interface Targets {
  files: string[];
  folders: { path: string; deep: boolean }[];
  outDir?: string;
}

/** Builds, and again whenever the manifest or a source changes or a new file could match, until the signal fires. */
export async function watch(manifest: string = DEFAULT_MANIFEST, options: WatchOptions): Promise<void> {
  const { signal, onBuild, onError } = options;
  const path = manifestPath(manifest);
  const changes = new Set<string>();
  let wake = (): void => {};
  const onChange = (changed: string): void => {
    changes.add(changed);
    wake();
  };
  signal.addEventListener("abort", () => wake(), { once: true });
  let watching: { key: string; watcher: FSWatcher } | undefined;
  const follow = async (targets: Targets): Promise<void> => {
    const key = JSON.stringify(targets);
    if (key === watching?.key) return;
    const earlier = watching;
    watching = { key, watcher: await startWatcher(targets, onChange, onError) };
    await earlier?.watcher.close();
  };

  try {
    await follow({ files: [resolve(path)], folders: [] });
    while (!signal.aborted) {
      changes.clear();
      let written = new Set<string>();
      try {
        const project = openProject(path, options);
        written = reportsOf(project);
        await follow(targetsOf(project));
        const result = await build(path, options);
        for (const { name } of result.assets.flatMap(({ files }) => files)) {
          written.add(resolve(outputMember(name)?.archive ?? name));
        }
        onBuild(result);
      } catch (error) {
        if (!signal.aborted) onError(error);
      }
      while (!signal.aborted && [...changes].every((changed) => written.has(changed))) {
        await new Promise<void>((woken) => {
          wake = woken;
        });
      }
      await setTimeout(SETTLE_MILLISECONDS);
    }
  } finally {
    await watching?.watcher.close();
  }
}

function reportsOf({ root, depfile, contactSheet }: Project): Set<string> {
  return new Set([depfile, contactSheet].flatMap((path) => (path ? resolve(locate(root, path)) : [])));
}

function targetsOf(project: Project): Targets {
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
async function startWatcher(
  { files, folders, outDir }: Targets,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const named = new Set<string>();
  const roots = new Set<string>();
  for (let path of [...files, ...folders.map((folder) => folder.path)]) {
    // One level above, so that a folder is seen to come back after a checkout has removed it.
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
