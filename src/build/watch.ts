import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { extensionOf } from "../core/text.ts";
import { type BuildOptions, build } from "./build.ts";
import { findInputs } from "./inputs.ts";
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
  const nextChanges = async (): Promise<string[]> => {
    if (changes.size === 0) {
      await new Promise<void>((woken) => {
        wake = woken;
      });
    }
    await setTimeout(SETTLE_MILLISECONDS);
    const changed = [...changes];
    changes.clear();
    return changed;
  };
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
      let matters = (changed: readonly string[]): boolean => changed.includes(resolve(path));
      try {
        const project = openProject(path, options);
        const targets = targetsOf(project);
        await follow(targets);
        const inputs = inputsOf(project);
        const known = new Set([...targets.files, ...inputs]);
        // Watched folders also hold outputs and logs, which must not start one build after another.
        matters = (changed) =>
          changed.some((file) => known.has(file) || extensionOf(file) === "lua") ||
          `${inputsOf(project)}` !== `${inputs}`;
        const result = await build(path, options);
        for (const source of result.assets.flatMap(({ sources }) => sources)) known.add(resolve(source));
        onBuild(result);
      } catch (error) {
        if (!signal.aborted) onError(error);
      }
      while (!signal.aborted && !matters(await nextChanges()));
    }
  } finally {
    await watching?.watcher.close();
  }
}

function inputsOf(project: Project): string[] {
  return project.manifest.assets
    .flatMap(({ input }) => input.filter((pattern) => !pattern.startsWith("!")))
    .flatMap((pattern) => findInputs(project, pattern))
    .map(({ path }) => resolve(locate(project.root, path)));
}
