/** Sprite DMA: two slots a line for each sprite, bringing its control words or its next row. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { fetchWords, LINE_CYCLES } from "../chipset.ts";
import type { Denise } from "../denise/denise.ts";
import type { Ram } from "../ram.ts";
import { SPR0POS, SPR0PTH, SPRITE, withPointerHalf } from "../registers.ts";

export const FIRST_SPRITE_SLOT = 0x15;
export const LAST_SPRITE_SLOT = FIRST_SPRITE_SLOT + 8 * 4 - 2;

const IDLE = 0;
const CONTROL = 1;
const DATA = 2;

const SAVED = ["pointers", "firstLines", "stopLines", "wanted", "words"] as const;

export class SpriteDma {
  readonly pointers = new Int32Array(8);
  readonly firstLines = new Uint16Array(8);
  readonly stopLines = new Uint16Array(8);
  /** What each sprite fetches on this line. */
  readonly wanted = new Uint8Array(8);
  words = 1;
  private readonly ram: Ram;
  private readonly denise: Denise;

  constructor(ram: Ram, denise: Denise) {
    this.ram = ram;
    this.denise = denise;
  }

  setFetchMode(fmode: number): void {
    this.words = fetchWords(fmode >> 2);
  }

  write(register: number, value: number): void {
    if (register < SPR0POS) {
      const sprite = (register - SPR0PTH) >> 2;
      this.pointers[sprite] = withPointerHalf(this.pointers[sprite], register, value);
      return;
    }
    const sprite = (register - SPR0POS) >> 3;
    if ((register & 7) === SPRITE.POS) this.firstLines[sprite] = (this.firstLines[sprite] & 0x100) | (value >> 8);
    else if ((register & 7) === SPRITE.CTL) {
      this.firstLines[sprite] = (this.firstLines[sprite] & 0xff) | ((value & 4) << 6);
      this.stopLines[sprite] = (value >> 8) | ((value & 2) << 7);
    }
  }

  /** Decides what each sprite needs, just before the slots. All start afresh on the last line of the blank. */
  planLine(line: number, lastBlankLine: number): void {
    const { wanted } = this;
    if (line <= lastBlankLine) {
      wanted.fill(line === lastBlankLine ? CONTROL : IDLE);
      return;
    }
    for (let sprite = 0; sprite < 8; sprite++) {
      if (line === this.stopLines[sprite]) wanted[sprite] = CONTROL;
      else if (line === this.firstLines[sprite]) wanted[sprite] = DATA;
      else if (wanted[sprite] === CONTROL) wanted[sprite] = IDLE;
    }
  }

  /** The first slot from `cycle` on that a sprite wants, or the line's last cycle. */
  nextSlot(cycle: number): number {
    for (let slot = cycle | 1; slot <= LAST_SPRITE_SLOT; slot += 2) {
      if (this.wanted[(slot - FIRST_SPRITE_SLOT) >> 2] !== IDLE) return slot;
    }
    return LINE_CYCLES - 1;
  }

  /** One of the sprites' slots. Answers whether it used the bus. */
  step(cycle: number): boolean {
    const sprite = (cycle - FIRST_SPRITE_SLOT) >> 2;
    const wanted = this.wanted[sprite];
    if (wanted === IDLE) return false;
    const half = (cycle - FIRST_SPRITE_SLOT) & 2;
    const size = 2 * this.words;
    const address = this.pointers[sprite] & this.ram.mask & -size;
    this.pointers[sprite] += size;
    if (wanted === DATA) this.denise.receiveSprite(sprite, half >> 1, this.ram.bytes, address, cycle);
    else {
      const register = SPR0POS + 8 * sprite + half;
      this.write(register, this.ram.read16(address));
      this.denise.write(register, this.ram.read16(address), cycle);
    }
    return true;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }
}
