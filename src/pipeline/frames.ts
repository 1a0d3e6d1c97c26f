import { usage } from "../core/errors.ts";
import { checkSize } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { count } from "../core/text.ts";
import type { Content, Document, Frame } from "../formats/document.ts";
import type { C64Sprite } from "../modes/c64/screen.ts";
import { compose } from "../picture/compose.ts";
import type { Picture, Size } from "../picture/picture.ts";
import { layOutSheet } from "../picture/sheet.ts";

export function contentsOf<Kind extends Content>(document: Document<Kind>): Kind[] {
  return document.frames.map(({ content }) => content);
}

/** The same frames, names and timing around new contents. */
export function withContents<Kind extends Content>(document: Document, contents: readonly Kind[]): Document<Kind> {
  return { ...document, frames: document.frames.map((frame, i) => ({ ...frame, content: contents[i] })) };
}

export function mapContents<From extends Content, To extends Content>(
  document: Document<From>,
  change: (content: From, index: number) => To,
): Document<To> {
  return withContents(document, contentsOf(document).map(change));
}

export function pickFrame<Kind extends Content>(document: Document<Kind>, index: number): Document<Kind> {
  const { frames, tags: _tags, ...rest } = document;
  if (index < frames.length) return { ...rest, frames: [frames[index]] };
  throw usage(`there is no frame ${index}`, {
    remedy: `the file has ${count(frames.length, "frame")}, counted from 0`,
  });
}

/** Makes each place on a C64 sprite sheet a frame, so that it can be picked or laid out anew. */
export function splitSprites(document: Document): Document {
  const frames = document.frames.flatMap((frame): Frame[] => {
    const { content } = frame;
    if (!("sprites" in content)) return [frame];
    const places: C64Sprite[][] = [];
    content.sprites.forEach((sprite, i) => {
      if (content.sprites[i - 1]?.overlaid) places[places.length - 1].push(sprite);
      else places.push([sprite]);
    });
    return places.map((sprites) => ({ content: { ...content, sprites, columns: 1 } }));
  });
  return { ...document, frames };
}

/** Gives all frames one size, each at its offset on the canvas. */
export function onCanvas(document: Document<Picture>, fill: number | undefined, task: Task): Document<Picture> {
  const pictures = contentsOf(document);
  const span = (axis: "x" | "y", side: keyof Size): [start: number, size: number] => {
    const starts = pictures.map(({ offset }) => offset?.[axis] ?? 0);
    const start = Math.min(0, ...starts);
    return [
      start,
      Math.max(document.canvas?.[side] ?? start, ...starts.map((at, i) => at + pictures[i][side])) - start,
    ];
  };
  const [[left, width], [top, height]] = [span("x", "width"), span("y", "height")];
  checkSize(task.limits, width, height, pictures.length);
  const placed = mapContents(document, ({ offset = { x: 0, y: 0 }, ...picture }): Picture => {
    if (picture.width === width && picture.height === height) return picture;
    const whole = compose({ width, height }, [{ picture, x: offset.x - left, y: offset.y - top }], fill);
    return picture.aspect ? { ...whole, aspect: picture.aspect } : whole;
  });
  return { ...placed, canvas: { width, height } };
}

/** Moves all frames by the same distance, so that none lies left of or above the origin. */
export function withUnsignedOffsets(document: Document<Picture>, task: Task): Document<Picture> {
  const least = (axis: "x" | "y"): number =>
    Math.min(0, ...contentsOf(document).map(({ offset }) => offset?.[axis] ?? 0));
  const [left, top] = [least("x"), least("y")];
  if (left === 0 && top === 0) return document;
  task.note(`offsets cannot be negative, so the origin is now at ${-left},${-top}`);
  return mapContents(document, ({ offset = { x: 0, y: 0 }, ...picture }) => ({
    ...picture,
    offset: { x: offset.x - left, y: offset.y - top },
  }));
}

export interface SheetLayout {
  columns: number;
  spacing: number;
  /** The colour of gaps. Clear if absent. */
  fill?: number;
}

/** All frames in one picture. Frames that have a canvas keep their places in it. */
export function toSheet(document: Document<Picture>, { columns, spacing, fill }: SheetLayout, task: Task): Picture {
  const pictures = contentsOf(document.canvas ? onCanvas(document, fill, task) : document);
  const { size, parts } = layOutSheet(pictures, columns, spacing);
  checkSize(task.limits, size.width, size.height, 1, 4);
  const { aspect } = pictures[0];
  return { ...compose(size, parts, fill), ...(aspect && { aspect }) };
}
