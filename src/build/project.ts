import { basename, dirname } from "node:path";
import { withoutExtension } from "../pipeline/outputs.ts";
import { type Manifest, manifestPath, readManifest } from "./manifest/manifest.ts";
import { fromRoot, under } from "./paths.ts";

/** Paths, from the working folder, in place of the manifest's own. */
export interface PathOverrides {
  outDir?: string;
  depfile?: string;
  contactSheet?: string;
}

/** A manifest, and where its files go. Paths other than `path` and `root` are from `root`. */
export interface Project {
  path: string;
  root: string;
  manifest: Manifest;
  outDir: string;
  cache: string;
  depfile?: string;
  contactSheet?: string;
}

export function openProject(given: string, overrides: PathOverrides): Project {
  const path = manifestPath(given);
  const root = dirname(path);
  const manifest = readManifest(path);
  const outDir = overrides.outDir === undefined ? (manifest.outDir ?? ".") : fromRoot(root, overrides.outDir);
  const report = (key: "depfile" | "contactSheet"): string | undefined =>
    overrides[key] === undefined ? manifest[key] && under(outDir, manifest[key]) : fromRoot(root, overrides[key]);
  const cache = under(outDir, `.${withoutExtension(basename(path))}.cache`);
  return { path, root, manifest, outDir, cache, depfile: report("depfile"), contactSheet: report("contactSheet") };
}
