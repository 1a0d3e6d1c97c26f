import { sameData } from "../../../binary/bytes.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { Document } from "../../document.ts";
import type { FormatContext } from "../../format.ts";
import { chunk, form, type IffGroup, type IffNode } from "../iff.ts";
import { carriedChunks, sourceForms } from "../iff-document.ts";
import { bitmapForm, colorChunks, PICTURE_CHUNKS } from "../ilbm/write.ts";
import { matchFrames, withTransparentIndex } from "../screens.ts";
import { Operation } from "./apply-delta.ts";
import { frameHeaderChunk, JIFFIES_PER_SECOND } from "./frame-header.ts";
import { deltaChunk } from "./make-delta.ts";
import { DEFAULT_DELAY } from "./read.ts";

const DPAN_VERSION = 3;

/** Operation 5 for two buffers, as Deluxe Paint writes it. */
export function animForm(document: Document<AmigaScreen>, loopFrames: boolean, context: FormatContext): IffGroup {
  const screens = matchFrames(withTransparentIndex(document.frames.map(({ content }) => content)));
  const delays = delaysOf(document, context);
  const order = [...screens.keys(), ...(loopFrames ? [0, 1 % screens.length] : [])];

  const first = bitmapForm("ILBM", screens[0], document, {}, context);
  const rate = Math.max(1, Math.round(JIFFIES_PER_SECOND / delays[0]));
  const summary = chunk("DPAN", (out) => out.u16be(DPAN_VERSION).u16be(screens.length).u8(rate).fill(3));
  first.chunks.splice(1, 0, frameHeaderChunk(Operation.whole, screens[0], 0, delays[0]), summary);

  const sources = sourceForms(document, "ILBM", context);
  const unknownChunks = (frame: number): IffNode[] =>
    sources.length === screens.length
      ? (sources[frame]?.chunks.filter(({ id }) => !PICTURE_CHUNKS.includes(id)) ?? [])
      : [];
  let time = 0;
  const deltas = order.slice(1).map((index, before) => {
    context.progress("encode", before / order.length);
    time += delays[order[before]];
    const colors = colorChunks(screens[index]);
    return form("ILBM", [
      frameHeaderChunk(Operation.byteColumns, screens[index], time, delays[index]),
      ...(sameData(colors, colorChunks(screens[order[before]])) ? [] : colors),
      ...unknownChunks(before + 1),
      deltaChunk(screens[order[Math.max(0, before - 1)]].planes, screens[index]),
    ]);
  });
  // After the frames, since some players give up on a file that starts with anything else.
  const others = carriedChunks(document, "ANIM", ["ANSQ"], context).filter(
    (node) => !("type" in node && node.type === "ILBM"),
  );
  return form("ANIM", [first, ...deltas, ...others]);
}

/** Rounds the times at which frames end, not their lengths, so that the whole keeps its speed. */
function delaysOf({ frames }: Document, context: FormatContext): number[] {
  let [wanted, given] = [0, 0];
  return frames.map(({ duration }) => {
    const jiffies = duration === undefined ? DEFAULT_DELAY : (duration * JIFFIES_PER_SECOND) / 1000;
    wanted += jiffies;
    const delay = Math.max(1, Math.round(wanted - given));
    given += delay;
    if (Math.abs(delay - jiffies) > 0.05) context.note("frame times are rounded to sixtieths of a second");
    return delay;
  });
}
