// C64 sprite and character files hold one sheet, so a source's frames must become one before they are fitted.
import { type Document, single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import type { Mode } from "../modes/mode.ts";
import { getMode } from "../modes/registry.ts";
import { sameSize } from "../picture/picture.ts";
import { cutPictures, wantsAllFrames } from "./arrange.ts";
import { contentsOf, mapContents, onCanvas, toSheet } from "./frames.ts";
import type { Run } from "./quantize.ts";
import { fitInto } from "./resize.ts";
import { padToCells } from "./shape.ts";
import { backdropOf } from "./show.ts";
import { readSize } from "./values.ts";

/** Stacks the frames, each in whole cells, if the output takes them that way. The run is what is still to do. */
export function gatherFrames(source: Document, formats: readonly Format[], run: Run): { document: Document; run: Run } {
  const { crop, subsample, transparent, slice, spacing, trim, size, fit, ...options } = run.options;
  const mode = sheetMode(source, formats, run);
  const several = slice === undefined ? source.frames.length > 1 : options.frame === undefined;
  if (!mode || !several || source.frames.length === 0 || wantsAllFrames(run.options)) return { document: source, run };

  const { task, palette } = run;
  const fill = backdropOf(source.frames[0].content, palette);
  let frames = onCanvas(cutPictures(source, run), fill, task);
  const { cell } = mode;
  // Sprites drawn at half width are widened later, and must not be padded first.
  const narrow = cell && size === undefined && sameSize(contentsOf(frames)[0], { ...cell, width: cell.width / 2 });
  frames = mapContents(frames, (picture) => {
    const sized = size === undefined ? picture : fitInto(picture, readSize("size", size), run.options, task);
    return narrow ? sized : padToCells(sized, mode, options, task);
  });
  const sheet = toSheet({ frames: frames.frames }, { columns: 1, spacing: 0 }, task);
  return { document: single(sheet), run: { ...run, options } };
}

/** Any frames can be sprites. Those of an animation are no characters, as a font's or a sheet's are. */
function sheetMode({ frames }: Document, formats: readonly Format[], { options }: Run): Mode | undefined {
  const held = formats.flatMap(({ modes = [] }) => modes).map(getMode);
  const modes = options.mode === undefined ? held : held.filter((mode) => mode === getMode(options.mode ?? ""));
  const animated = options.slice === undefined && frames[0]?.duration !== undefined;
  const takesFrames = ({ id, cell, largest }: Mode): boolean =>
    Boolean(cell && largest) && (id.includes("sprites") || !animated);
  return modes.every(takesFrames) ? modes[0] : undefined;
}
