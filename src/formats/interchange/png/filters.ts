import type { PngOptions } from "./options.ts";

const FILTERS = ["none", "sub", "up", "average", "paeth"] as const;

export type Filter = Exclude<PngOptions["filter"], "auto">;

/** Gives a function that filters the rows of one pass in turn. What it returns lasts until the next call. */
export function rowFilter(filter: Filter, rowBytes: number, pixelBytes: number): (row: Uint8Array) => Uint8Array {
  const tried = filter === "adaptive" ? [0, 1, 2, 3, 4] : [FILTERS.indexOf(filter)];
  const scanlines = tried.map((type) => new Uint8Array(rowBytes + 1).fill(type, 0, 1));
  // A pixel of zeros before each row spares the loops a test.
  let [current, above] = [new Uint8Array(pixelBytes + rowBytes), new Uint8Array(pixelBytes + rowBytes)];
  return (row) => {
    [current, above] = [above, current];
    current.set(row, pixelBytes);
    for (const scanline of scanlines) subtractPrediction(scanline, current, above, pixelBytes);
    if (scanlines.length === 1) return scanlines[0];
    const costs = scanlines.map(distanceFromZero);
    return scanlines[costs.indexOf(Math.min(...costs))];
  };
}

function subtractPrediction(scanline: Uint8Array, row: Uint8Array, above: Uint8Array, back: number): void {
  const out = scanline.subarray(1);
  switch (FILTERS[scanline[0]]) {
    case "none":
      out.set(row.subarray(back));
      break;
    case "sub":
      for (let i = 0; i < out.length; i++) out[i] = row[i + back] - row[i];
      break;
    case "up":
      for (let i = 0; i < out.length; i++) out[i] = row[i + back] - above[i + back];
      break;
    case "average":
      for (let i = 0; i < out.length; i++) out[i] = row[i + back] - ((row[i] + above[i + back]) >> 1);
      break;
    case "paeth":
      for (let i = 0; i < out.length; i++) out[i] = row[i + back] - paeth(row[i], above[i + back], above[i]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - corner - corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** The sum of a scanline's bytes as signed sizes: the smallest tends to compress best. */
function distanceFromZero(scanline: Uint8Array): number {
  let sum = 0;
  for (let i = 1; i < scanline.length; i++) sum += Math.abs((scanline[i] << 24) >> 24);
  return sum;
}
