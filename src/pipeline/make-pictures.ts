import { usage } from "../core/errors.ts";
import type { Document } from "../formats/document.ts";
import type { FitSettings } from "../modes/mode.ts";
import type { Picture } from "../picture/picture.ts";
import { toIndexed } from "../picture/pixels.ts";
import { arrange, cutPictures, withinFrames } from "./arrange.ts";
import { toBareIndices } from "./bare-indices.ts";
import { contentsOf, mapContents, onCanvas, withContents } from "./frames.ts";
import { changesPixels, finish, retouch } from "./prepare.ts";
import { fitSettings, type Run } from "./quantize.ts";
import { toSharedPalette } from "./reduce.ts";
import { enlarge } from "./resize.ts";
import { matteFor, withinTransparency } from "./shape.ts";
import { lookFor } from "./show.ts";
import type { Writer } from "./target.ts";
import { readSize } from "./values.ts";

/** A palette that restyles the source's device is not also one to reduce to. */
function reductionSettings({ frames: [{ content }] }: Document, run: Run): FitSettings {
  return fitSettings(lookFor(content, run.palette) ? { ...run, palette: undefined } : run);
}

/** Brings a document within what a format of plain pictures holds. */
export async function makePictures(source: Document, writer: Writer, run: Run): Promise<Document> {
  const { options, task } = run;
  const { holds } = writer;
  const size = options.size === undefined ? holds.size : readSize("size", options.size);
  let pictures = cutPictures(withinFrames(source, holds, run), run);
  if (size && pictures.canvas && pictures.frames.length > 1) pictures = onCanvas(pictures, undefined, task);
  if (size) pictures = { ...pictures, canvas: undefined };
  pictures = mapContents(pictures, (picture) => finish(picture, size, options, task));
  pictures = arrange(pictures, source.frames[0].content, holds, run);

  const { scale = 1, squarePixels = false } = options;
  const enlarged = (document: Document<Picture>): Document<Picture> => {
    if (scale === 1 && !squarePixels) return document;
    return { ...mapContents(document, (picture) => enlarge(picture, scale, squarePixels, task)), canvas: undefined };
  };
  const colored = async (document: Document<Picture>): Promise<Document<Picture>> => {
    const transparency = holds.transparency ?? "none";
    const matted = contentsOf(document).map((picture) =>
      withinTransparency(picture, transparency, matteFor(options), task),
    );
    return withContents(document, await withinColors(matted, writer, reductionSettings(source, run)));
  };
  // Dithering belongs to the small picture, but stretching it can make new colours.
  return squarePixels ? colored(enlarged(pictures)) : enlarged(await colored(pictures));
}

async function withinColors(
  pictures: Picture[],
  { holds, pictures: kinds }: Writer,
  settings: FitSettings,
): Promise<Picture[]> {
  const { palette, colors } = settings;
  const room = holds.colors ?? 256;
  const most = Math.min(colors ?? room, room);
  if (palette && palette.length > room) throw usage(`the palette has ${palette.length} colours, and only ${room} fit`);
  if (holds.indicesOnly) return toBareIndices(pictures, holds, settings);
  if (palette || colors !== undefined || holds.sharedPalette) return toSharedPalette(pictures, most, settings);
  if (kinds === "any") return pictures;
  const indexed = pictures.map((picture) => toIndexed(picture, most));
  // One palette for all keeps the still parts of an animation from flickering.
  return indexed.every((picture) => picture !== undefined) ? indexed : toSharedPalette(pictures, most, settings);
}

/** The colours of a document's pictures, for a palette format. */
export async function makePalette(source: Document, { holds }: Writer, run: Run): Promise<Document> {
  const { options, task } = run;
  const [{ content }] = source.frames;
  const settings = reductionSettings(source, run);
  const asStored = options.colors === undefined && !settings.palette && !changesPixels(options);
  if (asStored && "colors" in content) return { frames: [], palette: content.colors };
  const pictures = contentsOf(cutPictures(source, run)).map((picture) => retouch(picture, options));
  const most = Math.min(options.colors ?? 256, holds.colors ?? 256);
  // With --colors, choosing fewer is the very job and no loss.
  const reporting = options.colors === undefined ? task : { ...task, lose() {} };
  const [{ palette }] = await toSharedPalette(pictures, most, { ...settings, dither: "none", task: reporting });
  return { frames: [], palette };
}
