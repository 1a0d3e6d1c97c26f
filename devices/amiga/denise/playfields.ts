/** The bitplane side of Denise: data registers, scrolling, and a line of pixel values waiting to be coloured. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { SUPERHIRES } from "../chipset.ts";
import { LINE_ROOM } from "./geometry.ts";
import { Serializer } from "./serializer.ts";

export const ODD_PLANES = 0b0101_0101;
export const EVEN_PLANES = 0b1010_1010;

const WIDEST_FETCH = 8;
const REGISTER_ADDRESSES = Int32Array.from({ length: 8 }, (_, plane) => plane * WIDEST_FETCH);
const SAVED = ["data", "values", "planes", "words", "resolution", "delays"] as const;

export class Playfields {
  private readonly line = new Serializer(LINE_ROOM << SUPERHIRES);
  private readonly coarse = new Serializer(LINE_ROOM << SUPERHIRES);
  /** One bit from each plane for every pixel of the line, at the line's resolution. */
  readonly values = this.line.values;
  /** BPLxDAT, with room for AGA's four words. */
  readonly data = new Uint8Array(8 * WIDEST_FETCH);
  planes = 0;
  words = 1;
  resolution = 0;
  /** How far the odd and the even planes are scrolled, in superhires pixels. */
  readonly delays = new Uint8Array(2);

  setScroll(bplcon1: number): void {
    for (let playfield = 0; playfield < 2; playfield++) {
      const bits = bplcon1 >> (4 * playfield);
      this.delays[playfield] = ((bits >> 4) & 0xc0) | ((bits & 15) << 2) | ((bits >> 8) & 3);
    }
  }

  writeData(plane: number, word: number): void {
    for (let i = 0; i < WIDEST_FETCH; i++) this.data[plane * WIDEST_FETCH + i] = i & 1 ? word : word >> 8;
  }

  /** Shows what is in the data registers, as a write to BPL1DAT at `x` does. */
  shiftRegistersOut(x: number, lineResolution: number, planes = 0xff): void {
    this.shiftOut(this.data, REGISTER_ADDRESSES, planes, 1, x, lineResolution);
  }

  /** Shows `fetches` in a row of the first `fetched` planes. Any further planes repeat their registers. */
  receive(
    memory: Uint8Array,
    addresses: Int32Array,
    fetched: number,
    fetches: number,
    x: number,
    lineResolution: number,
  ): void {
    const planes = (1 << fetched) - 1;
    const size = 2 * this.words;
    this.shiftOut(memory, addresses, planes, fetches, x, lineResolution);
    for (let i = 0; fetched < this.planes && i < fetches; i++)
      this.shiftRegistersOut(x + i * this.span, lineResolution, ~planes);
    for (let plane = 0; plane < fetched; plane++) {
      const last = addresses[plane] + (fetches - 1) * size;
      for (let i = 0; i < size; i++) this.data[plane * WIDEST_FETCH + i] = memory[last + i];
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  /** The lores pixels that one fetch fills. */
  private get span(): number {
    return (16 * this.words) >> this.resolution;
  }

  /** Once plane 1 has arrived, a playfield's shift registers load when the low bits of the position match its delay. */
  private shiftOut(
    memory: Uint8Array,
    addresses: Int32Array,
    planes: number,
    fetches: number,
    x: number,
    lineResolution: number,
  ): void {
    const { delays, values } = this;
    const together = delays[0] === delays[1];
    const bytes = 2 * this.words * fetches;
    const doublings = lineResolution - this.resolution;
    for (let playfield = 0; playfield < (together ? 1 : 2); playfield++) {
      const shown = planes & ((1 << this.planes) - 1) & (together ? 0xff : ODD_PLANES << playfield);
      const loadedAt = x + (((delays[playfield] >> 2) - x) & (this.span - 1));
      const start = (((loadedAt + 1) << 2) + (delays[playfield] & 3)) >> (SUPERHIRES - lineResolution);
      if (doublings === 0) {
        this.line.load(memory, addresses, shown, bytes, start);
        continue;
      }
      this.coarse.load(memory, addresses, shown, bytes, 0);
      for (let i = 0; i < (8 * bytes) << doublings; i++) {
        values[start + i] = (values[start + i] & ~shown) | (this.coarse.values[i >> doublings] & shown);
      }
    }
  }
}
