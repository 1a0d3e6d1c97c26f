// Which frames go to the output, and how they are laid out.
import { count } from "../core/text.ts";
import type { Content, Document } from "../formats/document.ts";
import type { Format, Holds } from "../formats/format.ts";
import type { Picture } from "../picture/picture.ts";
import { cycleFrames } from "./cycle.ts";
import { onCanvas, pickFrame, splitSprites, toSheet } from "./frames.ts";
import type { ConvertOptions } from "./options.ts";
import { isNumbered } from "./outputs.ts";
import { cutFrames } from "./prepare.ts";
import type { Run } from "./quantize.ts";
import { backdropOf, show } from "./show.ts";

const DEFAULT_FRAME_MILLISECONDS = 100;
const DEFAULT_SHEET_COLUMNS = 16;

/** How many frames go across, if they are to become a sheet. With `slice`, spacing is about the source. */
export function sheetColumns({ columns, spacing, slice }: ConvertOptions): number | undefined {
  return columns ?? (spacing !== undefined && slice === undefined ? DEFAULT_SHEET_COLUMNS : undefined);
}

export function wantsAllFrames(options: ConvertOptions): boolean {
  return sheetColumns(options) !== undefined || isNumbered(options.output);
}

/** Makes frames of sprites and of colour cycling where the output wants them, and applies `frame`. */
export function chooseFrames(source: Document, { holds }: Format, { options, task }: Run): Document {
  const { frame, slice } = options;
  // Brushes often carry a cycling range, and must stay one frame as bobs or sprites, whose palette is fixed.
  const animates = holds?.frames === "animation" && !holds.sharedPalette;
  const separate = frame !== undefined || wantsAllFrames(options) || animates;
  let document = separate && slice === undefined ? splitSprites(source) : source;
  if (source.frames.length === 1 && source.cycles?.length && frame !== 0) {
    if (separate)
      document = { ...source, frames: cycleFrames(source.frames[0].content, source.cycles, task), cycles: undefined };
    else if (!holds?.cycles) task.note("colour cycling is shown at rest; an .apng or .gif output plays it");
  }
  return frame === undefined || slice !== undefined ? document : pickFrame(document, frame);
}

/** Leaves out the frames that the output has no place for. */
export function withinFrames<Kind extends Content>(
  document: Document<Kind>,
  holds: Holds,
  { options, task }: Run,
): Document<Kind> {
  const { length } = document.frames;
  if (length <= 1 || (holds.frames ?? "one") !== "one" || wantsAllFrames(options)) return document;
  task.lose(`kept only the first of ${count(length, "frame")}`, "choose with --frame, or keep all with --columns");
  return pickFrame(document, 0);
}

/** Shows the frames and cuts them as asked. */
export function cutPictures(document: Document, { options, palette, task }: Run): Document<Picture> {
  const cut = cutFrames(show(document, palette, task), options, task);
  return options.slice !== undefined && options.frame !== undefined ? pickFrame(cut, options.frame) : cut;
}

/** Lays pictures out as the output holds them: a sheet, an animation of one size, or just the first. */
export function arrange(document: Document<Picture>, source: Content, holds: Holds, run: Run): Document<Picture> {
  const { options, palette, task } = run;
  const columns = sheetColumns(options);
  if (columns !== undefined) {
    const layout = { columns, spacing: options.spacing ?? 0, fill: backdropOf(source, palette) };
    return { frames: [{ content: toSheet(document, layout, task) }] };
  }
  if (holds.frames !== "animation" || holds.offsets || document.frames.length === 1)
    return withinFrames(document, holds, run);
  return onCanvas(document, backdropOf(source, palette), task);
}

export function withTiming(document: Document, holds: Holds, { fps }: ConvertOptions): Document {
  if (holds.frames !== "animation" || (document.frames.length === 1 && fps === undefined)) return document;
  const frames = document.frames.map((frame) => ({
    ...frame,
    duration: fps === undefined ? (frame.duration ?? DEFAULT_FRAME_MILLISECONDS) : 1000 / fps,
  }));
  return { ...document, frames };
}
