import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { type BuildOptions, build } from "./build.ts";
import { outputMember } from "./claims.ts";
import { DEFAULT_MANIFEST, manifestPath } from "./manifest/manifest.ts";
import { locate } from "./paths.ts";
import { openProject, type Project } from "./project.ts";
import type { BuildResult } from "./result.ts";
import { startWatcher, type Targets, targetsOf } from "./watcher.ts";

/** Editors save in several steps, and chokidar passes over a file's changes for 50 ms after one. */
const SETTLE_MILLISECONDS = 80;

export interface WatchOptions extends BuildOptions {
  /** Ends the watch. */
  signal: AbortSignal;
  onBuild(result: BuildResult): void;
  /** Hears of a fault in the manifest. The watch goes on, and sees it mended. */
  onError(error: unknown): void;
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
