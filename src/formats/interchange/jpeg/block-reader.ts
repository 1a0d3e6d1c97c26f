import { damaged, type HuffmanTable, type ScanBits } from "./huffman.ts";

export const BLOCK_SIZE = 64;
const LONGEST_RUN = 15;

/** The part of each block that a scan holds. A baseline scan holds all of it. */
export interface Band {
  /** Coefficients, in zigzag order, both included. */
  first: number;
  last: number;
  /** It adds one more bit to coefficients that earlier scans began. */
  refines: boolean;
  /** The place of its lowest bit. */
  shift: number;
  progressive: boolean;
}

/** Reads one component's blocks from a scan. Each is 64 coefficients in zigzag order. */
export class BlockReader {
  private readonly bits: ScanBits;
  private readonly band: Band;
  private readonly dcTable: () => HuffmanTable;
  private readonly acTable: () => HuffmanTable;
  private lastDc = 0;
  /** Blocks to come that bring no new coefficient. */
  private emptyBlocks = 0;

  constructor(bits: ScanBits, band: Band, dcTable: () => HuffmanTable, acTable: () => HuffmanTable) {
    this.bits = bits;
    this.band = band;
    this.dcTable = dcTable;
    this.acTable = acTable;
  }

  restart(): void {
    this.lastDc = 0;
    this.emptyBlocks = 0;
  }

  read(blocks: Int16Array, start: number): void {
    const { bits, band } = this;
    if (band.first === 0) {
      if (!band.refines) this.lastDc += bits.signed(bits.symbol(this.dcTable()));
      blocks[start] |= (band.refines ? bits.read(1) : this.lastDc) << band.shift;
    }
    if (band.last === 0) return;
    if (band.refines) this.refineAc(blocks, start);
    else if (this.emptyBlocks > 0) this.emptyBlocks--;
    else this.readAc(blocks, start);
  }

  /** Each symbol is a run of zeros and the size of the value after them. */
  private readAc(blocks: Int16Array, start: number): void {
    const { bits, band } = this;
    const table = this.acTable();
    for (let place = Math.max(1, band.first); place <= band.last; place++) {
      const symbol = bits.symbol(table);
      const run = symbol >> 4;
      const size = symbol & 15;
      if (size === 0 && run < LONGEST_RUN) {
        if (band.progressive) this.emptyBlocks = (1 << run) + bits.read(run) - 1;
        return;
      }
      place += run;
      if (size === 0) continue;
      if (place > band.last) throw damaged("the pixel data runs past the end of a block");
      blocks[start + place] = bits.signed(size) << band.shift;
    }
  }

  /** As `readAc`, but runs count only coefficients that are still zero, and new values are one bit. */
  private refineAc(blocks: Int16Array, start: number): void {
    const { bits, band } = this;
    const end = start + band.last + 1;
    let at = start + band.first;
    while (this.emptyBlocks === 0 && at < end) {
      const symbol = bits.symbol(this.acTable());
      const run = symbol >> 4;
      const size = symbol & 15;
      if (size === 0 && run < LONGEST_RUN) {
        this.emptyBlocks = (1 << run) + bits.read(run);
        break;
      }
      const value = size === 0 ? 0 : bits.signed(1) << band.shift;
      at = this.refineOver(blocks, at, end, run);
      if (at < end) blocks[at++] = value;
      else if (value !== 0) throw damaged("the pixel data runs past the end of a block");
    }
    if (this.emptyBlocks === 0) return;
    this.emptyBlocks--;
    this.refineOver(blocks, at, end, BLOCK_SIZE);
  }

  /** Passes some zeros, adding a bit to each coefficient on the way, and gives the place of the next zero. */
  private refineOver(blocks: Int16Array, from: number, end: number, zeros: number): number {
    for (let at = from, left = zeros; at < end; at++) {
      if (blocks[at] !== 0) blocks[at] += (Math.sign(blocks[at]) * this.bits.read(1)) << this.band.shift;
      else if (left-- === 0) return at;
    }
    return end;
  }
}
