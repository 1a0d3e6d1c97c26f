import type { Framebuffer } from "../../devices/machine.ts";
import { sameValues } from "../binary/bytes.ts";

/** Frames without change after which a screen counts as still. */
const STILL_FRAMES = 50;
/** Programs show one flat colour while they unpack or load, so such a screen must last this many times longer. */
const BLANK_PATIENCE = 5;

const pixelsOf = (frame: Framebuffer): Uint8Array | Uint32Array =>
  frame.kind === "indexed" ? frame.indices : frame.colors;

export function sameFrame(a: Framebuffer, b: Framebuffer): boolean {
  if (a.width !== b.width || !sameValues(a.colors, b.colors)) return false;
  return a.kind === "rgb" || sameValues(a.indices, pixelsOf(b));
}

/** Gives a function to call with each frame, which says when the screen has stayed the same for long enough. */
export function watchStillness(frames = STILL_FRAMES): (frame: Framebuffer) => boolean {
  let last: Framebuffer | undefined;
  let unchanged = 0;
  let blank = false;
  return (frame) => {
    unchanged = last && sameFrame(last, frame) ? unchanged + 1 : 0;
    last = frame;
    if (unchanged === frames) {
      const pixels = pixelsOf(frame);
      blank = pixels.every((pixel) => pixel === pixels[0]);
    }
    return unchanged >= frames * (blank ? BLANK_PATIENCE : 1);
  };
}
