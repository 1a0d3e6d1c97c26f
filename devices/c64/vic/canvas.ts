/** Multiplies a colour into all four bytes of a word. */
const FOUR_PIXELS = 0x01010101;

/** For each four bits, leftmost highest, a word that is set in those pixels. Built by bytes, so in any byte order. */
const PIXEL_MASKS = new Int32Array(
  Uint8Array.from({ length: 64 }, (_, i) => ((i >> 2) & (8 >> (i & 3)) ? 0x1f : 0)).buffer,
);

/** Colour numbers, drawn eight at a time as the chip puts them out. `at` is always a multiple of eight. */
export class Canvas {
  readonly pixels: Uint8Array;
  private readonly words: Int32Array;

  constructor(size: number) {
    this.pixels = new Uint8Array(size);
    this.words = new Int32Array(this.pixels.buffer);
  }

  fill(at: number, color: number): void {
    const word = color * FOUR_PIXELS;
    this.words[at >> 2] = word;
    this.words[(at >> 2) + 1] = word;
  }

  fillCycles(at: number, cycles: number, color: number): void {
    const word = color * FOUR_PIXELS;
    for (let i = at >> 2, end = i + cycles * 2; i < end; i++) this.words[i] = word;
  }

  /** Colours the pixels whose bits are set in `mask`. */
  paint(at: number, mask: number, color: number): void {
    const { words } = this;
    const word = color * FOUR_PIXELS;
    const left = at >> 2;
    words[left] ^= (words[left] ^ word) & PIXEL_MASKS[mask >> 4];
    words[left + 1] ^= (words[left + 1] ^ word) & PIXEL_MASKS[mask & 15];
  }

  /**
   * Gives each pair of bits its byte of `inks`. Unless they are `paired`, a bit stands for 00 or 11.
   * Returns the foreground: the pixels of 10 and 11.
   */
  drawByte(at: number, data: number, paired: boolean, inks: number): number {
    const high = paired ? (data & 0xaa) | ((data & 0xaa) >> 1) : data;
    const low = paired ? (data & 0x55) | ((data & 0x55) << 1) : data;
    const ink0 = (inks & 0xff) * FOUR_PIXELS;
    const ink2 = ((inks >> 16) & 0xff) * FOUR_PIXELS;
    const to1 = ink0 ^ (((inks >> 8) & 0xff) * FOUR_PIXELS);
    const to3 = ink2 ^ ((inks >> 24) * FOUR_PIXELS);
    let odd = PIXEL_MASKS[low >> 4];
    let back = ink0 ^ (to1 & odd);
    this.words[at >> 2] = back ^ ((back ^ ink2 ^ (to3 & odd)) & PIXEL_MASKS[high >> 4]);
    odd = PIXEL_MASKS[low & 15];
    back = ink0 ^ (to1 & odd);
    this.words[(at >> 2) + 1] = back ^ ((back ^ ink2 ^ (to3 & odd)) & PIXEL_MASKS[high & 15]);
    return high;
  }
}
