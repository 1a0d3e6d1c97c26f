/** The copper list that shows one field of a picture. */
import { ColorTable } from "../../../../devices/amiga/denise/color-table.ts";
import * as register from "../../../../devices/amiga/registers.ts";
import { unsupported } from "../../../core/errors.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { CopperClock } from "./copper-clock.ts";
import type { Layout } from "./layout.ts";

/** An instruction, or the two MOVEs of an address that is counted from the start of the planes or of a field's list. */
export type CopperStep = [first: number, second: number] | { pointer: number; base: "planes" | number; offset: number };

const { DISPLAY } = register;
const KILLEHB = 0x0200;
const LOCT = 0x0200;
const BPLCON3_DEFAULT = 0x0c00;
const END: CopperStep = [0xffff, 0xfffe];
const LAST_WAIT_POSITION = 0xde;

const nibbles = (color: number): number => ((color >> 8) & 0xf00) | ((color >> 4) & 0x0f0) | (color & 0x00f);

function displayRegisters({ mode }: AmigaScreen, layout: Layout): CopperStep[] {
  const { aga, hires, interlaced, planes, fetchStart, fetchWidth, fetchPeriod } = layout;
  const ham = mode === "amiga-ham6" || mode === "amiga-sham" || mode === "amiga-ham8";
  const bplcon0 =
    (planes === 8 ? DISPLAY.BPU3 : planes << 12) |
    (hires ? DISPLAY.HIRES : 0) |
    (ham ? DISPLAY.HOMOD : 0) |
    (interlaced ? DISPLAY.LACE : 0);
  const modulo = interlaced ? rowBytesOf(layout) : 0;
  return [
    [register.FMODE, fetchPeriod > 8 ? 3 : 0],
    [register.BPLCON0, bplcon0 | DISPLAY.COLOR],
    [register.BPLCON1, 0],
    [register.BPLCON2, aga ? KILLEHB : 0],
    [register.BPLCON3, BPLCON3_DEFAULT],
    [register.BPLCON4, 0x0011],
    [register.BPL1MOD, modulo],
    [register.BPL2MOD, modulo],
    [register.DIWSTRT, (layout.top << 8) | layout.left],
    [register.DIWSTOP, ((layout.bottom & 0xff) << 8) | (layout.right & 0xff)],
    [register.DDFSTRT, fetchStart],
    [register.DDFSTOP, fetchStart + fetchWidth / 2 - Math.max(fetchPeriod, 8)],
  ];
}

export function rowBytesOf({ fetchWidth, hires }: Layout): number {
  return fetchWidth / (hires ? 4 : 8);
}

/** Writes the colour registers as a field goes down the picture, and only those that a row shows. */
class ColorWriter {
  private readonly wanted: ColorTable;
  private readonly written = new Int32Array(256).fill(-1);
  private bplcon3 = BPLCON3_DEFAULT;
  private nextChange = 0;
  private readonly screen: AmigaScreen;
  private readonly aga: boolean;

  constructor(screen: AmigaScreen, aga: boolean) {
    this.screen = screen;
    this.aga = aga;
    this.wanted = new ColorTable(screen.chipset === "aga");
    for (const [index, color] of screen.colors.subarray(0, 256).entries()) this.wanted.set(index, color);
  }

  goToRow(row: number): void {
    const changes = this.screen.colorChanges ?? [];
    for (; changes[this.nextChange]?.line <= row; this.nextChange++) {
      this.wanted.set(changes[this.nextChange].register, changes[this.nextChange].color);
    }
  }

  update(index: number): CopperStep[] {
    // On AGA half-bright is 64 plain colours, since its own halving is not that of the older chips.
    const color = this.screen.mode === "amiga-ehb" ? this.wanted.halfBright(index) : this.wanted.registers[index];
    if (this.written[index] === color) return [];
    this.written[index] = color;
    const [high, low] = [nibbles(color >> 4), nibbles(color)];
    return [...this.move(index, high, 0), ...(low === high ? [] : this.move(index, low, LOCT))];
  }

  private move(index: number, word: number, half: number): CopperStep[] {
    const move: CopperStep = [register.COLOR00 + 2 * (index & 31), word];
    const bplcon3 = BPLCON3_DEFAULT | ((index >> 5) << 13) | half;
    if (!this.aga || bplcon3 === this.bplcon3) return [move];
    this.bplcon3 = bplcon3;
    return [[register.BPLCON3, bplcon3], move];
  }
}

/** The registers that a row shows, each with the first pixel that does, from left to right. */
function firstUses({ mode }: AmigaScreen, { aga }: Layout, row: Uint8Array): Map<number, number> {
  const uses = new Map<number, number>();
  const heldAbove = mode === "amiga-ham8" ? 63 : mode === "amiga-ham6" || mode === "amiga-sham" ? 15 : 255;
  // Hold-and-modify starts from the background, which it takes just before the first pixel.
  if (row[0] > heldAbove) uses.set(0, -1);
  for (const [x, value] of row.entries()) {
    const index = mode === "amiga-ehb" && !aga ? value & 31 : value;
    if (value <= heldAbove && !uses.has(index)) uses.set(index, x);
  }
  return uses;
}

/** Each row's colours are set after the row above has been shown, those that it needs first being set first. */
function colorChanges(
  screen: AmigaScreen,
  layout: Layout,
  values: Uint8Array,
  colors: ColorWriter,
  field: number,
): CopperStep[] {
  const steps: CopperStep[] = [];
  const clock = new CopperClock(layout);
  const fields = layout.interlaced ? 2 : 1;
  for (let row = field + fields, line = layout.top; row < screen.height; row += fields, line++) {
    // The WAIT of line 255 must be at its very end, to carry the copper past the 8 bits of its comparator.
    const position = line === 0xff ? LAST_WAIT_POSITION : Math.min((layout.right >> 1) & ~1, LAST_WAIT_POSITION);
    steps.push([((line & 0xff) << 8) | position | 1, 0xfffe]);
    clock.wait(line, position);
    colors.goToRow(row);
    for (const [index, x] of firstUses(screen, layout, values.subarray(row * screen.width, (row + 1) * screen.width))) {
      for (const move of colors.update(index)) {
        steps.push(move);
        if (clock.move(line + 1) <= layout.left + (layout.hires ? x >> 1 : x)) continue;
        throw unsupported(`the copper cannot change all the colours of row ${row} in time`, {
          remedy: "convert the picture with --mode amiga-sham or amiga-ham8",
        });
      }
    }
  }
  return steps;
}

/** `values` has a byte for each pixel. Each field's list names the other's as the next. */
export function copperList(screen: AmigaScreen, layout: Layout, values: Uint8Array, field: number): CopperStep[] {
  const fields = layout.interlaced ? 2 : 1;
  const planeSize = rowBytesOf(layout) * (layout.bottom - layout.top) * fields;
  const steps = displayRegisters(screen, layout);
  steps.push({ pointer: register.COP1LCH, base: (field + 1) % fields, offset: 0 });
  for (let plane = 0; plane < layout.planes; plane++) {
    steps.push({
      pointer: register.BPL1PTH + 4 * plane,
      base: "planes",
      offset: plane * planeSize + field * rowBytesOf(layout),
    });
  }
  const colors = new ColorWriter(screen, layout.aga);
  colors.goToRow(field);
  for (let index = 0; index < (layout.aga ? 256 : 32); index++) steps.push(...colors.update(index));
  return [...steps, ...(screen.colorChanges?.length ? colorChanges(screen, layout, values, colors, field) : []), END];
}
