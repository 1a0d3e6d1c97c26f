import type fc from "fast-check";
import { usage } from "../../core/errors.ts";
import type { Size } from "../../picture/picture.ts";
import { between, fields } from "./values.ts";

export interface SizeConstraints {
  /** The only size, in pixels. */
  size?: Size;
  /** Without `size`, the largest. 72x24 if absent. */
  largest?: Size;
}

/** Several words wide, and quick. */
export const USUAL_LARGEST: Size = { width: 72, height: 24 };
const PIXEL: Size = { width: 1, height: 1 };

export interface Sizes {
  /** In cells. */
  sizes: fc.Arbitrary<Size>;
  /** The cells of the largest. */
  area: number;
}

export function sizesWithin({ size, largest = USUAL_LARGEST }: SizeConstraints, cell = PIXEL): Sizes {
  const most = (side: keyof Size): number => {
    const pixels = (size ?? largest)[side];
    if (!Number.isInteger(pixels) || pixels < cell[side] || (size && pixels % cell[side] !== 0)) {
      throw usage(`the ${side} cannot be ${pixels}`, { remedy: `give a positive multiple of ${cell[side]}` });
    }
    return Math.floor(pixels / cell[side]);
  };
  const side = (name: keyof Size): fc.Arbitrary<number> => between(size ? most(name) : 1, most(name));
  return { sizes: fields({ width: side("width"), height: side("height") }), area: most("width") * most("height") };
}
