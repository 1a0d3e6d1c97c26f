import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { IndexedPicture, Palette, Picture, Size } from "../../../picture/picture.ts";
import { fromColors, toIndexed } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { unpackLzw } from "../lzw.ts";
import { forEachRow, USUAL_DURATION } from "../regions.ts";
import { aspectFromDensity } from "../resolution.ts";
import { checkedIndexed, greyRamp } from "../samples.ts";
import { DISPOSAL, type GifFile, type GifImage, readBlocks } from "./blocks.ts";

/** Each pixel remembers both its colour and its index, since images may bring palettes of their own. */
interface Canvas extends Size {
  /** 0xRRGGBB, or CLEAR. */
  colors: Uint32Array;
  indices: Uint8Array;
}

const CLEAR = 1 << 24;
/** The first line and the step of each pass. */
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export function readGif(file: ByteReader, task: Task): Document<Picture> {
  const gif = readBlocks(file, task);
  const { images, repeats, comment, aspectByte } = gif;
  if (images.length === 0) throw badInput("the GIF has no picture");
  const placement = aspectByte ? aspectFromDensity(64, aspectByte + 15) : {};
  const animated = images.length > 1;
  const frames = compose(gif, task).map((picture, i) => ({
    content: { ...picture, ...placement },
    // Viewers show a frame without a delay for a tenth of a second.
    ...((animated || images[i].centiseconds > 0) && { duration: images[i].centiseconds * 10 || USUAL_DURATION }),
  }));
  return {
    frames,
    ...(animated && repeats !== 0 && { plays: (repeats ?? 0) + 1 }),
    ...(comment && { details: { comment } }),
  };
}

function compose(gif: GifFile, task: Task): Picture[] {
  const { images } = gif;
  const [width, height] = [gif.width || images[0].x + images[0].width, gif.height || images[0].y + images[0].height];
  // Images with palettes of their own can leave more than 256 colours on the canvas.
  const pixelBytes = images.some(({ localPalette }, i) => i > 0 && localPalette) ? 4 : 1;
  checkSize(task.limits, width, height, images.length, pixelBytes);
  for (const image of images) checkLimit(task.limits, "maxPixels", image.width * image.height);
  checkLimit(
    task.limits,
    "maxBytes",
    images.reduce((total, image) => total + image.width * image.height, 0),
  );
  let canvas: Canvas = {
    width,
    height,
    colors: new Uint32Array(width * height).fill(CLEAR),
    indices: new Uint8Array(width * height),
  };
  return images.map((image, number) => {
    task.progress("decode", number / images.length);
    if (image.x + image.width > width || image.y + image.height > height) {
      task.warn("an image reaches beyond the picture and is cut");
    }
    const before = image.disposal === DISPOSAL.restore ? structuredClone(canvas) : canvas;
    const patch = unpackImage(image, gif, number, task);
    paint(canvas, image, patch);
    // Later frames often make up a transparent index for their deltas alone, so the first frame's is the picture's.
    const picture = pictureOf(canvas, patch.palette, (image.localPalette ? image : images[0]).transparent);
    if (image.disposal === DISPOSAL.clear) {
      forEachRow(canvas, image, (to, _, length) => canvas.colors.fill(CLEAR, to, to + length));
    }
    canvas = before;
    return picture;
  });
}

function unpackImage(image: GifImage, gif: GifFile, number: number, task: Task): IndexedPicture {
  const { width, height, valueBits, transparent } = image;
  const stored = unpackLzw(image.packed, width * height, { valueBits, tiffStyle: false });
  if (stored.length < width * height) {
    throw badInput(`there are ${stored.length} of ${width * height} pixels`, {
      place: `frame ${number}`,
      remedy: "the file is cut off or damaged",
    });
  }
  let palette = image.localPalette ?? gif.globalPalette;
  if (!palette) {
    task.warn("an image has no palette and is shown in greys");
    palette = greyRamp(1 << Math.min(valueBits, 8));
  }
  if (transparent !== undefined && transparent >= palette.length && stored.includes(transparent)) {
    palette = Uint32Array.of(...palette, ...new Uint32Array(transparent + 1 - palette.length));
  }
  return checkedIndexed(image, image.interlaced ? deinterlace(stored, image) : stored, palette, task);
}

function deinterlace(stored: Uint8Array, { width, height }: Size): Uint8Array {
  const indices = new Uint8Array(stored.length);
  let from = 0;
  for (const [first, step] of INTERLACED_PASSES) {
    for (let y = first; y < height; y += step, from += width)
      indices.set(stored.subarray(from, from + width), y * width);
  }
  return indices;
}

function paint(canvas: Canvas, image: GifImage, { indices, palette }: IndexedPicture): void {
  const { transparent = -1 } = image;
  forEachRow(canvas, image, (to, from, length) => {
    for (let x = 0; x < length; x++) {
      const index = indices[from + x];
      if (index === transparent) continue;
      canvas.indices[to + x] = index;
      canvas.colors[to + x] = palette[index];
    }
  });
}

/** The canvas with its indices, unless what earlier images left on it is not in the latest palette. */
function pictureOf(canvas: Canvas, palette: Palette, transparent = -1): Picture {
  const { width, height, colors } = canvas;
  const indices = canvas.indices.slice();
  let clearIndexIsFree = transparent >= 0 && transparent < palette.length;
  for (let i = 0; i < indices.length; i++) {
    if (colors[i] === CLEAR) indices[i] = transparent >= 0 && transparent < palette.length ? transparent : 0;
    else if (palette[indices[i]] !== colors[i]) return fromAnyColors(canvas);
    else if (indices[i] === transparent) clearIndexIsFree = false;
  }
  const picture: IndexedPicture = { kind: "indexed", width, height, indices, palette };
  if (clearIndexIsFree) return { ...picture, paletteAlpha: new Uint8Array(transparent + 1).fill(255, 0, transparent) };
  return colors.includes(CLEAR)
    ? { ...picture, mask: indices.map((_, i) => (colors[i] === CLEAR ? 0 : 255)) }
    : picture;
}

function fromAnyColors(canvas: Canvas): Picture {
  const picture = fromColors(canvas, canvas.colors);
  for (let i = 0; i < canvas.colors.length; i++) if (canvas.colors[i] === CLEAR) picture.rgba[i * 4 + 3] = 0;
  return toIndexed(picture) ?? picture;
}
