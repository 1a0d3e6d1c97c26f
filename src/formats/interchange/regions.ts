import type { Picture, Rectangle, Size } from "../../picture/picture.ts";

/** Milliseconds for a frame that has no duration of its own. */
export const USUAL_DURATION = 100;

export function wholeArea({ width, height }: Size): Rectangle {
  return { x: 0, y: 0, width, height };
}

/** The smallest rectangle around the pixels that pass a test, by their number in the picture. */
export function boundsWhere({ width, height }: Size, test: (pixel: number) => boolean): Rectangle | undefined {
  let [left, right, top, bottom] = [width, -1, height, -1];
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (!test(pixel)) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return bottom < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** Calls back for each row of `area` that lies on the canvas, with where it starts in both and its visible length. */
export function forEachRow(
  canvas: Size,
  area: Rectangle,
  visit: (onCanvas: number, inArea: number, length: number) => void,
): void {
  const left = Math.max(0, area.x);
  const length = Math.min(canvas.width, area.x + area.width) - left;
  const bottom = Math.min(canvas.height, area.y + area.height);
  for (let y = Math.max(0, area.y); y < bottom && length > 0; y++) {
    visit(y * canvas.width + left, (y - area.y) * area.width + left - area.x, length);
  }
}

/** A picture's own bytes, and how many make a pixel. */
export function bytesOf(picture: Picture): [bytes: Uint8Array, pixelBytes: number] {
  return picture.kind === "indexed" ? [picture.indices, 1] : [picture.rgba, 4];
}
