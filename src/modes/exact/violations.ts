import { count } from "../../core/text.ts";
import { type Rectangle, type Size, sizeText } from "../../picture/picture.ts";
import type { Violation } from "../mode.ts";
import type { Screen } from "../screen.ts";
import { type ColorList, MOST_LISTED, opaqueColors } from "./color-list.ts";

export interface Rejection {
  violations: Violation[];
}

/** An analysis whose kind of screen is known. */
export type Fit<Kind extends Screen> = { screen: Kind } | Rejection;

export const HALF_TRANSPARENT = "some pixels are partly transparent";
export const TRANSPARENT = "some pixels are transparent";

/** With more colours to blame than this, the picture was not made for the mode, and places would tell nothing. */
const MOST_BLAMED = 16;
/** Modes without cells report places in squares of this size. */
const PATCH = 8;

/** An analysis that finds the whole picture at fault. */
export function reject(message: string, colors?: number[]): Rejection {
  return { violations: [{ message, ...(colors && { colors }) }] };
}

export function wrongSize(size: Size, allowed: string): Rejection {
  return reject(`the picture is ${sizeText(size)}, not ${allowed}`);
}

/** `found` is undefined if there were too many to list. */
export function tooManyColors(found: number | undefined, most: number): Violation {
  return { message: `the picture has ${found ?? `over ${MOST_LISTED}`} colours, and at most ${most} can be shown` };
}

/** Says that there are too many colours, and where the least used ones are. */
export function surplusColors(list: ColorList, most: number): Violation[] {
  const colors = opaqueColors(list);
  return [tooManyColors(colors.length, most), ...placesOf(list, colors.slice(most), "one of the least used colours")];
}

/** A violation around the pixels of some colours in each patch of the picture that has any. */
export function placesOf({ width, colors, indices }: ColorList, blamed: readonly number[], what: string): Violation[] {
  if (blamed.length > MOST_BLAMED) return [];
  const isBlamed = colors.map((color) => blamed.includes(color));
  const patches = new Patches(width);
  for (let at = 0; at < indices.length; at++) if (isBlamed[indices[at]]) patches.add(at, colors[indices[at]]);
  return patches.violations(what);
}

/** Gathers offending pixels into few violations. */
export class Patches {
  private readonly width: number;
  private readonly found = new Map<number, { area: Rectangle; colors: Set<number>; pixels: number }>();

  constructor(width: number) {
    this.width = width;
  }

  /** Pixels must come in reading order. */
  add(at: number, color: number): void {
    const [x, y] = [at % this.width, Math.floor(at / this.width)];
    const key = Math.floor(y / PATCH) * this.width + Math.floor(x / PATCH);
    const patch = this.found.get(key) ?? { area: { x, y, width: 1, height: 1 }, colors: new Set(), pixels: 0 };
    const { area } = patch;
    const left = Math.min(area.x, x);
    patch.area = { x: left, y: area.y, width: Math.max(area.x + area.width, x + 1) - left, height: y + 1 - area.y };
    patch.colors.add(color);
    patch.pixels++;
    this.found.set(key, patch);
  }

  violations(what: string): Violation[] {
    return [...this.found]
      .sort(([first], [second]) => first - second)
      .map(([, { area, colors, pixels }]) => ({
        message: `at ${area.x},${area.y}: ${count(pixels, "pixel")} in ${what}`,
        area,
        colors: [...colors],
      }));
  }
}
