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
    let pixel = from;
    while (pixel < to) {
      if (!this.running) {
        if (start < pixel || start >= to || this.halted) return;
        this.running = this.moves = this.pairStarts = true;
        pixel = start;
      }
      pixel = this.shiftWhileRunning(pixel, to);
    }
  }

  setMulticolor(multicolor: boolean): void {
    if (multicolor !== this.multicolor) this.pairStarts = false;
    this.multicolor = multicolor;
  }

  /** Returns the next pixel to consider. */
  private shiftWhileRunning(from: number, to: number): number {
    const { halted, wide, multicolor } = this;
    let { bits, pair, moves, pairStarts, high, low } = this;
    let pixel = from;
    for (; pixel < to && (bits | pair) !== 0; pixel++) {
      if (moves && !halted) {
        if (!multicolor) pair = (bits >> 22) & 0b10;
        else if (pairStarts) pair = bits >> 22;
        pairStarts = pairStarts !== multicolor;
        bits = (bits << 1) & 0xffffff;
      }
      if (!halted) moves = !(wide && moves);
      high |= (pair >> 1) << (7 - pixel);
      low |= (pair & 1) << (7 - pixel);
    }
    this.bits = bits;
    this.pair = pair;
    this.moves = moves;
    this.pairStarts = pairStarts;
    this.high = high;
    this.low = low;
    this.running = pixel === to;
    return pixel + 1;
  }
}
