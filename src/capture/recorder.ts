import type { Framebuffer } from "../../devices/machine.ts";
import { checkLimit, type Limits } from "../core/limits.ts";
import { sameFrame } from "./stillness.ts";

export interface Recorded {
  frame: Framebuffer;
  /** Milliseconds. */
  duration: number;
}

/** Collects frames. With `merge`, one that repeats the last only lengthens it. */
export class Recorder {
  readonly frames: Recorded[] = [];
  private bytes = 0;
  private readonly limits: Limits;
  private readonly merge: boolean;

  constructor(limits: Limits, merge: boolean) {
    this.limits = limits;
    this.merge = merge;
  }

  add(frame: Framebuffer, duration: number): void {
    const last = this.frames.at(-1);
    if (this.merge && last && sameFrame(last.frame, frame)) {
      last.duration += duration;
      return;
    }
    this.bytes += (frame.kind === "indexed" ? frame.indices : frame.colors).byteLength;
    checkLimit(this.limits, "maxBytes", this.bytes);
    checkLimit(this.limits, "maxFrames", this.frames.push({ frame, duration }));
  }
}
