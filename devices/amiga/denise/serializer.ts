/** Turns bitplane data into one value a pixel, as the chip's shift registers do, eight pixels at a step. */
export class Serializer {
  /** Bit n of each value comes from plane n. */
  readonly values: Uint8Array;
  private readonly view: DataView;

  constructor(pixels: number) {
    this.values = new Uint8Array(pixels);
    this.view = new DataView(this.values.buffer);
  }

  /**
   * Reads `bytes` of each plane that has its bit in `planes`, from its place in `addresses`, into the values from `at`
   * on. The bits of other planes stay.
   */
  load(memory: Uint8Array, addresses: Int32Array, planes: number, bytes: number, at: number): void {
    const { view } = this;
    const kept = ~Math.imul(planes, 0x01010101);
    const a0 = addresses[0];
    const a1 = addresses[1];
    const a2 = addresses[2];
    const a3 = addresses[3];
    for (let column = 0; column < bytes; column++, at += 8) {
      // A byte from each plane makes a square of bits, whose columns are the pixels. It is turned by swapping corners.
      let low = 0;
      let high = 0;
      if (planes & 0x01) low = memory[a0 + column];
      if (planes & 0x02) low |= memory[a1 + column] << 8;
      if (planes & 0x04) low |= memory[a2 + column] << 16;
      if (planes & 0x08) low |= memory[a3 + column] << 24;
      if (planes & 0x10) high = memory[addresses[4] + column];
      if (planes & 0x20) high |= memory[addresses[5] + column] << 8;
      if (planes & 0x40) high |= memory[addresses[6] + column] << 16;
      if (planes & 0x80) high |= memory[addresses[7] + column] << 24;
      low = turnQuarters(low);
      high = turnQuarters(high);
      view.setInt32(at, (view.getInt32(at) & kept) | (high & 0xf0f0f0f0) | ((low >>> 4) & 0x0f0f0f0f));
      view.setInt32(at + 4, (view.getInt32(at + 4) & kept) | ((high << 4) & 0xf0f0f0f0) | (low & 0x0f0f0f0f));
    }
  }
}

/** Transposes the two squares of 4 by 4 bits that four bytes make. */
function turnQuarters(rows: number): number {
  const ones = (rows ^ (rows >>> 7)) & 0x00aa00aa;
  const paired = rows ^ ones ^ (ones << 7);
  const twos = (paired ^ (paired >>> 14)) & 0x0000cccc;
  return paired ^ twos ^ (twos << 14);
}
