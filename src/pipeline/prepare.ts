import { checkLimit } from "../core/limits.ts";
import { startTask, type Task, type TaskOptions } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import { adjustColors, sharpen } from "../picture/adjust.ts";
import { crop, subsample } from "../picture/geometry.ts";
import type { Picture, Size } from "../picture/picture.ts";
import { marginColor, sliceSheet, trimMargins } from "../picture/sheet.ts";
import { clearColor, flatten } from "../picture/transparency.ts";
import { contentsOf, mapContents } from "./frames.ts";
import {
  CONVERT_OPTIONS,
  type ConvertOptionName,
  type ConvertOptions,
  checkOptions,
  type PrepareOptions,
} from "./options.ts";
import { fitInto } from "./resize.ts";
import { readColor, readRectangle, readSize } from "./values.ts";

const CUTTING: readonly ConvertOptionName[] = [
  "crop",
  "subsample",
  "transparent",
  "slice",
  "trim",
  "size",
  "fit",
  "matte",
];
const RETOUCHING: readonly ConvertOptionName[] = ["brightness", "contrast", "saturation", "gamma", "sharpen"];

/** Whether the options ask for any change of pixels, so that a screen cannot pass through as it is. */
export function changesPixels(options: ConvertOptions): boolean {
  return [...CUTTING, ...RETOUCHING].some((name) => {
    const spec = CONVERT_OPTIONS[name];
    return options[name] !== undefined && options[name] !== ("default" in spec ? spec.default : false);
  });
}

/** The prepare stage for one picture: crop, subsample, key colour, resize to `size`, adjustments, matte. */
export function prepare(picture: Picture, given: PrepareOptions & TaskOptions = {}): Picture {
  const options = checkOptions(given);
  const size = options.size === undefined ? undefined : readSize("size", options.size);
  return finish(select(picture, options), size, options, startTask(options));
}

/** The part of the source to use. */
export function select(source: Picture, options: PrepareOptions): Picture {
  let picture = options.crop === undefined ? source : crop(source, readRectangle("crop", options.crop));
  if (options.subsample !== undefined) {
    const step = readSize("subsample", options.subsample);
    picture = subsample(picture, step.width, step.height);
  }
  const key = readColor("transparent", options.transparent);
  return key === undefined ? picture : clearColor(picture, key);
}

/** Resizes, retouches and mattes a picture that no mode constrains. */
export function finish(picture: Picture, size: Size | undefined, options: PrepareOptions, task: Task): Picture {
  const matte = readColor("matte", options.matte);
  const retouched = retouch(size ? fitInto(picture, { ...size, fill: matte }, options, task) : picture, options);
  return matte === undefined ? retouched : flatten(retouched, matte);
}

/** The adjustments, which come after resizing: that is quicker, and sharpening is for the final pixels. */
export function retouch(picture: Picture, options: PrepareOptions): Picture {
  return sharpen(adjustColors(picture, options), options.sharpen ?? 0);
}

/** Selects from each frame, then cuts sheets into frames and trims them. */
export function cutFrames(source: Document<Picture>, options: ConvertOptions, task: Task): Document<Picture> {
  let document = mapContents(source, (picture) => select(picture, options));
  if (options.crop !== undefined || options.subsample !== undefined) document = { ...document, canvas: undefined };
  const [sheet] = contentsOf(document);
  if (options.slice !== undefined)
    document = sliceFrames(document, readSize("slice", options.slice), options.spacing ?? 0, task);
  if (!options.trim) return document;
  const margin = marginColor(sheet);
  const canvas = document.canvas ?? { width: sheet.width, height: sheet.height };
  return { ...mapContents(document, (picture) => trimMargins(picture, margin)), canvas };
}

function sliceFrames(document: Document<Picture>, cell: Size, spacing: number, task: Task): Document<Picture> {
  const sheets = contentsOf(document);
  const cellsOf = ({ width, height }: Size): number =>
    Math.ceil(width / (cell.width + spacing)) * Math.ceil(height / (cell.height + spacing));
  checkLimit(
    task.limits,
    "maxFrames",
    sheets.reduce((total, sheet) => total + cellsOf(sheet), 0),
  );
  const frames = sheets.flatMap((sheet) => sliceSheet(sheet, cell, spacing)).map((content) => ({ content }));
  return { ...document, frames, canvas: cell, tags: undefined };
}
