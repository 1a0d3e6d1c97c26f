import { checkSize } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { comparePictures } from "../picture/compare.ts";
import { compose } from "../picture/compose.ts";
import { resizeNearest } from "../picture/geometry.ts";
import { type Picture, type Point, type Size, sameSize, sizeText } from "../picture/picture.ts";
import { toIndexed } from "../picture/pixels.ts";
import { resizeSmooth } from "../picture/resize.ts";
import type { Fit, PrepareOptions } from "./options.ts";

const PIXEL_ART_COLORS = 64;
const SQUARE: Point = { x: 1, y: 1 };

export interface Viewport extends Size {
  /** The shape of its pixels. */
  aspect?: Point;
  /** The colour of margins. Clear if absent. */
  fill?: number;
}

/** Brings a picture to a viewport's size, keeping its proportions unless told to stretch, and reports the loss. */
export function fitInto(picture: Picture, viewport: Viewport, options: PrepareOptions, task: Task): Picture {
  if (sameSize(picture, viewport)) return picture;
  const { fit = "contain", resample = "auto" } = options;
  const size = scaledSize(picture, viewport, fit);
  checkSize(task.limits, Math.max(size.width, viewport.width), Math.max(size.height, viewport.height));
  const cut = size.width > viewport.width || size.height > viewport.height;
  const verb = sameSize(size, picture) ? (cut ? "cropped" : "padded") : cut ? "resized and cropped" : "resized";
  task.lose(`${verb} from ${sizeText(picture)} to ${sizeText(viewport)}`);

  const { aspect: _aspect, offset: _offset, ...scaled } = scale(picture, size, resample);
  const centre = (side: keyof Size): number => (fit === "none" ? 0 : Math.trunc((viewport[side] - size[side]) / 2));
  const placed = { picture: scaled, x: centre("width"), y: centre("height") };
  const margins = size.width < viewport.width || size.height < viewport.height;
  const framed = sameSize(size, viewport) ? scaled : compose(viewport, [placed], margins ? viewport.fill : undefined);
  return viewport.aspect ? { ...framed, aspect: viewport.aspect } : framed;
}

function scaledSize(picture: Picture, viewport: Viewport, fit: Fit): Size {
  if (fit === "none") return picture;
  if (fit === "stretch") return viewport;
  const [from, to] = [picture.aspect ?? SQUARE, viewport.aspect ?? SQUARE];
  const width = (picture.width * from.x * to.y) / (from.y * to.x);
  const factor = Math[fit === "cover" ? "max" : "min"](viewport.width / width, viewport.height / picture.height);
  return { width: Math.max(1, Math.round(width * factor)), height: Math.max(1, Math.round(picture.height * factor)) };
}

function scale(picture: Picture, { width, height }: Size, resample: PrepareOptions["resample"]): Picture {
  if (width === picture.width && height === picture.height) return picture;
  if (resample === "nearest" || (resample === "auto" && toIndexed(picture, PIXEL_ART_COLORS))) {
    const picked = resizeNearest(picture, width, height);
    if (resample === "nearest" || (width >= picture.width && height >= picture.height)) return picked;
    // Dropping pixels breaks up lines and dithering, unless they were only repeats.
    if (comparePictures(resizeNearest(picked, picture.width, picture.height), picture).pixels === 0) return picked;
  }
  return resizeSmooth(picture, width, height);
}

/** Enlarges by a whole number, and on request stretches further until the pixels are square. */
export function enlarge(picture: Picture, factor: number, squarePixels: boolean, task: Task): Picture {
  const { x, y } = (squarePixels && picture.aspect) || SQUARE;
  if (factor === 1 && x === y) return picture;
  const width = Math.round(picture.width * factor * Math.max(1, x / y));
  const height = Math.round(picture.height * factor * Math.max(1, y / x));
  checkSize(task.limits, width, height, 1, 4);
  const [across, down] = [Math.ceil(width / picture.width), Math.ceil(height / picture.height)];
  const { aspect, offset, ...blocks } = resizeNearest(picture, picture.width * across, picture.height * down);
  return {
    // Averaging the enlarged picture blurs only the edges between pixels, and keeps them all the same size.
    ...(sameSize(blocks, { width, height }) ? blocks : resizeSmooth(blocks, width, height)),
    ...(aspect && !squarePixels && { aspect }),
    ...(offset && { offset: { x: offset.x * factor, y: offset.y * factor } }),
  };
}
