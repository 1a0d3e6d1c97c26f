import type { ModeId } from "../../src/modes/screen.ts";
import type { Score } from "./score.ts";

/** Six pictures of the Kodak Lossless True Color suite. */
export const PHOTOS = ["kodak03", "kodak05", "kodak07", "kodak15", "kodak20", "kodak23"];

export interface Target {
  mode: ModeId;
  /** `full` is 320x200, `wide` the same with pixels two wide, and `grey` 160x100. */
  source: "full" | "wide" | "grey";
  /** The extension of the mode's usual file. */
  extension: string;
  /** The most time that `normal` effort may take, as a share of retropixels'. */
  time: number;
  /** Where other converters have the mode: what `normal` must reach, their best tone, and their best pixel undithered. */
  quality?: Score & { peerTone: number; peerUndithered: number };
}

export const FAST_TIME = 0.45;

const quality = (tone: number, pixel: number, peerTone: number, peerUndithered: number): Target["quality"] => ({
  tone,
  pixel,
  peerTone,
  peerUndithered,
});

export const TARGETS: readonly Target[] = [
  { mode: "cybiko", source: "grey", extension: "pic", time: 0.75, quality: quality(1.8, 10.5, 3.01, 8.25) },
  { mode: "c64-hires", source: "full", extension: "art", time: 0.75, quality: quality(11.5, 22.1, 13.15, 19.09) },
  { mode: "c64-multicolor", source: "wide", extension: "kla", time: 0.75, quality: quality(8.2, 20.4, 10.3, 18.37) },
  { mode: "c64-fli", source: "wide", extension: "fli", time: 1.5, quality: quality(8.7, 21.3, 10.92, 19.05) },
  { mode: "c64-afli", source: "full", extension: "afl", time: 1.5 },
  { mode: "amiga-ocs", source: "full", extension: "iff", time: 0.75, quality: quality(2.47, 7.5, 3.09, 6.93) },
  { mode: "amiga-ehb", source: "full", extension: "iff", time: 0.75 },
  { mode: "amiga-aga", source: "full", extension: "iff", time: 0.75, quality: quality(0.85, 2.06, 1.03, 1.98) },
  { mode: "amiga-ham6", source: "full", extension: "iff", time: 1.5, quality: quality(1.45, 7, 1.84, 6.31) },
  { mode: "amiga-sham", source: "full", extension: "iff", time: 1.5 },
  { mode: "amiga-ham8", source: "full", extension: "iff", time: 1.5, quality: quality(0.8, 2.06, 2.23, 4.15) },
];
