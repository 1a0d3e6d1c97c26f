import { packBitmap } from "../../exact/scan.ts";
import type { Analysis } from "../../mode.ts";
import type { Pins } from "../options.ts";
import { type C64BitmapScreen, CELLS } from "../screen.ts";
import { type Art, byUse, CELL, Grid, namesOf, UNPAIRED } from "./art.ts";
import { BitPairs, Layouts } from "./bit-pairs.ts";
import { cheapest, sizeOf } from "./color-set.ts";

export function fitHires(art: Art, pins: Pins): Analysis {
  const grid = new Grid(art, CELL);
  const violations = grid.violations((set) =>
    sizeOf(set) > 2 ? `${sizeOf(set)} colours, where a hires cell has 2` : undefined,
  );
  if (violations.length) return { violations };
  return { screen: pack("c64-hires", grid, grid.sets, 0, pins) };
}

export function fitMulticolor(art: Art, pins: Pins): Analysis {
  const grid = new Grid(art, CELL);
  const full = grid.sets.filter((set) => sizeOf(set) === 4);
  const offenders = (color: number): number => full.reduce((sum, set) => sum + (~(set >> color) & 1), 0);
  const background = cheapest(backgroundCandidates(art, pins), offenders);
  const others = grid.sets.map((set) => set & ~(1 << background));
  const violations = grid.violations((set, cell) => {
    if (sizeOf(set) > 4) return `${sizeOf(set)} colours, where a multicolour cell has 4`;
    if (sizeOf(others[cell]) > 3) return `4 colours, and none is the background (${namesOf([background])})`;
    return grid.unpaired[cell] ? UNPAIRED : undefined;
  });
  if (violations.length) return { violations };
  return { screen: pack("c64-multicolor", grid, others, background, pins) };
}

/** The art's colours by use, but for those pinned to another pixel value. */
export function backgroundCandidates(art: Art, { background, bitPairs }: Pins): number[] {
  if (background !== undefined) return [background];
  const unpinned = (color: number): boolean => !bitPairs.includes(color);
  const used = byUse(art).filter(unpinned);
  return used.length ? used : [0, 11, 6, 12].filter(unpinned).slice(0, 1);
}

function pack(
  mode: C64BitmapScreen["mode"],
  grid: Grid,
  sets: Int32Array,
  background: number,
  { bitPairs, border = 0 }: Pins,
): C64BitmapScreen {
  const multicolor = mode === "c64-multicolor";
  const pairs = new BitPairs(sets, multicolor ? [1, 2, 3] : [0, 1], bitPairs);
  const layouts = new Layouts(CELLS);
  for (let cell = 0; cell < CELLS; cell++) layouts.set(cell, pairs.layout(sets[cell]));
  return {
    mode,
    bitmap: packBitmap(grid.art.numbers, grid.art, layouts.bytes, 8, multicolor ? 2 : 1),
    screenRam: layouts.screenBytes(multicolor, bitPairs),
    colorRam: layouts.colorsOf(3, bitPairs[3]),
    background,
    border,
  };
}
