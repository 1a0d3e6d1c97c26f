/** Bytes in a row of `width` pixels of `depth` bits, padded to a whole byte. */
export function packedRowBytes(width: number, depth: number): number {
  return Math.ceil((width * depth) / 8);
}

/** Packs values of 1, 2, 4 or 8 bits, the leftmost pixel in a byte's top bits. */
export function packPixels(
  values: Uint8Array,
  width: number,
  height: number,
  depth: number,
  rowBytes = packedRowBytes(width, depth),
): Uint8Array {
  const packed = new Uint8Array(rowBytes * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let bit = 0, end = width * depth; bit < end; bit += depth) {
      packed[y * rowBytes + (bit >> 3)] |= values[from++] << (8 - depth - (bit & 7));
    }
  }
  return packed;
}

export function unpackPixels(
  packed: Uint8Array,
  width: number,
  height: number,
  depth: number,
  rowBytes = packedRowBytes(width, depth),
): Uint8Array {
  const values = new Uint8Array(width * height);
  const mask = (1 << depth) - 1;
  for (let y = 0, to = 0; y < height; y++) {
    for (let bit = 0, end = width * depth; bit < end; bit += depth) {
      values[to++] = (packed[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & mask;
    }
  }
  return values;
}
