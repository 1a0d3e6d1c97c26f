/** One sprite's 24-bit shift register, with the flip-flops that stretch and pair its pixels. */
export class SpriteShifter {
  static readonly STATE = ["bits", "pair", "running", "halted", "moves", "pairStarts", "wide", "multicolor"] as const;

  bits = 0;
  /** The current pixel: 00 clear, 10 the sprite's own colour, 01 and 11 the shared ones. */
  pair = 0;
  running = false;
  /** While its next line is fetched, a sprite repeats its last pixel and cannot start. */
  halted = false;
  /** Clear on every other pixel of a wide sprite. */
  moves = true;
  pairStarts = true;
  wide = false;
  multicolor = false;
  // The two bits of each pixel of this cycle, leftmost highest.
  high = 0;
  low = 0;

  /** Puts out the pixels `from` up to `to` of a cycle. `start` is the pixel at the sprite's X position, or -1. */
  shift(from: number, to: number, start: number): void {
    for (let pixel = from; pixel < to; pixel++) {
      if (!this.running) {
        if (pixel !== start || this.halted) continue;
        this.running = this.moves = this.pairStarts = true;
      }
      if ((this.bits | this.pair) === 0) {
        this.running = false;
        continue;
      }
      if (!this.halted) this.advance();
      this.high |= (this.pair >> 1) << (7 - pixel);
      this.low |= (this.pair & 1) << (7 - pixel);
    }
  }

  setMulticolor(multicolor: boolean): void {
    if (multicolor !== this.multicolor) this.pairStarts = false;
    this.multicolor = multicolor;
  }

  private advance(): void {
    if (this.moves) {
      if (this.multicolor) {
        if (this.pairStarts) this.pair = this.bits >> 22;
        this.pairStarts = !this.pairStarts;
      } else {
        this.pair = (this.bits >> 22) & 0b10;
      }
      this.bits = (this.bits << 1) & 0xffffff;
    }
    this.moves = !(this.wide && this.moves);
  }
}
