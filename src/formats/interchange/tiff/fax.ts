import { packedRowBytes } from "../../../binary/packed-pixels.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { Size } from "../../../picture/picture.ts";
import { type CodeTable, LONGEST_CODE, MAKE_UP, MODE_CODES, RUN_CODES } from "./fax-codes.ts";
import type { FaxCoding } from "./page.ts";

const END_OF_LINE_ZEROS = 11;

/** Unpacks CCITT data to rows of bits, set where the fax has black. */
export function unpackFax(data: ByteReader, { width, height }: Size, coding: FaxCoding): Uint8Array {
  const bits = new FaxReader(data, width);
  const rowBytes = packedRowBytes(width, 1);
  const rows = new Uint8Array(rowBytes * height);
  let edges: number[] = [];
  for (let y = 0; y < height; y++) {
    if (coding === "huffman") bits.alignToByte();
    if (coding === "group3" || coding === "group3-2d") bits.skipEndOfLine();
    const byRowAbove = coding === "group4" || (coding === "group3-2d" && bits.bit() === 0);
    edges = byRowAbove ? bits.edgesBelow(edges) : bits.edgesOfRuns();
    for (let i = 0; i < edges.length; i += 2) {
      for (let x = edges[i]; x < (edges[i + 1] ?? width); x++) rows[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return rows;
}

/** Reads rows as edges: the columns at which the colour changes, white coming first. */
class FaxReader {
  private readonly data: ByteReader;
  private readonly width: number;
  private byte = 0;
  private unread = 0;

  constructor(data: ByteReader, width: number) {
    this.data = data;
    this.width = width;
  }

  bit(): number {
    if (this.unread === 0) [this.byte, this.unread] = [this.data.u8(), 8];
    return (this.byte >> --this.unread) & 1;
  }

  alignToByte(): void {
    this.unread = 0;
  }

  /** Some writers leave the mark out. */
  skipEndOfLine(): void {
    const { byte, unread, data } = this;
    const { position } = data;
    let zeros = 0;
    while (this.bit() === 0) zeros++;
    if (zeros < END_OF_LINE_ZEROS) [this.byte, this.unread, data.position] = [byte, unread, position];
  }

  edgesOfRuns(): number[] {
    const edges: number[] = [];
    for (let x = 0; x < this.width; ) x = this.addEdge(edges, x + this.run(edges.length & 1));
    return edges;
  }

  edgesBelow(above: readonly number[]): number[] {
    const edges: number[] = [];
    for (let x = -1, next = 0; x < this.width; ) {
      // The guide is the first edge above, past x, that changes to the same colour as the edge to come.
      while (next > 0 && above[next - 1] > x) next--;
      while (above[next] <= x) next++;
      const guide = next + ((next ^ edges.length) & 1);
      const mode = this.code(MODE_CODES);
      if (mode === "pass") {
        x = above[guide + 1] ?? this.width;
      } else if (mode === "horizontal") {
        for (let run = 0; run < 2; run++) x = this.addEdge(edges, Math.max(0, x) + this.run(edges.length & 1));
      } else {
        x = this.addEdge(edges, (above[guide] ?? this.width) + mode);
      }
    }
    return edges;
  }

  private addEdge(edges: number[], x: number): number {
    if (x > this.width || x < (edges.at(-1) ?? 0) || edges.length > this.width + 2) {
      throw this.data.error("a fax row has the wrong length", "the file is damaged");
    }
    edges.push(x);
    return x;
  }

  private run(color: number): number {
    for (let total = 0; ; ) {
      const length = this.code(RUN_CODES[color]);
      total += length;
      if (length < MAKE_UP) return total;
    }
  }

  private code<Value>(table: CodeTable<Value>): Value {
    for (let key = 2 | this.bit(); key < 2 << LONGEST_CODE; key = (key << 1) | this.bit()) {
      const value = table.get(key);
      if (value !== undefined) return value;
    }
    throw this.data.error("a fax code is unknown", "the file is damaged");
  }
}
