import type { Document } from "../../formats/document.ts";
import type { Rectangle } from "../../picture/picture.ts";
import { readRectangle } from "../../pipeline/values.ts";
import type { Recipe } from "./recipe.ts";

/** What drafts are made from: the source, or a smaller copy of a large photograph. */
export interface DraftSource {
  document: Document;
  /** Its size over the real one's. */
  scale: number;
}

/** Options that count the source's own pixels, other than `crop`. */
const PIXEL_OPTIONS = ["subsample", "slice", "trim", "transparent"];

/** Cuts a conversion down to one that is quick and looks alike, if there is one. */
export function draftOf(
  { document, scale }: DraftSource,
  recipe: Recipe,
): { document: Document; recipe: Recipe } | undefined {
  const options = { ...recipe.options };
  if (scale < 1) {
    const resized = options.size !== undefined || (options.mode !== undefined && options.fit !== undefined);
    if (!resized || options.fit === "none" || PIXEL_OPTIONS.some((name) => options[name] !== undefined))
      return undefined;
    const area = cropOf(options.crop);
    if (area) options.crop = cropText(scaled(area, scale));
  }
  const { frames } = document;
  const laidOut = ["slice", "columns", "spacing"].some((name) => options[name] !== undefined);
  const frame = frames.length > 1 && !laidOut && frames[Number(options.frame ?? 0)];
  if (!frame) return { document, recipe: { ...recipe, options } };
  return {
    document: { ...document, frames: [frame], tags: undefined },
    recipe: { ...recipe, options: { ...options, frame: undefined } },
  };
}

/** The area that a `crop` option names, if it is well formed. */
export function cropOf(option: unknown): Rectangle | undefined {
  try {
    return typeof option === "string" ? readRectangle("crop", option) : undefined;
  } catch {
    return undefined;
  }
}

export const cropText = ({ x, y, width, height }: Rectangle): string => [x, y, width, height].join();

function scaled({ x, y, width, height }: Rectangle, scale: number): Rectangle {
  const [left, top, across, down] = [x, y, width, height].map((length) => Math.floor(length * scale));
  return { x: left, y: top, width: across || 1, height: down || 1 };
}
