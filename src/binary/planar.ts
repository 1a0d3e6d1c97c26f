/** Bytes in one row of one bitplane: rows are whole 16-bit words. */
export function planeRowBytes(width: number): number {
  return ((width + 15) >> 4) * 2;
}

/** One byte a pixel to whole planes, the lowest plane first and the leftmost pixel in bit 7. */
export function chunkyToPlanar(values: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const rowBytes = planeRowBytes(width);
  const planes = new Uint8Array(rowBytes * height * depth);
  for (let plane = 0; plane < depth; plane++) {
    for (let y = 0, from = 0; y < height; y++) {
      const row = (plane * height + y) * rowBytes;
      for (let x = 0; x < width; x++) planes[row + (x >> 3)] |= ((values[from++] >> plane) & 1) << (~x & 7);
    }
  }
  return planes;
}

export function planarToChunky(planes: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const rowBytes = planeRowBytes(width);
  const values = new Uint8Array(width * height);
  for (let plane = 0; plane < depth; plane++) {
    for (let y = 0, to = 0; y < height; y++) {
      const row = (plane * height + y) * rowBytes;
      for (let x = 0; x < width; x++) values[to++] |= ((planes[row + (x >> 3)] >> (~x & 7)) & 1) << plane;
    }
  }
  return values;
}

/** Whole planes to row 0 of every plane, then row 1, and so on. */
export function interleave(planes: Uint8Array, rowBytes: number, height: number, depth: number): Uint8Array {
  return transposeRows(planes, rowBytes, depth, height);
}

export function deinterleave(rows: Uint8Array, rowBytes: number, height: number, depth: number): Uint8Array {
  return transposeRows(rows, rowBytes, height, depth);
}

function transposeRows(source: Uint8Array, rowBytes: number, outer: number, inner: number): Uint8Array {
  const result = new Uint8Array(rowBytes * outer * inner);
  for (let i = 0, from = 0; i < outer; i++) {
    for (let j = 0; j < inner; j++, from += rowBytes) {
      result.set(source.subarray(from, from + rowBytes), (j * outer + i) * rowBytes);
    }
  }
  return result;
}
