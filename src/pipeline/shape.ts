import { usage } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import type { Holds } from "../formats/format.ts";
import type { FitSettings, Located, Mode } from "../modes/mode.ts";
import { deviceOf } from "../modes/screen.ts";
import { compose } from "../picture/compose.ts";
import { type Picture, placementOf, type Size, sameSize, sizeText } from "../picture/picture.ts";
import { type Transparency, toIndexed, transparencyOf } from "../picture/pixels.ts";
import { marginColor } from "../picture/sheet.ts";
import { flatten } from "../picture/transparency.ts";
import type { ConvertOptions } from "./options.ts";
import { retouch } from "./prepare.ts";
import { fitInto, type Viewport } from "./resize.ts";
import { readColor, readSize } from "./values.ts";

const HALF_OPAQUE = 128;

export function matteFor(options: ConvertOptions, mode?: Mode): number {
  return readColor("matte", options.matte) ?? (mode && deviceOf(mode.id) === "cybiko" ? 0xffffff : 0);
}

/** Takes away the transparency that a format or mode cannot hold. */
export function withinTransparency(picture: Picture, allowed: Transparency, matte: number, task: Task): Picture {
  const has = allowed === "full" ? "none" : transparencyOf(picture);
  if (has === "none" || has === allowed) return picture;
  if (allowed === "none") task.lose("transparency dropped", "choose the colour behind it with --matte");
  else task.lose("partly transparent pixels made clear or opaque");
  return flatten(picture, matte, allowed === "none" ? 0 : HALF_OPAQUE);
}

export function withinModeTransparency(picture: Picture, mode: Mode, options: ConvertOptions, task: Task): Picture {
  const matte = matteFor(options, mode);
  // Trimming and key colours are how users of an opaque mode mark its margins, so they expect no more.
  const marked = !mode.transparent && (options.trim || options.transparent !== undefined);
  if (marked || options.matte !== undefined) return flatten(picture, matte);
  return withinTransparency(picture, mode.transparent ? "binary" : "none", matte, task);
}

export function holdsSize({ size, largest }: Holds, content: Size): boolean {
  if (size && !sameSize(size, content)) return false;
  return !largest || (content.width <= largest.width && content.height <= largest.height);
}

/** Gives a picture a size and transparency that the mode and format allow. `alone` is false for one of many frames. */
export function shape(
  source: Picture,
  mode: Mode,
  holds: Holds,
  options: ConvertOptions,
  settings: FitSettings,
  alone: boolean,
): Located {
  const { task } = settings;
  const opaque = mode.transparent ? source : withinModeTransparency(source, mode, options, task);
  // One frame of many may look like an enlargement by chance, and so may a picture of the very size that is wanted.
  const seek = alone && options.size === undefined && !options.trim && !(holds.size && sameSize(opaque, holds.size));
  const located = (seek && mode.locate?.(opaque, settings)) || { picture: opaque };
  if (located.note) task.note(located.note);

  let { picture } = located;
  const fill = mode.transparent && transparencyOf(picture) !== "none" ? undefined : matteFor(options, mode);
  const viewport = viewportFor(picture, mode, holds, options);
  if (viewport) picture = fitInto(picture, { ...viewport, fill }, options, task);
  picture = retouch(picture, options);
  if (mode.transparent) picture = withinModeTransparency(picture, mode, options, task);
  return { ...located, picture: padToCells(picture, mode, options, task) };
}

/** The size to fit a picture to, or undefined if it keeps its own. */
function viewportFor(picture: Picture, mode: Mode, holds: Holds, options: ConvertOptions): Viewport | undefined {
  const only = holds.size ?? (mode.largest ? undefined : mode.screenSize);
  const allowed = (size: Size): boolean =>
    holdsSize({ size: only, largest: mode.largest }, size) && holdsSize(holds, size);
  const [hires, interlaced] = [options.set?.hires, options.set?.interlaced].map((value) =>
    /^(true|yes|on|1)$/i.test(String(value)),
  );
  const aspect = hires === interlaced ? undefined : { x: hires ? 1 : 2, y: interlaced ? 1 : 2 };
  if (options.size !== undefined) {
    const size = readSize("size", options.size);
    if (allowed(size)) return { ...size, aspect };
    throw usage(`${mode.id} cannot be ${sizeText(size)} in this format`, { remedy: "leave out --size" });
  }
  if (only) return only;
  const { width, height } = mode.screenSize;
  // Maps and sprite sheets may outgrow the screen, but a photograph is not one.
  const photoForCells = mode.cell && (picture.width > width || picture.height > height) && !toIndexed(picture);
  if (allowed(picture) && !photoForCells && (options.fit ?? "none") === "none") return undefined;
  return {
    width: Math.min(hires ? width * 2 : width, holds.largest?.width ?? Infinity),
    height: Math.min(interlaced ? height * 2 : height, holds.largest?.height ?? Infinity),
    aspect,
  };
}

/** Opaque art is padded with the colour of its corner, since a new colour might be one too many for a cell. */
export function padToCells(picture: Picture, { cell }: Mode, options: ConvertOptions, task: Task): Picture {
  if (!cell) return picture;
  const whole = (side: keyof Size): number => Math.ceil(picture[side] / cell[side]) * cell[side];
  const size = { width: whole("width"), height: whole("height") };
  if (sameSize(size, picture)) return picture;
  task.lose(`padded from ${sizeText(picture)} to ${sizeText(size)}, a whole number of ${sizeText(cell)} cells`);
  const fill = readColor("matte", options.matte) ?? marginColor(picture);
  return { ...compose(size, [{ picture, x: 0, y: 0 }], fill), ...placementOf(picture) };
}
