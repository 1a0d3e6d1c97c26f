/** CLXCON and CLXDAT. AGA's CLXCON2, for planes 7 and 8, is not emulated. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { EVEN_PLANES, ODD_PLANES } from "./playfields.ts";

const PLAYFIELDS_MET = 1;
const FIRST_SPRITE_TO_SPRITE_BIT = 9;
const SAVED = ["control", "found"] as const;

export class Collisions {
  control = 0;
  found = 0;

  /** Reading clears it. */
  read(): number {
    const { found } = this;
    this.found = 0;
    return found | 0x8000;
  }

  comparePlayfields(values: Uint8Array, from: number, to: number): void {
    for (let x = from; x < to && !(this.found & PLAYFIELDS_MET); x++) {
      if (this.mismatches(values[x]) === 0) this.found |= PLAYFIELDS_MET;
    }
  }

  /** One pixel, with two bits from each sprite. */
  compareSprites(sprites: number, value: number, dualPlayfield: boolean): void {
    let pairs = 0;
    for (let pair = 0; pair < 4; pair++) {
      const counted = this.control & (0x1000 << pair) ? 0b1111 : 0b0011;
      if ((sprites >> (4 * pair)) & counted) pairs |= 1 << pair;
    }
    const mismatches = this.mismatches(value);
    // In a single playfield, the odd planes count only where the even ones match too.
    if (!(mismatches & (dualPlayfield ? ODD_PLANES : 0xff))) this.found |= pairs << 1;
    if (!(mismatches & EVEN_PLANES)) this.found |= pairs << 5;
    if (!(pairs & (pairs - 1))) return;
    for (let first = 0, bit = FIRST_SPRITE_TO_SPRITE_BIT; first < 3; first++) {
      for (let second = first + 1; second < 4; second++, bit++)
        this.found |= ((pairs >> first) & (pairs >> second) & 1) << bit;
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private mismatches(value: number): number {
    return (value ^ this.control) & (this.control >> 6) & 63;
  }
}
