/** The sprite side of Denise: each armed sprite is shifted out when the beam meets its position. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { SUPERHIRES } from "../chipset.ts";
import { SPR0POS, SPRITE } from "../registers.ts";
import { LINE_ROOM, LINE_START } from "./geometry.ts";

const WIDEST_FETCH = 8;
const ATTACH = 0x80;

const SAVED = [
  "data",
  "positions",
  "pixels",
  "armed",
  "attached",
  "words",
  "resolution",
  "beam",
  "from",
  "to",
] as const;

export class Sprites {
  /** SPRxDATA and SPRxDATB, with room for AGA's four words. */
  readonly data = new Uint8Array(8 * 2 * WIDEST_FETCH);
  /** In superhires pixels. */
  readonly positions = new Uint16Array(8);
  /** Two bits from each sprite, sprite 0 lowest, for every pixel of the line at the line's resolution. */
  readonly pixels = new Uint16Array(LINE_ROOM << SUPERHIRES);
  /** One bit a sprite. */
  armed = 0;
  attached = 0;
  words = 1;
  resolution = 0;
  /** How far along the line positions have been compared. */
  beam = LINE_START;
  /** The part of the line that may have sprite pixels, in lores pixels. */
  from = LINE_ROOM;
  to = 0;
  private readonly finePositions: boolean;

  constructor(finePositions: boolean) {
    this.finePositions = finePositions;
  }

  write(register: number, value: number): void {
    const sprite = (register - SPR0POS) >> 3;
    const { positions } = this;
    const bit = 1 << sprite;
    switch (register & 7) {
      case SPRITE.POS:
        positions[sprite] = ((value & 0xff) << 3) | (positions[sprite] & 7);
        break;
      case SPRITE.CTL:
        positions[sprite] = (positions[sprite] & ~7) | ((value & 1) << 2) | (this.finePositions ? (value >> 3) & 3 : 0);
        this.attached = value & ATTACH ? this.attached | bit : this.attached & ~bit;
        this.armed &= ~bit;
        break;
      default: {
        const plane = (register & 7) === SPRITE.DATA ? 0 : 1;
        const start = (2 * sprite + plane) * WIDEST_FETCH;
        for (let i = 0; i < WIDEST_FETCH; i++) this.data[start + i] = i & 1 ? value : value >> 8;
        if (plane === 0) this.armed |= bit;
      }
    }
  }

  receive(sprite: number, plane: number, memory: Uint8Array, address: number): void {
    const start = (2 * sprite + plane) * WIDEST_FETCH;
    for (let i = 0; i < 2 * this.words; i++) this.data[start + i] = memory[address + i];
    if (plane === 0) this.armed |= 1 << sprite;
  }

  /** Shifts out every sprite that starts before `x`. The line must be at least as fine as the sprites. */
  runTo(x: number, lineResolution: number): void {
    if (x <= this.beam) return;
    for (let sprite = 0, rest = this.armed; rest; sprite++, rest >>= 1) {
      const start = (this.positions[sprite] >> 2) + 1;
      if (rest & 1 && start >= this.beam && start < x) this.shiftOut(sprite, start, lineResolution);
    }
    this.beam = x;
  }

  startLine(lineResolution: number): void {
    if (this.to > this.from) this.pixels.fill(0, this.from << lineResolution, this.to << lineResolution);
    this.beam = LINE_START;
    this.from = LINE_ROOM;
    this.to = 0;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private shiftOut(sprite: number, x: number, lineResolution: number): void {
    const { data, pixels } = this;
    const doublings = lineResolution - this.resolution;
    const start = (this.positions[sprite] + 4) >> (SUPERHIRES - lineResolution);
    const others = ~(3 << (2 * sprite));
    for (let byte = 0, at = start; byte < 2 * this.words; byte++) {
      const low = data[2 * sprite * WIDEST_FETCH + byte];
      const high = data[(2 * sprite + 1) * WIDEST_FETCH + byte] << 1;
      for (let i = 0; i < 8 << doublings; i++, at++) {
        const shift = 7 - (i >> doublings);
        pixels[at] = (pixels[at] & others) | ((((low >> shift) & 1) | ((high >> shift) & 2)) << (2 * sprite));
      }
    }
    this.from = Math.min(this.from, x);
    this.to = Math.max(this.to, x + 1 + ((16 * this.words) >> this.resolution));
  }
}
