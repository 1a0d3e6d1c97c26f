import type { Size } from "../../../picture/picture.ts";
import { packBitmap } from "../../exact/scan.ts";
import type { Analysis, Violation } from "../../mode.ts";
import type { Pins } from "../options.ts";
import { FLI_BUG_OPCODE } from "../render.ts";
import {
  type C64FliScreen,
  CELLS,
  COLUMNS,
  cellOfSliver,
  FLI_SCREENS,
  inFliBug,
  ROWS,
  SCREEN_HEIGHT,
} from "../screen.ts";
import { type Art, CELL, Grid, namesOf, UNPAIRED } from "./art.ts";
import { BitPairs, Layouts } from "./bit-pairs.ts";
import { backgroundCandidates } from "./bitmap.ts";
import { type ColorSet, has, lowestOf, membersOf, sizeOf } from "./color-set.ts";
import { BUG_COLORS, FliRow } from "./fli-row.ts";

/** One line of a cell, which has screen colours of its own. */
const SLIVER: Size = { width: 8, height: 1 };
const LIGHT_GREY = 15;
const BUG_COLOR_RAM = FLI_BUG_OPCODE & 15;
const BUG_REMEDY = "set fliBug=ignore to leave these columns out";

const ifIn = (set: ColorSet, color: number): number | undefined => (has(set, color) ? color : undefined);
const lineOf = (sliver: number): number => Math.floor(sliver / COLUMNS);

export function fitAfli(art: Art, pins: Pins, ignoreBug: boolean): Analysis {
  const slivers = new Grid(art, SLIVER);
  const violations = byCell(slivers, (set, sliver) => {
    if (inFliBug(sliver)) {
      return ignoreBug || set === 1 << LIGHT_GREY ? undefined : `the FLI bug shows only light grey here; ${BUG_REMEDY}`;
    }
    return sizeOf(set) > 2 ? `${sizeOf(set)} colours in line ${lineOf(sliver)}, where AFLI has 2` : undefined;
  });
  if (violations.length) return { violations };
  const fromScreen = slivers.sets.map((set, sliver) => (inFliBug(sliver) ? 0 : set));
  const unused = { colorRam: new Uint8Array(CELLS), backgrounds: new Uint8Array(SCREEN_HEIGHT) };
  return { screen: { ...pack("c64-afli", art, fromScreen, [], pins), ...unused } };
}

export function fitFli(art: Art, pins: Pins, ignoreBug: boolean): Analysis {
  const slivers = new Grid(art, SLIVER);
  const sets = ignoreBug ? slivers.sets.map((set, sliver) => (inFliBug(sliver) ? 0 : set)) : slivers.sets;
  const rows = Array.from(
    { length: ROWS },
    (_, row) => new FliRow(sets.subarray(row * 8 * COLUMNS, (row + 1) * 8 * COLUMNS)),
  );
  const backgrounds = chooseBackgrounds(rows, art, pins);
  const choices = rows.flatMap((row, i) => row.colorRamChoices(backgrounds.slice(i * 8)));
  const violations = byCell(slivers, (set, sliver) => {
    const background = backgrounds[lineOf(sliver)];
    if (inFliBug(sliver) && ignoreBug) return undefined;
    if (inFliBug(sliver) && set & ~BUG_COLORS & ~(1 << background)) {
      return `the FLI bug shows only the background, ${namesOf(membersOf(BUG_COLORS))} here; ${BUG_REMEDY}`;
    }
    if (slivers.unpaired[sliver]) return UNPAIRED;
    if (choices[cellOfSliver(sliver)] || sizeOf(set & ~(1 << background)) < 3) return undefined;
    return `no one colour for colour RAM leaves 2 on each line besides the background (${namesOf([background])})`;
  });
  if (violations.length) return { violations };
  const colorRam = new Uint8Array(CELLS);
  const third = chooseColorRam(colorRam, choices, pins.bitPairs[3]);
  const foreground = sets.map((set, sliver) => set & ~(1 << backgrounds[lineOf(sliver)]));
  const fromScreen = foreground.map((set, sliver) => set & ~third[cellOfSliver(sliver)]);
  const fromColorRam = Array.from(foreground, (set, sliver) =>
    set === fromScreen[sliver] ? undefined : colorRam[cellOfSliver(sliver)],
  );
  return {
    screen: {
      ...pack("c64-fli", art, fromScreen, fromColorRam, pins),
      colorRam,
      backgrounds: Uint8Array.from(backgrounds),
    },
  };
}

/** One violation for each cell, from the first of its lines that has a problem. */
function byCell(slivers: Grid, problemOf: (set: ColorSet, sliver: number) => string | undefined): Violation[] {
  const problems: string[] = [];
  slivers.sets.forEach((set, sliver) => {
    const problem = problemOf(set, sliver);
    if (problem) problems[cellOfSliver(sliver)] ??= problem;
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
    if (inFliBug(cell)) {
      colorRam[cell] = BUG_COLOR_RAM;
      return 0;
    }
    previous = [pin ?? previous, previous].find((color) => has(allowed, color)) ?? lowestOf(allowed);
    colorRam[cell] = previous;
    return sizeOf(allowed) < 16 || previous === pin ? 1 << previous : 0;
  });
}

/** `fromScreen` has each sliver's colours that screen RAM must supply; `fromColorRam` is what pixel value 3 shows. */
function pack(
  mode: C64FliScreen["mode"],
  art: Art,
  fromScreen: Int32Array,
  fromColorRam: readonly (number | undefined)[],
  { bitPairs, border = 0 }: Pins,
): Omit<C64FliScreen, "colorRam" | "backgrounds"> {
  const multicolor = mode === "c64-fli";
  const pairs = new BitPairs(
    fromScreen.filter((_, sliver) => !inFliBug(sliver)),
    multicolor ? [1, 2] : [0, 1],
    bitPairs,
  );
  const layouts = new Layouts(fromScreen.length);
  fromScreen.forEach((set, sliver) => {
    if (inFliBug(sliver)) layouts.set(sliver, [undefined, ifIn(set, LIGHT_GREY), undefined, ifIn(set, BUG_COLOR_RAM)]);
    else {
      const [zero, one, two] = pairs.layout(set);
      layouts.set(sliver, [zero, one, two, fromColorRam[sliver]]);
    }
  });
  const screenRams = new Uint8Array(FLI_SCREENS * CELLS);
  layouts.screenBytes(multicolor, bitPairs).forEach((byte, sliver) => {
    screenRams[(lineOf(sliver) & 7) * CELLS + cellOfSliver(sliver)] = inFliBug(sliver) ? LIGHT_GREY * 0x11 : byte;
  });
  return { mode, bitmap: packBitmap(art.numbers, art, layouts.bytes, 1, multicolor ? 2 : 1), screenRams, border };
}
