/** CLXCON and CLXDAT. AGA's CLXCON2, for planes 7 and 8, is not emulated. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { EVEN_PLANES, ODD_PLANES } from "./playfields.ts";

const PLAYFIELDS_MET = 1;
/** The odd sprites' bits in a pixel, for each choice of those that count. */
const ODD_SPRITE_BITS = Uint16Array.from(
  { length: 16 },
  (_, n) => 12 * ((n & 1) | ((n & 2) << 3) | ((n & 4) << 6) | ((n & 8) << 9)),
);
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

  /** If so, a pixel of that pair alone can add nothing. */
  hasMetPlayfields(pair: number): boolean {
    return ((this.found >> pair) & 0x22) === 0x22;
  }

  /** One pixel, with two bits from each sprite. */
  compareSprites(sprites: number, value: number, dualPlayfield: boolean): void {
    const { control } = this;
    let counted = sprites & (0x3333 | ODD_SPRITE_BITS[control >> 12]);
    counted |= counted >> 1;
    counted |= counted >> 2;
    const pairs = (counted & 1) | ((counted >> 3) & 2) | ((counted >> 6) & 4) | ((counted >> 9) & 8);
    const mismatches = this.mismatches(value);
    // In a single playfield, the odd planes count only where the even ones match too.
    if (!(mismatches & (dualPlayfield ? ODD_PLANES : 0xff))) this.found |= pairs << 1;
    if (!(mismatches & EVEN_PLANES)) this.found |= pairs << 5;
    // Pair 0 with 1, 2 and 3, pair 1 with 2 and 3, then pair 2 with 3.
    if (pairs & 1) this.found |= (pairs >> 1) << 9;
    if (pairs & 2) this.found |= (pairs >> 2) << 12;
    if (pairs & 4) this.found |= (pairs >> 3) << 14;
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
