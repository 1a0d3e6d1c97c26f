// Adding up a deflate stream's lengths takes no memory, and a small part of the time that unpacking a bomb would.
import { RetroshotError } from "../core/errors.ts";
import { hasMagic } from "./bytes.ts";
import { ByteReader } from "./reader.ts";

/** Two bits give at most 258 bytes. */
export const DEFLATE_BEST_RATIO = 1032;

const GZIP_MAGIC = [0x1f, 0x8b, 8];
const GZIP_FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16 } as const;
const BLOCK = { stored: 0, fixed: 1 } as const;
const [END_OF_BLOCK, LONGEST_MATCH_SYMBOL, LONGEST_MATCH, LONGEST_CODE] = [256, 285, 258, 15];
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A canonical Huffman code: for each length, its symbols in order. */
type Code = number[][];

function codeOf(lengths: readonly number[]): Code {
  const code: Code = Array.from({ length: LONGEST_CODE + 1 }, () => []);
  for (const [symbol, length] of lengths.entries()) code[length].push(symbol);
  return code;
}

function fixedCodes(): Code[] {
  const lengths = Array.from({ length: 288 }, (_, i) => (i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7));
  return [codeOf(lengths), codeOf(new Array(30).fill(5))];
}

class Scanner {
  size = 0;
  private readonly file: ByteReader;
  private readonly fixed = fixedCodes();
  /** Unread bits of the last byte, below a marker. */
  private pending = 1;

  constructor(file: ByteReader) {
    this.file = file;
  }

  scanStream(most: number): void {
    for (let last = 0; !last && this.size <= most; ) {
      last = this.bits(1);
      const type = this.bits(2);
      if (type === BLOCK.stored) this.skipStored();
      else this.scanBlock(type === BLOCK.fixed ? this.fixed : this.readCodes(), most);
    }
    this.pending = 1;
  }

  private skipStored(): void {
    const length = this.file.u16le();
    this.file.skip(2 + length);
    this.size += length;
    this.pending = 1;
  }

  private scanBlock([literals, distances]: Code[], most: number): void {
    while (this.size <= most) {
      const symbol = this.symbol(literals);
      if (symbol === END_OF_BLOCK) return;
      this.size += symbol < END_OF_BLOCK ? 1 : this.matchLength(symbol);
      if (symbol > END_OF_BLOCK) this.bits((this.symbol(distances) >> 1) - 1);
    }
  }

  private matchLength(symbol: number): number {
    if (symbol === LONGEST_MATCH_SYMBOL) return LONGEST_MATCH;
    const rank = symbol - END_OF_BLOCK - 1;
    const extraBits = (rank >> 2) - 1;
    return 3 + (extraBits > 0 ? ((4 + (rank & 3)) << extraBits) + this.bits(extraBits) : rank);
  }

  private readCodes(): Code[] {
    const [literals, distances, given] = [this.bits(5) + 257, this.bits(5) + 1, this.bits(4) + 4];
    const codeLengths = new Array<number>(CODE_LENGTH_ORDER.length).fill(0);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, given)) codeLengths[symbol] = this.bits(3);
    const code = codeOf(codeLengths);
    const lengths: number[] = [];
    while (lengths.length < literals + distances) {
      const symbol = this.symbol(code);
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...new Array(3 + this.bits(2)).fill(lengths.at(-1) ?? 0));
      else lengths.push(...new Array(symbol === 17 ? 3 + this.bits(3) : 11 + this.bits(7)).fill(0));
    }
    return [codeOf(lengths.slice(0, literals)), codeOf(lengths.slice(literals))];
  }

  private symbol(code: Code): number {
    for (let length = 1, rank = 0; length <= LONGEST_CODE; length++) {
      rank = rank * 2 + this.bits(1);
      if (rank < code[length].length) return code[length][rank];
      rank -= code[length].length;
    }
    throw this.file.error("a code is not in its table");
  }

  private bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      if (this.pending === 1) this.pending = 0x100 | this.file.u8();
      value |= (this.pending & 1) << i;
      this.pending >>= 1;
    }
    return value;
  }
}

function skipGzipHeader(file: ByteReader): void {
  const flags = file.skip(GZIP_MAGIC.length).u8();
  file.skip(6);
  if (flags & GZIP_FLAG.extra) file.skip(file.u16le());
  if (flags & GZIP_FLAG.name) file.cString();
  if (flags & GZIP_FLAG.comment) file.cString();
  if (flags & GZIP_FLAG.headerCrc) file.skip(2);
}

/** What a zlib stream or a gzip file unpacks to, counted until it passes `most` or meets damage. */
export function inflatedSize(packed: Uint8Array, most: number): number {
  const file = new ByteReader(packed);
  const scanner = new Scanner(file);
  try {
    if (!hasMagic(packed, GZIP_MAGIC)) {
      file.skip(2);
      scanner.scanStream(most);
    }
    for (; scanner.size <= most && hasMagic(packed, GZIP_MAGIC, file.position); file.skip(8)) {
      skipGzipHeader(file);
      scanner.scanStream(most);
    }
  } catch (error) {
    // Unpacking will meet the same damage, and names it better.
    if (!(error instanceof RetroshotError)) throw error;
  }
  return scanner.size;
}
