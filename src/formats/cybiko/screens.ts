import { unpackPixels } from "../../binary/packed-pixels.ts";
import { usage } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "../../modes/cybiko/screen.ts";

type CybikoMode = CybikoScreen["mode"];

/** The usual one first. */
export const CYBIKO_MODES = ["cybiko", "cybiko-mono", "cybiko-xpic"] as const;

export function modeOfDepth(depth: number): CybikoMode | undefined {
  return CYBIKO_MODES.find((mode) => CYBIKO_DEPTHS[mode] === depth);
}

/** A file has one depth for all its pictures. */
export function commonMode(screens: readonly CybikoScreen[]): CybikoMode {
  const modes = [...new Set(screens.map(({ mode }) => mode))];
  if (modes.length === 0) throw usage("there is no picture to write");
  if (modes.length > 1) throw usage(`one file cannot mix ${modes.join(" and ")}`, { remedy: "choose one with --mode" });
  return modes[0];
}

/** Four bits can hold three shades that do not exist. */
export function warnOfOverflow(screens: readonly CybikoScreen[], task: Task): void {
  const overflows = ({ mode, data, width, height }: CybikoScreen): boolean =>
    mode === "cybiko-xpic" && unpackPixels(data, width, height, 4).some((shade) => shade > 12);
  if (screens.some(overflows)) task.warn("some pixels have a shade beyond 12, and are shown black");
}
