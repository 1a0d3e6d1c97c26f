// What can be said of a program without running it.
import { startOf } from "../../devices/c64/firmware/autostart.ts";
import type { OptionValues } from "../core/options.ts";
import { Filesystem } from "./amiga/filesystem.ts";
import { readExecutable } from "./amiga/hunk.ts";
import { isBootable } from "./amiga/signatures.ts";
import { readViewerLabel } from "./amiga/viewer-label.ts";
import { readD64, shownName } from "./c64/d64.ts";
import { withoutP00Header } from "./c64/sniff.ts";

const listOf = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(" ") || "none";

const DESCRIBERS: Readonly<Record<string, (bytes: Uint8Array) => OptionValues>> = {
  prg(bytes) {
    const file = withoutP00Header(bytes);
    if (file.length < 3) return {};
    const program = { address: file[0] | (file[1] << 8), data: file.subarray(2) };
    const start = startOf(program);
    return {
      loadAddress: program.address,
      lastAddress: program.address + program.data.length - 1,
      ...(typeof start === "number" ? { startAddress: start } : { starts: start === "run" ? "with RUN" : "by itself" }),
    };
  },
  d64(bytes) {
    const { name, files, freeBlocks } = readD64(bytes);
    return {
      diskName: listOf([shownName(name)]),
      freeBlocks,
      files: listOf(files.map((file) => shownName(file.name))),
    };
  },
  adf(bytes) {
    const viewer = readViewerLabel(bytes);
    if (viewer) return { viewerOf: `${viewer.width}x${viewer.height}`, model: viewer.aga ? "a1200" : "a500" };
    return { bootable: isBootable(bytes), files: listOf(new Filesystem(bytes).list()) };
  },
  hunk: (bytes) => ({ hunks: readExecutable(bytes).length }),
};

/** Facts for `inspect`, by camel-case name. */
export function describeProgram(format: string, bytes: Uint8Array): OptionValues {
  return DESCRIBERS[format]?.(bytes) ?? {};
}
