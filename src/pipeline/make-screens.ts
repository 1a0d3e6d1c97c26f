import type { OptionValues } from "../core/options.ts";
import type { Task } from "../core/task.ts";
import type { Content, Document } from "../formats/document.ts";
import type { Holds } from "../formats/format.ts";
import type { Mode } from "../modes/mode.ts";
import { render } from "../modes/render.ts";
import { deviceOf } from "../modes/screen.ts";
import { type Picture, sameSize } from "../picture/picture.ts";
import { transparencyOf } from "../picture/pixels.ts";
import { arrange, cutPictures, sheetColumns, withinFrames } from "./arrange.ts";
import { contentsOf, mapContents, onCanvas, splitSprites, withContents, withUnsignedOffsets } from "./frames.ts";
import { makePictures } from "./make-pictures.ts";
import { paletteOf } from "./palette.ts";
import type { Plan } from "./plan.ts";
import { fitPictures, type Run } from "./quantize.ts";
import { backdropOf } from "./show.ts";

/** Fits a document to a mode, for a format that stores such screens. */
export async function makeScreens(
  source: Document,
  { writer: { holds }, keepScreens, modeOptions }: Plan,
  mode: Mode,
  run: Run,
): Promise<Document> {
  const wanted = withinFrames(source, holds, run);
  if (keepScreens && sheetColumns(run.options) === undefined) return withinScreenTransparency(wanted, holds, run.task);
  const pictures = arrange(picturesFor(wanted, mode, holds, run), wanted.frames[0].content, holds, run);
  const options = {
    ...run.options,
    colors: holds.colors && holds.colors < (run.options.colors ?? Infinity) ? holds.colors : run.options.colors,
    set: { ...modeOptions, ...run.options.set },
  };
  const screens = await fitDocument(pictures, wanted.frames[0].content, mode, holds, { ...run, options });
  return withinScreenTransparency(screens, holds, run.task);
}

/** Fits a document to a mode and gives what the device shows, for a format of pictures or a palette. */
export async function makeDevicePictures(
  source: Document,
  { writer, keepScreens }: Plan,
  mode: Mode,
  run: Run,
): Promise<Document> {
  const wanted = withinFrames(source, writer.holds, run);
  const screens = keepScreens
    ? wanted
    : await fitDocument(
        picturesFor(wanted, mode, {}, run),
        wanted.frames[0].content,
        mode,
        { sharedPalette: true },
        run,
      );
  if (!writer.pictures) return { frames: [], palette: paletteOf(screens) };

  // What the device shows is final: only its layout may still change.
  const { output, spacing, scale, squarePixels } = run.options;
  const columns = sheetColumns(run.options);
  const options = { output, scale, squarePixels, ...(columns !== undefined && { columns, spacing }) };
  const palette = deviceOf(mode.id) === "amiga" ? undefined : run.palette;
  return makePictures(columns === undefined ? screens : splitSprites(screens), writer, {
    options,
    palette,
    task: run.task,
  });
}

/** A part of a whole screen keeps its place on it. */
function picturesFor(source: Document, mode: Mode, holds: Holds, run: Run): Document<Picture> {
  const pictures = cutPictures(source, run);
  if (holds.offsets) return deviceOf(mode.id) === "cybiko" ? withUnsignedOffsets(pictures, run.task) : pictures;
  if (!pictures.canvas || (mode.largest && !holds.size) || run.options.trim) return pictures;
  return onCanvas(pictures, backdropOf(source.frames[0].content, run.palette), run.task);
}

async function fitDocument(
  document: Document<Picture>,
  source: Content,
  mode: Mode,
  holds: Holds,
  run: Run,
): Promise<Document> {
  const set = { ...unseenSettings(source, mode, run), ...run.options.set };
  const pictures = contentsOf(document);
  const screens = await fitPictures(pictures, mode, holds, { ...run, options: { ...run.options, set } });
  const resized = screens.some((screen, i) => "width" in screen && !sameSize(screen, pictures[i]));
  return {
    ...withContents(document, screens),
    canvas: resized ? undefined : document.canvas,
    cycles: keepsRegisters(pictures[0], screens[0]) ? document.cycles : undefined,
  };
}

/** What a screen has that its picture does not show, so that a converted file keeps it. */
function unseenSettings(source: Content, mode: Mode, { options, task }: Run): OptionValues {
  if ("border" in source && "border" in mode.options) return { border: source.border };
  const resized = options.size !== undefined || options.fit !== undefined || options.subsample !== undefined;
  if (!("planes" in source) || !("hires" in mode.options) || resized) return {};
  const lacksHires = "chipset" in mode.options && (options.set?.chipset ?? "ocs") !== "aga";
  if (source.hires && lacksHires && options.set?.hires === undefined) {
    task.note(`${mode.id} shows hires pixels twice as wide; --fit contain keeps the shape, as does --set chipset=aga`);
  }
  return { hires: source.hires && !lacksHires, interlaced: source.interlaced };
}

/** Colour cycling names registers, so it holds only while they keep their colours. */
function keepsRegisters(picture: Picture, screen: Content): boolean {
  if (picture.kind !== "indexed" || !("colors" in screen)) return false;
  return screen.colors.every((color, i) => color === (picture.palette[i] ?? color));
}

/** Drops an Amiga screen's mask or transparent index where the format has no place for it. */
function withinScreenTransparency(document: Document, { transparency = "none" }: Holds, task: Task): Document {
  if (transparency !== "none") return document;
  return mapContents(document, (content) => {
    if (!("planes" in content)) return content;
    const { mask, transparentIndex, ...opaque } = content;
    if ((mask || transparentIndex !== undefined) && transparencyOf(render(content)) !== "none")
      task.lose("transparency dropped");
    return opaque;
  });
}
