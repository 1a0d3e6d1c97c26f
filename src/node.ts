// The library's side that needs Node: paths, threads and the manifest build.

export { type BuildOptions, build } from "./build/build.ts";
export type { AssetResult, BuildResult } from "./build/result.ts";
export { type WatchOptions, watch } from "./build/watch.ts";
export { convertFile } from "./node/convert-file.ts";
export { type LaunchFileOptions, launch } from "./node/launch-file.ts";
export { readInput } from "./node/read.ts";
export { writeFiles } from "./node/write.ts";
export { runScript, type ScriptOptions, type ScriptResult } from "./script/run-script.ts";
export { assertScreen, type SnapshotOptions } from "./testing/match-screen.ts";
