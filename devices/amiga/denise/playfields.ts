/** The bitplane side of Denise: data registers, scrolling, and a line of pixel values waiting to be coloured. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { SUPERHIRES } from "../chipset.ts";
import { LINE_ROOM } from "./geometry.ts";
import { Serializer } from "./serializer.ts";

export const ODD_PLANES = 0b0101_0101;
export const EVEN_PLANES = 0b1010_1010;

const WIDEST_FETCH = 8;
const SAVED = ["data", "values", "planes", "words", "resolution", "delays"] as const;

export class Playfields {
  /** BPLxDAT, with room for AGA's four words. */
  readonly data = new Uint8Array(8 * WIDEST_FETCH);
  /** One bit from each plane for every pixel of the line, at the line's resolution. */
  readonly values = new Uint8Array(LINE_ROOM << SUPERHIRES);
  planes = 0;
  words = 1;
  resolution = 0;
  /** How far the odd and the even planes are scrolled, in superhires pixels. */
  readonly delays = new Uint8Array(2);
  private readonly serializer = new Serializer(WIDEST_FETCH / 2);

  setScroll(bplcon1: number): void {
    for (let playfield = 0; playfield < 2; playfield++) {
      const bits = bplcon1 >> (4 * playfield);
      this.delays[playfield] = ((bits >> 4) & 0xc0) | ((bits & 15) << 2) | ((bits >> 8) & 3);
    }
  }

  receive(plane: number, memory: Uint8Array, address: number): void {
    const { data } = this;
    for (let i = 0, at = plane * WIDEST_FETCH; i < 2 * this.words; i++) data[at + i] = memory[address + i];
  }

  /**
   * Plane 1 has arrived, at `x`. Each playfield's shift registers load when the low bits of the position next match its
   * delay, and their pixels follow.
   */
  shiftOut(x: number, lineResolution: number): void {
    const { serializer, delays } = this;
    serializer.clear();
    for (let plane = 0; plane < this.planes; plane++)
      serializer.load(plane, this.data, plane * WIDEST_FETCH, this.words);
    if (delays[0] === delays[1]) this.place(0xff, x, delays[0], lineResolution);
    else {
      this.place(ODD_PLANES, x, delays[0], lineResolution);
      this.place(EVEN_PLANES, x, delays[1], lineResolution);
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private place(planes: number, x: number, delay: number, lineResolution: number): void {
    const { values } = this;
    const source = this.serializer.values;
    const span = (16 * this.words) >> this.resolution;
    const loadedAt = x + (((delay >> 2) - x) & (span - 1));
    const start = (((loadedAt + 1) << 2) + (delay & 3)) >> (SUPERHIRES - lineResolution);
    const count = span << lineResolution;
    const doublings = lineResolution - this.resolution;
    for (let i = 0; i < count; i++)
      values[start + i] = (values[start + i] & ~planes) | (source[i >> doublings] & planes);
  }
}
