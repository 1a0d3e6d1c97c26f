import type { Size } from "../../../picture/picture.ts";
import type { Analysis, Violation } from "../../mode.ts";
import type { Pins } from "../options.ts";
import { FLI_BUG_OPCODE } from "../render.ts";
import {
  BITMAP_SIZE,
  type C64FliScreen,
  CELLS,
  COLUMNS,
  FLI_BUG_COLUMNS,
  FLI_SCREENS,
  ROWS,
  SCREEN_HEIGHT,
} from "../screen.ts";
import { type Art, CELL, Grid, namesOf, UNPAIRED } from "./art.ts";
import { BitPairs, CellColors, packHires, packMulticolor } from "./bit-pairs.ts";
import { backgroundCandidates } from "./bitmap.ts";
import { type ColorSet, has, lowestOf, membersOf, sizeOf } from "./color-set.ts";
import { BUG_COLORS, FliRow } from "./fli-row.ts";

/** One line of a cell, which has screen colours of its own. */
const SLIVER: Size = { width: 8, height: 1 };
const LIGHT_GREY = 15;
const BUG_LAYOUT = [undefined, LIGHT_GREY, LIGHT_GREY, FLI_BUG_OPCODE & 15];
const BUG_REMEDY = "set fliBug=ignore to leave these columns out";

const inBug = (index: number): boolean => index % COLUMNS < FLI_BUG_COLUMNS;
const cellOf = (sliver: number): number => Math.floor(sliver / (COLUMNS * 8)) * COLUMNS + (sliver % COLUMNS);
const lineOf = (sliver: number): number => Math.floor(sliver / COLUMNS);

export function fitAfli(art: Art, pins: Pins, ignoreBug: boolean): Analysis {
  const slivers = new Grid(art, SLIVER);
  const violations = byCell(slivers, (set, sliver) => {
    if (inBug(sliver)) {
      return ignoreBug || set === 1 << LIGHT_GREY ? undefined : `the FLI bug shows only light grey here; ${BUG_REMEDY}`;
    }
    return sizeOf(set) > 2 ? `${sizeOf(set)} colours in line ${lineOf(sliver)}, where AFLI has 2` : undefined;
  });
  if (violations.length) return { violations };
  const screen = emptyScreen("c64-afli", pins);
  packSlivers(screen, slivers, slivers.sets, pins);
  return { screen };
}

export function fitFli(art: Art, pins: Pins, ignoreBug: boolean): Analysis {
  const slivers = new Grid(art, SLIVER);
  const sets = ignoreBug ? slivers.sets.map((set, sliver) => (inBug(sliver) ? 0 : set)) : slivers.sets;
  const rows = Array.from(
    { length: ROWS },
    (_, row) => new FliRow(sets.subarray(row * 8 * COLUMNS, (row + 1) * 8 * COLUMNS)),
  );
  const backgrounds = chooseBackgrounds(rows, art, pins);
  const choices = rows.flatMap((row, i) => row.colorRamChoices(backgrounds.slice(i * 8)));
  const violations = byCell(slivers, (set, sliver) => {
    const background = backgrounds[lineOf(sliver)];
    if (inBug(sliver) && ignoreBug) return undefined;
    if (inBug(sliver) && set & ~BUG_COLORS & ~(1 << background)) {
      return `the FLI bug shows only the background, ${namesOf(membersOf(BUG_COLORS))} here; ${BUG_REMEDY}`;
    }
    if (slivers.unpaired[sliver]) return UNPAIRED;
    if (choices[cellOf(sliver)] || sizeOf(set & ~(1 << background)) < 3) return undefined;
    return `no one colour for colour RAM leaves 2 on each line besides the background (${namesOf([background])})`;
  });
  if (violations.length) return { violations };
  const screen = emptyScreen("c64-fli", pins);
  screen.backgrounds.set(backgrounds);
  const third = chooseColorRam(screen.colorRam, choices, pins.bitPairs[3]);
  const fromScreen = sets.map((set, sliver) => set & ~(1 << backgrounds[lineOf(sliver)]) & ~third[cellOf(sliver)]);
  packSlivers(screen, slivers, fromScreen, pins);
  return { screen };
}

/** One violation for each cell, from the first of its lines that has a problem. */
function byCell(slivers: Grid, problemOf: (set: ColorSet, sliver: number) => string | undefined): Violation[] {
  const problems: string[] = [];
  slivers.sets.forEach((set, sliver) => {
    const problem = problemOf(set, sliver);
    if (problem) problems[cellOf(sliver)] ??= problem;
  });
  return problems.length ? new Grid(slivers.art, CELL).violations((_, cell) => problems[cell]) : [];
}

/** One background for all lines if any serves, and black above all, because some formats can store no other. */
function chooseBackgrounds(rows: readonly FliRow[], art: Art, pins: Pins): number[] {
  const used = backgroundCandidates(art, pins);
  const candidates = pins.background !== undefined || pins.bitPairs.includes(0) ? used : [...new Set([0, ...used])];
  const lines = (color: number, count: number): number[] => new Array(count).fill(color);
  const single = candidates.find((color) => rows.every((row) => row.offenders(lines(color, 8)) === 0));
  if (single !== undefined) return lines(single, SCREEN_HEIGHT);
  let above = candidates[0];
  return rows.flatMap((row) => {
    const preferred = [...new Set([above, ...candidates])];
    const backgrounds = row.solve(preferred) ?? row.leastBad(preferred);
    above = backgrounds[7];
    return backgrounds;
  });
}

/** Fills colour RAM, and gives for each cell the set (of one colour, or none) that is drawn with it. */
function chooseColorRam(colorRam: Uint8Array, choices: readonly ColorSet[], pin: number | undefined): ColorSet[] {
  let previous = pin ?? 0;
  return choices.map((allowed, cell) => {
    if (inBug(cell)) {
      colorRam[cell] = FLI_BUG_OPCODE & 15;
      return 0;
    }
    previous = [pin ?? previous, previous].find((color) => has(allowed, color)) ?? lowestOf(allowed);
    colorRam[cell] = previous;
    return sizeOf(allowed) < 16 || previous === pin ? 1 << previous : 0;
  });
}

function emptyScreen(mode: C64FliScreen["mode"], { border = 0 }: Pins): C64FliScreen {
  return {
    mode,
    bitmap: new Uint8Array(BITMAP_SIZE),
    screenRams: new Uint8Array(FLI_SCREENS * CELLS),
    colorRam: new Uint8Array(CELLS),
    backgrounds: new Uint8Array(SCREEN_HEIGHT),
    border,
  };
}

/** `fromScreen` has each sliver's colours that screen RAM must supply. */
function packSlivers(screen: C64FliScreen, slivers: Grid, fromScreen: Int32Array, pins: Pins): void {
  const multicolor = screen.mode === "c64-fli";
  const shown = fromScreen.filter((_, sliver) => !inBug(sliver));
  const pairs = new BitPairs(shown, multicolor ? [1, 2] : [0, 1], pins.bitPairs);
  const current = new CellColors(pins.bitPairs);
  const { numbers } = slivers.art;
  for (let sliver = 0; sliver < fromScreen.length; sliver++) {
    const cell = cellOf(sliver);
    const line = lineOf(sliver);
    const colors = inBug(sliver) ? new CellColors(multicolor ? BUG_LAYOUT : [LIGHT_GREY, LIGHT_GREY]) : current;
    if (multicolor) {
      if (colors === current) colors.set(3, screen.colorRam[cell]);
      colors.set(0, screen.backgrounds[line]);
    }
    if (colors === current) colors.use(pairs.layout(fromScreen[sliver]));
    screen.screenRams[(line & 7) * CELLS + cell] = multicolor ? colors.multicolorByte : colors.hiresByte;
    screen.bitmap[cell * 8 + (line & 7)] = (multicolor ? packMulticolor : packHires)(
      numbers,
      sliver * 8,
      colors.values,
    );
  }
}
