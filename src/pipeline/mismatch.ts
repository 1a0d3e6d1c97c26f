import { sameData, sameValues } from "../binary/bytes.ts";
import { count } from "../core/text.ts";
import type { Document, Sound } from "../formats/document.ts";
import type { Holds } from "../formats/format.ts";
import { render } from "../modes/render.ts";
import { comparePictures, type Difference } from "../picture/compare.ts";
import { type Size, sizeText } from "../picture/picture.ts";
import { splitSprites } from "./frames.ts";

export function describeDifference(a: Size, b: Size, { sameSize, pixels, bounds }: Difference): string | undefined {
  if (!sameSize) return `the sizes differ: ${sizeText(a)} and ${sizeText(b)}`;
  if (!bounds) return undefined;
  return `${count(pixels, "pixel")} ${pixels === 1 ? "differs" : "differ"}, within ${sizeText(bounds)} at ${bounds.x},${bounds.y}`;
}

/** How a document that was read back differs from the one written, as the devices show them. */
export function describeMismatch(written: Document, read: Document, holds: Holds): string | undefined {
  if (holds.sound) return sameSound(written.sound, read.sound, holds) ? undefined : "the samples differ";
  if (written.frames.length === 0) {
    const [before = [], after = []] = [written.palette, read.palette];
    // Some palette formats always have 256 entries.
    const same = holds.lossy ? after.length >= before.length : sameValues(before, after.slice(0, before.length));
    return same ? undefined : "the colours differ";
  }
  // Sprite files do not store how their sheet was laid out.
  const [before, after] = [splitSprites(written).frames, splitSprites(read).frames];
  // A looping ANIM repeats its first frames at the end.
  if (after.length < before.length || (after.length > before.length && holds.frames !== "animation")) {
    return `${count(before.length, "frame")} became ${after.length}`;
  }
  for (const [i, { content }] of before.entries()) {
    const b = render(after[i].content);
    // The device shows the same data in the same way.
    const a = sameData(content, after[i].content) ? b : render(content);
    const difference = describeDifference(a, b, comparePictures(a, b, holds.lossy ? 255 : 0));
    if (difference) return before.length > 1 ? `frame ${i}: ${difference}` : difference;
  }
  return undefined;
}

function sameSound(a: Sound | undefined, b: Sound | undefined, { lossy }: Holds): boolean {
  if (!a || !b || a.channels.length !== b.channels.length) return false;
  return Boolean(lossy) || a.channels.every((samples, i) => sameValues(samples, b.channels[i]));
}
