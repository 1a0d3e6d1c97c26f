/** Decides what each pixel in the display window shows: one playfield or two, and sprites by their priority. */
import { type Chipset, planeCountOf, SUPERHIRES } from "../chipset.ts";
import { DISPLAY } from "../registers.ts";
import type { Collisions } from "./collisions.ts";
import type { ColorMode, ColorTable } from "./color-table.ts";
import { LINE_ROOM } from "./geometry.ts";
import { EVEN_PLANES, ODD_PLANES } from "./playfields.ts";
import type { Sprites } from "./sprites.ts";

const PF2PRI = 0x0040;
const KILLEHB = 0x0200;

/** Bits 0, 2, 4 and 6, packed together. */
const alternateBits = (value: number): number =>
  (value & 1) | ((value >> 1) & 2) | ((value >> 2) & 4) | ((value >> 3) & 8);

export class Mixer {
  mode: ColorMode = "direct";
  private dualPlayfield = false;
  private bplcon2 = 0;
  private bplcon4 = 0;
  /** The colour of each dual-playfield or exclusive-ored value, and the settings that it was made for. */
  private readonly translation = new Uint8Array(256);
  private translationKey = -1;
  private readonly translated = new Uint8Array(LINE_ROOM << SUPERHIRES);
  private readonly table: ColorTable;
  private readonly chipset: Chipset;

  constructor(table: ColorTable, chipset: Chipset) {
    this.table = table;
    this.chipset = chipset;
  }

  configure(bplcon0: number, bplcon2: number, bplcon3: number, bplcon4: number): void {
    const aga = this.chipset === "aga";
    const planes = Math.min(planeCountOf(bplcon0, this.chipset), aga ? 8 : 6);
    this.dualPlayfield = (bplcon0 & DISPLAY.DBLPF) !== 0;
    this.bplcon2 = bplcon2;
    this.bplcon4 = bplcon4;
    if (bplcon0 & DISPLAY.HOMOD) this.mode = planes > 6 ? "ham8" : "ham6";
    else this.mode = planes === 6 && !this.dualPlayfield && !(bplcon2 & KILLEHB) ? "half-bright" : "direct";
    if (this.translates) this.buildTranslation((bplcon2 & PF2PRI) !== 0, (bplcon3 >> 10) & 7, bplcon4 >> 8);
  }

  paintPlayfields(values: Uint8Array, from: number, to: number, out: Uint32Array): void {
    const { translated, translation, translates } = this;
    if (translates) for (let x = from; x < to; x++) translated[x] = translation[values[x]];
    this.table.paint(this.mode, translates ? translated : values, from, to, out, from);
  }

  /** Without `values`, the sprites are in the border, where nothing hides them. */
  paintSprites(
    sprites: Sprites,
    values: Uint8Array | undefined,
    from: number,
    to: number,
    out: Uint32Array,
    collisions: Collisions,
  ): void {
    const { pixels, attached } = sprites;
    const { registers } = this.table;
    const evenBank = this.bplcon4 & 0xf0;
    const oddBank = (this.bplcon4 << 4) & 0xf0;
    for (let x = from; x < to; x++) {
      const all = pixels[x];
      if (all === 0) continue;
      const value = values ? values[x] : 0;
      const pair = (31 - Math.clz32(all & -all)) >> 2;
      const bits = (all >> (4 * pair)) & 15;
      if (all >> (4 * pair) > 15 || !collisions.hasMetPlayfields(pair))
        collisions.compareSprites(all, value, this.dualPlayfield);
      if (value !== 0 && this.hides(value, pair)) continue;
      if ((attached >> (2 * pair)) & 2) out[x] = registers[oddBank + bits];
      else out[x] = registers[4 * pair + (bits & 3 ? evenBank + (bits & 3) : oddBank + (bits >> 2))];
    }
  }

  private get translates(): boolean {
    return this.dualPlayfield || this.bplcon4 > 0xff;
  }

  /** The playfield that shows decides. Its priority is the first pair that it covers; a single one has playfield 2's. */
  private hides(value: number, pair: number): boolean {
    const { bplcon2 } = this;
    const firstShows = this.dualPlayfield && (value & ODD_PLANES) !== 0 && !(value & EVEN_PLANES && bplcon2 & PF2PRI);
    return pair >= ((firstShows ? bplcon2 : bplcon2 >> 3) & 7);
  }

  private buildTranslation(secondInFront: boolean, offsetCode: number, flipped: number): void {
    const key = (flipped << 5) | (offsetCode << 2) | (+secondInFront << 1) | +this.dualPlayfield;
    if (key === this.translationKey) return;
    this.translationKey = key;
    const secondOffset = offsetCode === 0 ? 0 : 1 << offsetCode;
    for (let value = 0; value < 256; value++) {
      const [first, second] = [alternateBits(value), alternateBits(value >> 1)];
      const front = second && (secondInFront || !first) ? second + secondOffset : first;
      this.translation[value] = (this.dualPlayfield ? front : value) ^ flipped;
    }
  }
}
