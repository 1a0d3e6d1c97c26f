/**
 * The last stage of Denise (OCS) and Lisa (AGA): the colour registers, and the ways in which a pixel's value becomes a
 * colour. Still pictures and the running machine both paint through it. Genlock bits are not kept.
 */

export type ColorMode = "direct" | "half-bright" | "ham6" | "ham8";

const MODIFY_BLUE = 0b01;
const MODIFY_RED = 0b10;
const MODIFY_GREEN = 0b11;

export class ColorTable {
  /** As 0xRRGGBB. Denise's 12 bits are widened by repeating each nibble. */
  readonly registers = new Uint32Array(256);
  /** The colour that hold-and-modify holds. */
  held = 0;
  private readonly aga: boolean;

  constructor(aga: boolean) {
    this.aga = aga;
  }

  /** Writes a $0RGB word. Lisa takes it as the high nibbles and repeats them, unless `lowNibbles` is set. */
  write(register: number, word: number, lowNibbles = false): void {
    const nibbles = ((word & 0xf00) << 8) | ((word & 0x0f0) << 4) | (word & 0x00f);
    this.registers[register] = lowNibbles ? (this.registers[register] & 0xf0f0f0) | nibbles : nibbles * 17;
  }

  /** Sets a register to as much of 0xRRGGBB as the chip holds. */
  set(register: number, color: number): void {
    this.registers[register] = this.aga ? color & 0xffffff : ((color >> 4) & 0x0f0f0f) * 17;
  }

  /** Hold-and-modify starts each line from the background. */
  startLine(): void {
    this.held = this.registers[0];
  }

  /** The colour of a value in half-bright mode, where the sixth plane dims one of 32 registers. */
  halfBright(value: number): number {
    const color = this.registers[value & 31];
    if (!(value & 32)) return color;
    return this.aga ? (color >> 1) & 0x7f7f7f : ((color >> 1) & 0x070707) * 17;
  }

  /** Paints `values[from]` up to `values[to]` into `out` from `at`. */
  paint(mode: ColorMode, values: Uint8Array, from: number, to: number, out: Uint32Array, at: number): void {
    switch (mode) {
      case "direct":
        this.paintDirect(values, from, to, out, at);
        break;
      case "half-bright":
        this.paintHalfBright(values, from, to, out, at);
        break;
      case "ham6":
        this.paintHam6(values, from, to, out, at);
        break;
      case "ham8":
        this.paintHam8(values, from, to, out, at);
        break;
    }
  }

  private paintDirect(values: Uint8Array, from: number, to: number, out: Uint32Array, at: number): void {
    const { registers } = this;
    for (let x = from; x < to; x++) out[at++] = registers[values[x]];
  }

  private paintHalfBright(values: Uint8Array, from: number, to: number, out: Uint32Array, at: number): void {
    for (let x = from; x < to; x++) out[at++] = this.halfBright(values[x]);
  }

  private paintHam6(values: Uint8Array, from: number, to: number, out: Uint32Array, at: number): void {
    const { registers } = this;
    let { held } = this;
    for (let x = from; x < to; x++) {
      const control = (values[x] >> 4) & 0b11;
      const data = values[x] & 15;
      if (control === MODIFY_BLUE) held = (held & 0xffff00) | (data * 0x000011);
      else if (control === MODIFY_RED) held = (held & 0x00ffff) | (data * 0x110000);
      else if (control === MODIFY_GREEN) held = (held & 0xff00ff) | (data * 0x001100);
      else held = registers[data];
      out[at++] = held;
    }
    this.held = held;
  }

  /** The control bits are the two lowest planes, and a modified channel keeps its two lowest bits. */
  private paintHam8(values: Uint8Array, from: number, to: number, out: Uint32Array, at: number): void {
    const { registers } = this;
    let { held } = this;
    for (let x = from; x < to; x++) {
      const control = values[x] & 0b11;
      const data = values[x] & 0xfc;
      if (control === MODIFY_BLUE) held = (held & 0xffff03) | data;
      else if (control === MODIFY_RED) held = (held & 0x03ffff) | (data << 16);
      else if (control === MODIFY_GREEN) held = (held & 0xff03ff) | (data << 8);
      else held = registers[data >> 2];
      out[at++] = held;
    }
    this.held = held;
  }
}
