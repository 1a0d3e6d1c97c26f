// The graphics sequencer: it turns fetched bytes into pixels in the five display modes and the three black ones.
// Mode changes take effect within a cycle, at the pixels where the NMOS chips (6569, 6567) show them.

import type { Canvas } from "./canvas.ts";
import { BACKGROUND_COLOR, BMM, displayMode, ECM, MCM } from "./registers.ts";

/** In a cell: bit 3 of its colour, which makes a character multicolour. */
const MULTICOLOR_CELL = 0x800;

/** What a matrix fetch brings: a byte of screen RAM and a nibble of colour RAM. */
export function cellOf(code: number, color: number): number {
  return code | ((color & 15) << 8);
}

export class GraphicsSequencer {
  static readonly STATE = [
    ...["mode", "scroll", "fetchedData", "fetchedCell", "waitingData", "waitingCell"],
    ...["shifter", "cell", "pair", "pairStarts"],
  ] as const;

  /** Which of the last eight pixels are foreground, for sprite priority and collisions. */
  foreground = 0;
  mode = 0;
  /** The pixel of each cycle at which the shift register is reloaded. */
  scroll = 0;
  // A byte shows two cycles after its fetch.
  fetchedData = 0;
  fetchedCell = 0;
  waitingData = 0;
  waitingCell = 0;
  shifter = 0;
  cell = 0;
  /** The two bits that choose the current pixel's colour. */
  pair = 0;
  pairStarts = true;

  private readonly registers: Uint8Array;
  private readonly canvas: Canvas;

  constructor(registers: Uint8Array, canvas: Canvas) {
    this.registers = registers;
    this.canvas = canvas;
  }

  /** Ends a cycle by taking in what was fetched during it. */
  feed(data: number, cell: number): void {
    this.waitingData = this.fetchedData;
    this.waitingCell = this.fetchedCell;
    this.fetchedData = data;
    this.fetchedCell = cell;
  }

  /** Draws one cycle's eight pixels. */
  draw(at: number): void {
    const mode = displayMode(this.registers);
    if (mode !== this.mode) this.drawModeChange(at, mode);
    else if (this.scroll === 0) this.drawAligned(at);
    else this.drawScrolled(at);
  }

  /** The same for a cycle that the border will cover, where only sprites can tell what was there. */
  drawHidden(at: number): void {
    if (this.waitingData | this.shifter | this.pair || displayMode(this.registers) !== this.mode) {
      this.draw(at);
      return;
    }
    this.foreground = 0;
    this.cell = this.waitingCell;
    this.pairStarts = (this.scroll & 1) === 0;
  }

  /** Whether more hidden cycles without data would change nothing. */
  isDrained(): boolean {
    return (
      (this.fetchedData | this.waitingData | this.shifter | this.pair) === 0 &&
      this.cell === this.fetchedCell &&
      this.waitingCell === this.fetchedCell &&
      this.pairStarts === ((this.scroll & 1) === 0) &&
      this.mode === displayMode(this.registers)
    );
  }

  /** For stills, in the current `mode`: draws the bytes of one cell from `address` on, a line below each other. */
  drawCell(at: number, stride: number, memory: Uint8Array, address: number, lines: number, cell: number): void {
    const inks = this.inks(cell);
    const paired = this.isPaired(cell);
    for (let line = 0; line < lines; line++)
      this.canvas.drawByte(at + line * stride, memory[address + line], paired, inks);
  }

  private drawAligned(at: number): void {
    const cell = this.waitingCell;
    this.foreground = this.canvas.drawByte(at, this.waitingData, this.isPaired(cell), this.inks(cell));
    this.cell = cell;
    this.shifter = this.pair = 0;
    this.pairStarts = true;
  }

  private isPaired(cell: number): boolean {
    return (this.mode & MCM) !== 0 && ((this.mode & BMM) | (cell & MULTICOLOR_CELL)) !== 0;
  }

  private drawScrolled(at: number): void {
    const pairing = (this.mode & MCM) !== 0;
    this.foreground = 0;
    this.shift(at, 0, this.scroll, pairing);
    this.reload();
    this.shift(at, this.scroll, 8, pairing);
  }

  /** Colours follow MCM from pixel 4 and pairing from pixel 7. ECM and BMM rise at pixel 4 and fall at pixel 6. */
  private drawModeChange(at: number, mode: number): void {
    let pairing = (this.mode & MCM) !== 0;
    this.foreground = 0;
    for (let pixel = 0; pixel < 8; pixel++) {
      if (pixel === 4) this.mode = (this.mode & ~MCM) | mode;
      if (pixel === 6) this.mode = mode;
      if (pixel === 7) {
        if (mode & MCM && !pairing) this.pairStarts = false;
        pairing = (mode & MCM) !== 0;
      }
      if (pixel === this.scroll) this.reload();
      this.shift(at, pixel, pixel + 1, pairing);
    }
  }

  private reload(): void {
    this.shifter = this.waitingData;
    this.cell = this.waitingCell;
    this.pairStarts = true;
  }

  private shift(at: number, from: number, to: number, pairing: boolean): void {
    const { pixels } = this.canvas;
    const inks = this.inks(this.cell);
    const pairable = (this.mode & BMM) !== 0 || (this.cell & MULTICOLOR_CELL) !== 0;
    // In the moment before pairing starts, a set bit of such a cell shows as the pair 10.
    const setBit = pairable ? 0b10 : 0b11;
    let { shifter, pair, pairStarts, foreground } = this;
    for (let pixel = from; pixel < to; pixel++) {
      if (!(pairing && pairable)) pair = (shifter >> 7) * setBit;
      else if (pairStarts) pair = shifter >> 6;
      shifter = (shifter << 1) & 0xff;
      pairStarts = !pairStarts;
      pixels[at + pixel] = inks >> (pair << 3);
      foreground |= (pair >> 1) << (7 - pixel);
    }
    this.shifter = shifter;
    this.pair = pair;
    this.pairStarts = pairStarts;
    this.foreground = foreground;
  }

  /** The colours of the pairs 00, 01, 10 and 11, a byte each from the lowest. */
  private inks(cell: number): number {
    const { registers } = this;
    const color = cell >> 8;
    switch (this.mode) {
      case 0:
        return registers[BACKGROUND_COLOR] * 0x0101 + color * 0x01010000;
      case MCM:
        return (
          registers[BACKGROUND_COLOR] |
          (registers[BACKGROUND_COLOR + 1] << 8) |
          (registers[BACKGROUND_COLOR + 2] << 16) |
          ((color & 7) << 24)
        );
      case BMM:
        return (cell & 15) * 0x0101 + ((cell >> 4) & 15) * 0x01010000;
      case BMM | MCM:
        return registers[BACKGROUND_COLOR] | ((cell & 0xf0) << 4) | ((cell & 15) << 16) | (color << 24);
      case ECM:
        return registers[BACKGROUND_COLOR + ((cell >> 6) & 3)] * 0x0101 + color * 0x01010000;
      default:
        return 0;
    }
  }
}
