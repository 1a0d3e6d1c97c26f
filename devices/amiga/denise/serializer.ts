/** Turns bitplane data into one value a pixel, as the chip's shift registers do, four pixels at a step. */

const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** A nibble's bits, leftmost first, each in the lowest bit of a byte. */
const SPREAD = Int32Array.from({ length: 16 }, (_, nibble) => {
  let spread = 0;
  for (let pixel = 0; pixel < 4; pixel++)
    spread |= ((nibble >> (3 - pixel)) & 1) << (8 * (LITTLE_ENDIAN ? pixel : 3 - pixel));
  return spread;
});

export class Serializer {
  /** Bit n of each value comes from plane n. */
  readonly values: Uint8Array;
  private readonly quads: Int32Array;

  constructor(words: number) {
    this.quads = new Int32Array(words * 4);
    this.values = new Uint8Array(this.quads.buffer);
  }

  clear(): void {
    this.quads.fill(0);
  }

  /** Adds a plane's `words` from `address`, as the pixels from `16 * firstWord` on. */
  load(plane: number, memory: Uint8Array, address: number, words: number, firstWord = 0): void {
    const { quads } = this;
    for (let at = firstWord * 4, end = at + words * 4; at < end; at += 2) {
      const byte = memory[address++];
      quads[at] |= SPREAD[byte >> 4] << plane;
      quads[at + 1] |= SPREAD[byte & 15] << plane;
    }
  }
}
