import type { Violation } from "../../modes/mode.ts";
import { crop } from "../../picture/geometry.ts";
import type { Picture, Point, Rectangle, Size } from "../../picture/picture.ts";
import { alphaOf, colorsOf } from "../../picture/pixels.ts";

/** The grid of a mode that has no cells. */
export const PLAIN_CELL: Size = { width: 8, height: 8 };

export interface ColorUse {
  /** 0xRRGGBB, or undefined for clear pixels. */
  color: number | undefined;
  /** Its place in the palette. */
  index?: number;
  pixels: number;
}

/** The cell around a point, cut off at the picture's edges. */
export function cellAt({ x, y }: Point, cell: Size, { width, height }: Size): Rectangle {
  const [left, top] = [x - (x % cell.width), y - (y % cell.height)];
  return { x: left, y: top, width: Math.min(cell.width, width - left), height: Math.min(cell.height, height - top) };
}

/** The colours of an area, the commonest first. */
export function colorsIn(picture: Picture, area: Rectangle): ColorUse[] {
  const part = crop(picture, area);
  const alpha = alphaOf(part);
  const uses = new Map<number | undefined, ColorUse>();
  colorsOf(part).forEach((shown, i) => {
    const color = alpha?.[i] === 0 ? undefined : shown & 0xffffff;
    const index = part.kind === "indexed" && color !== undefined ? part.indices[i] : undefined;
    const use = uses.get(index ?? color) ?? { color, index, pixels: 0 };
    use.pixels++;
    uses.set(index ?? color, use);
  });
  return [...uses.values()].sort((a, b) => b.pixels - a.pixels);
}

export function violationsIn(violations: readonly Violation[], { x, y, width, height }: Rectangle): Violation[] {
  return violations.filter(
    ({ area }) =>
      area && area.x < x + width && x < area.x + area.width && area.y < y + height && y < area.y + area.height,
  );
}

/** The rectangle that has two pixels for corners. */
export function spanning(a: Point, b: Point): Rectangle {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return { x, y, width: Math.abs(a.x - b.x) + 1, height: Math.abs(a.y - b.y) + 1 };
}
