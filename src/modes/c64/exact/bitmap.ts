import type { Analysis } from "../../mode.ts";
import type { Pins } from "../options.ts";
import { BITMAP_SIZE, type C64BitmapScreen, CELLS, SCREEN_WIDTH } from "../screen.ts";
import { type Art, byUse, CELL, Grid, namesOf, UNPAIRED } from "./art.ts";
import { BitPairs, CellColors, packHires, packMulticolor } from "./bit-pairs.ts";
import { cheapest, has, sizeOf } from "./color-set.ts";

export function fitHires(art: Art, pins: Pins): Analysis {
  const grid = new Grid(art, CELL);
  const violations = grid.violations((set) =>
    sizeOf(set) > 2 ? `${sizeOf(set)} colours, where a hires cell has 2` : undefined,
  );
  if (violations.length) return { violations };
  return { screen: pack("c64-hires", grid, new BitPairs(grid.sets, [0, 1], pins.bitPairs), 0, pins) };
}

export function fitMulticolor(art: Art, pins: Pins): Analysis {
  const grid = new Grid(art, CELL);
  const full = grid.sets.filter((set) => sizeOf(set) === 4);
  const background =
    pins.background ??
    cheapest(backgroundCandidates(art, pins), (color) => full.filter((set) => !has(set, color)).length);
  const others = grid.sets.map((set) => set & ~(1 << background));
  const violations = grid.violations((set, cell) => {
    if (sizeOf(set) > 4) return `${sizeOf(set)} colours, where a multicolour cell has 4`;
    if (sizeOf(others[cell]) > 3) return `4 colours, and none is the background (${namesOf([background])})`;
    return grid.unpaired[cell] ? UNPAIRED : undefined;
  });
  if (violations.length) return { violations };
  return { screen: pack("c64-multicolor", grid, new BitPairs(others, [1, 2, 3], pins.bitPairs), background, pins) };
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
  pairs: BitPairs,
  background: number,
  pins: Pins,
): C64BitmapScreen {
  const multicolor = mode === "c64-multicolor";
  const packByte = multicolor ? packMulticolor : packHires;
  const { numbers } = grid.art;
  const bitmap = new Uint8Array(BITMAP_SIZE);
  const [screenRam, colorRam] = [new Uint8Array(CELLS), new Uint8Array(CELLS)];
  const current = new CellColors(pins.bitPairs);
  if (multicolor) current.set(0, background);
  for (let cell = 0; cell < CELLS; cell++) {
    current.use(pairs.layout(multicolor ? grid.sets[cell] & ~(1 << background) : grid.sets[cell]));
    screenRam[cell] = multicolor ? current.multicolorByte : current.hiresByte;
    colorRam[cell] = current.colors[3];
    for (let y = 0, at = grid.start(cell); y < 8; y++, at += SCREEN_WIDTH) {
      bitmap[cell * 8 + y] = packByte(numbers, at, current.values);
    }
  }
  return { mode, bitmap, screenRam, colorRam, background, border: pins.border ?? 0 };
}
