import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, type RetroshotError } from "../../../core/errors.ts";

const LONGEST_CODE = 16;

/** For the next sixteen bits: the length of the code that they start with, above its symbol. 0 where there is none. */
export type HuffmanTable = Uint16Array;

export function damaged(problem: string): RetroshotError {
  return badInput(problem, { remedy: "the file is cut off or damaged" });
}

/** The table is built on first use, since it is thousands of times the size of its definition. */
export function readHuffmanTable(body: ByteReader): () => HuffmanTable {
  const groups = [...body.window(LONGEST_CODE)].map((amount) => body.window(amount));
  let table: HuffmanTable | undefined;
  return () => {
    if (table) return table;
    table = new Uint16Array(1 << LONGEST_CODE);
    let at = 0;
    for (const [i, symbols] of groups.entries()) {
      const span = 1 << (LONGEST_CODE - i - 1);
      for (const symbol of symbols) {
        table.fill(((i + 1) << 8) | symbol, at, at + span);
        at += span;
      }
    }
    if (at > table.length) throw damaged("a Huffman table has too many codes");
    return table;
  };
}

/** A scan's bits, highest first. A zero byte follows each $FF in them, and anything else is a marker. */
export class ScanBits {
  private readonly data: Uint8Array;
  private position = 0;
  private pending = 0;
  private count = 0;
  /** How many of the pending bits are made up, because a marker or the end came first. */
  private padding = 0;

  constructor(data: Uint8Array) {
    this.data = data;
  }

  symbol(table: HuffmanTable): number {
    const entry = table[this.peek(LONGEST_CODE)];
    if (entry === 0) throw damaged("the pixel data has a code that is not in its table");
    this.drop(entry >> 8);
    return entry & 255;
  }

  read(size: number): number {
    const value = this.peek(size);
    this.drop(size);
    return value;
  }

  /** The lower half of a size's values stand for negative numbers. */
  signed(size: number): number {
    if (size > LONGEST_CODE) throw damaged("the pixel data has a value that is too large");
    const value = this.read(size);
    return size > 0 && value < 1 << (size - 1) ? value - (1 << size) + 1 : value;
  }

  /** Moves past the restart marker with this number. */
  restart(number: number): void {
    const { data } = this;
    let at = this.position;
    while (at < data.length && (data[at] !== 0xff || data[at + 1] === 0 || data[at + 1] === 0xff)) at++;
    if (data[at + 1] !== 0xd0 + (number & 7)) throw damaged("a part of the pixel data is missing");
    this.position = at + 2;
    this.count = 0;
    this.padding = 0;
  }

  private peek(size: number): number {
    const { data } = this;
    for (; this.count < size; this.count += 8) {
      const byte = data[this.position];
      const isData = this.position < data.length && (byte !== 0xff || data[this.position + 1] === 0);
      if (isData) this.position += byte === 0xff ? 2 : 1;
      else this.padding += 8;
      this.pending = (this.pending << 8) | (isData ? byte : 0);
    }
    return (this.pending >>> (this.count - size)) & ((1 << size) - 1);
  }

  private drop(size: number): void {
    this.count -= size;
    if (this.count < this.padding) throw damaged("the pixel data ends early");
  }
}
