import type { Palette } from "../../../picture/picture.ts";
import type { AmigaRules } from "../options.ts";
import { halfBright } from "./hardware-colors.ts";

/** The bit of a pixel value that halves its register's brightness. */
export const HALF_BRIGHT = 32;

/** Colour registers as they are given out, and the pixel values that show each colour. */
export class Registers {
  readonly colors: (number | undefined)[];
  /** The value that clear pixels have, and no others may. */
  private clearValue = -1;
  private readonly rules: AmigaRules;

  constructor(rules: AmigaRules) {
    this.rules = rules;
    this.colors = [...rules.registers];
  }

  /** One more than the highest register that has a colour. */
  get extent(): number {
    return this.colors.findLastIndex((color) => color !== undefined) + 1;
  }

  toPalette(): Palette {
    return Uint32Array.from(this.colors.slice(0, Math.max(1, this.extent)), (color) => color ?? 0);
  }

  reserveForClear(register: number, color: number): void {
    this.colors[register] ??= color;
    this.clearValue = register;
  }

  /** Puts a colour into a register if that is free. True if the register then has it. */
  claim(register: number, color: number): boolean {
    if (register >= this.colors.length) return false;
    this.colors[register] ??= color;
    return this.shows(register, color);
  }

  /** Like `claim`, for a half-bright value and the bright colour that a palette pairs it with. */
  claimTwin(value: number, color: number, bright: number): boolean {
    if (halfBright(bright, this.rules.chipset) === color) this.claim(value - HALF_BRIGHT, bright);
    return this.shows(value, color);
  }

  isTwin(value: number): boolean {
    return this.rules.mode === "amiga-ehb" && value >= HALF_BRIGHT && value < HALF_BRIGHT * 2;
  }

  /** Finds or makes room for each colour. Those for which there is none are left out of the result. */
  place(colors: readonly number[], firstChoice = -1): Map<number, number> {
    const free = this.colors.flatMap((color, register) => (color === undefined ? [register] : []));
    const halving = this.rules.mode === "amiga-ehb";
    // A far register, such as a sprite's, is not worth more planes while there is plenty of room below it.
    const reach = halving || free.length < colors.length ? 256 : 1 << depthFor(free[colors.length - 1] + 1);
    if (free.includes(firstChoice)) free.unshift(...free.splice(free.indexOf(firstChoice), 1));
    // Brightest first, every colour meets its twin before it takes a register: in a forest that pairs off the most.
    const ordered = halving ? colors.toSorted((first, second) => second - first) : colors;
    const values = new Map<number, number>();
    for (const color of ordered) {
      const found = this.find(color);
      const value = found !== undefined && found < reach ? found : free.shift();
      if (value === undefined) continue;
      if (value !== found) this.colors[value] = color;
      values.set(color, value);
    }
    return values;
  }

  private shows(value: number, color: number): boolean {
    if (value === this.clearValue) return false;
    if (!this.isTwin(value)) return this.colors[value] === color;
    const bright = this.colors[value - HALF_BRIGHT];
    return bright !== undefined && halfBright(bright, this.rules.chipset) === color;
  }

  private find(color: number): number | undefined {
    const values = this.rules.mode === "amiga-ehb" ? HALF_BRIGHT * 2 : this.colors.length;
    for (let value = 0; value < values; value++) if (this.shows(value, color)) return value;
    return undefined;
  }
}

export function depthFor(colors: number): number {
  return Math.max(1, 32 - Math.clz32(Math.max(1, colors) - 1));
}
