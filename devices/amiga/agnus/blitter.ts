/**
 * The blitter: minterms, shifts, masks, both directions, area fill and lines. Each word takes as many cycles, and as
 * much of the bus, as on the chip, but its reads and its write all happen in the last of them.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import type { Chipset } from "../chipset.ts";
import type { Ram } from "../ram.ts";
import * as register from "../registers.ts";

/** The channels, in the order of their registers. */
const C = 0;
const B = 1;
const A = 2;
const D = 3;

const USEA = 0x800;
const USEB = 0x400;
const USEC = 0x200;
const USED = 0x100;

const LINE = 0x01;
const DESC = 0x02;
const FCI = 0x04;
const IFE = 0x08;
const EFE = 0x10;

const SING = 0x02;
const AUL = 0x04;
const SUL = 0x08;
const SUD = 0x10;
const SIGN = 0x40;

const START_CYCLES = 2;

/** Bit n of `minterms` is the result where A, B and C, read as a binary number, are n. */
function combine(minterms: number, a: number, b: number, c: number): number {
  const term = (n: number): number => -((minterms >> n) & 1);
  const withA = (b & ((c & term(7)) | (~c & term(6)))) | (~b & ((c & term(5)) | (~c & term(4))));
  const withoutA = (b & ((c & term(3)) | (~c & term(2)))) | (~b & ((c & term(1)) | (~c & term(0))));
  return ((a & withA) | (~a & withoutA)) & 0xffff;
}

const SAVED = [
  "pointers",
  "modulos",
  "data",
  "control0",
  "control1",
  "firstMask",
  "lastMask",
  "width",
  "height",
  "column",
  "rowsLeft",
  "previousA",
  "previousB",
  "shiftedB",
  "fillCarry",
  "dotOnRow",
  "pendingAddress",
  "cycle",
  "wordCycles",
  "busCycles",
  "busy",
  "zero",
] as const;

export class Blitter {
  readonly pointers = new Int32Array(4);
  readonly modulos = new Int16Array(4);
  readonly data = new Uint16Array(4);
  control0 = 0;
  control1 = 0;
  firstMask = 0xffff;
  lastMask = 0xffff;
  width = 0;
  height = 0;
  column = 0;
  rowsLeft = 0;
  previousA = 0;
  previousB = 0;
  shiftedB = 0;
  fillCarry = 0;
  dotOnRow = false;
  /** A result is written only after the next word's sources are read. This is where it goes, or -1. */
  pendingAddress = -1;
  cycle = 0;
  wordCycles = 0;
  busCycles = 0;
  busy = false;
  /** Every result so far was zero. */
  zero = true;
  private readonly ram: Ram;
  private readonly bigBlits: boolean;
  private readonly finished: () => void;

  constructor(ram: Ram, chipset: Chipset, finished: () => void) {
    this.ram = ram;
    this.bigBlits = chipset !== "ocs";
    this.finished = finished;
  }

  write(address: number, value: number): void {
    switch (address) {
      case register.BLTCON0:
        this.control0 = value;
        break;
      case register.BLTCON1:
        this.control1 = value;
        break;
      case register.BLTAFWM:
        this.firstMask = value;
        break;
      case register.BLTALWM:
        this.lastMask = value;
        break;
      case register.BLTSIZE:
        this.height = value >> 6 || 1024;
        this.start(value & 63 || 64);
        break;
      case register.BLTCON0L:
        if (this.bigBlits) this.control0 = (this.control0 & 0xff00) | (value & 0xff);
        break;
      case register.BLTSIZV:
        if (this.bigBlits) this.height = value & 0x7fff || 0x8000;
        break;
      case register.BLTSIZH:
        if (this.bigBlits) this.start(value & 0x7ff || 0x800);
        break;
      case register.BLTBDAT:
        this.previousB = 0;
        this.loadB(value);
        break;
      case register.BLTCDAT:
      case register.BLTADAT:
        this.data[(address - register.BLTCDAT) >> 1] = value;
        break;
      default:
        this.writeChannel(address, value);
    }
  }

  /** Takes a cycle that no other DMA wants. Answers whether it used the bus. */
  step(): boolean {
    const usesBus = this.cycle >= 0 && this.cycle < this.busCycles;
    if (++this.cycle < this.wordCycles) return usesBus;
    this.cycle = 0;
    if (this.control1 & LINE) this.drawDot();
    else this.copyWord();
    if (this.rowsLeft <= 0) {
      this.flush();
      this.busy = false;
      this.finished();
    }
    return usesBus;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private writeChannel(address: number, value: number): void {
    if (address < register.BLTSIZE) {
      const channel = (address - register.BLTCPTH) >> 2;
      this.pointers[channel] = register.withPointerHalf(this.pointers[channel], address, value);
    } else if (address < register.BLTCMOD + 8) this.modulos[(address - register.BLTCMOD) >> 1] = value & ~1;
  }

  private start(width: number): void {
    const [a, b, c, d] = [USEA, USEB, USEC, USED].map((channel) => (this.control0 & channel ? 1 : 0));
    const line = (this.control1 & LINE) !== 0;
    const fills = this.control1 & (IFE | EFE) ? 1 : 0;
    this.wordCycles = line ? 4 : 2 + b + (d & (c | fills));
    this.busCycles = line ? 2 : a + b + c + d;
    this.cycle = -START_CYCLES;
    this.width = width;
    this.rowsLeft = this.height;
    this.column = this.previousA = this.previousB = 0;
    this.fillCarry = this.control1 & FCI ? 1 : 0;
    this.dotOnRow = false;
    this.busy = this.zero = true;
  }

  /** The barrel shifter: to the right going up through memory, to the left going down. */
  private shift(word: number, previous: number, control: number): number {
    const by = control >> 12;
    return (this.control1 & DESC ? ((word << 16) | previous) >>> (16 - by) : ((previous << 16) | word) >>> by) & 0xffff;
  }

  private loadB(word: number): void {
    this.shiftedB = this.shift(word, this.previousB, this.control1);
    this.previousB = this.data[B] = word;
  }

  /** Gives a channel's address and moves it on. */
  private advance(channel: number, endOfRow: boolean): number {
    const address = this.pointers[channel];
    const distance = endOfRow ? 2 + this.modulos[channel] : 2;
    this.pointers[channel] = address + (this.control1 & DESC ? -distance : distance);
    return address & this.ram.mask;
  }

  private copyWord(): void {
    const { control0, control1, data, ram } = this;
    const endOfRow = this.column >= this.width - 1;
    if (control0 & USEA) data[A] = ram.read16(this.advance(A, endOfRow));
    if (control0 & USEB) this.loadB(ram.read16(this.advance(B, endOfRow)));
    if (control0 & USEC) data[C] = ram.read16(this.advance(C, endOfRow));
    this.flush();

    const masked = data[A] & (this.column === 0 ? this.firstMask : 0xffff) & (endOfRow ? this.lastMask : 0xffff);
    let result = combine(control0, this.shift(masked, this.previousA, control0), this.shiftedB, data[C]);
    this.previousA = masked;
    if (control1 & (IFE | EFE)) result = this.fill(result);
    if (result) this.zero = false;
    data[D] = result;
    if (control0 & USED) this.pendingAddress = this.advance(D, endOfRow);

    this.column++;
    if (!endOfRow) return;
    this.column = 0;
    this.rowsLeft--;
    this.fillCarry = control1 & FCI ? 1 : 0;
  }

  private flush(): void {
    if (this.pendingAddress >= 0) this.ram.write16(this.pendingAddress, this.data[D]);
    this.pendingAddress = -1;
  }

  /** A bit is inside the shape if an odd number of edges lie at it or to its right. */
  private fill(edges: number): number {
    let inside = edges ^ this.fillCarry;
    for (let span = 1; span < 16; span *= 2) inside ^= inside << span;
    this.fillCarry = (inside >> 15) & 1;
    return (this.control1 & EFE ? inside : inside | edges) & 0xffff;
  }

  /** One step of Bresenham's algorithm, with A's pointer as the error term and B as the texture. */
  private drawDot(): void {
    const { control0, control1, data, pointers } = this;
    if (control0 & USEC) data[C] = this.ram.read16(pointers[C]);
    const dot = (data[A] & this.firstMask) >> (control0 >> 12);
    const result = combine(control0, dot, -((data[B] >> (control1 >> 12)) & 1), data[C]);
    if (result) this.zero = false;
    if (control0 & USEC && !(control1 & SING && this.dotOnRow)) this.ram.write16(pointers[D], result);
    this.dotOnRow = true;

    const mostlyAcross = (control1 & SUD) !== 0;
    if (!(control1 & SIGN)) this.moveDot(!mostlyAcross, control1 & SUL ? -1 : 1);
    this.moveDot(mostlyAcross, control1 & AUL ? -1 : 1);
    if (control0 & USEA) pointers[A] += this.modulos[control1 & SIGN ? B : A];
    this.control1 = ((control1 - 0x1000) & 0xffff & ~SIGN) | (pointers[A] & 0x8000 ? SIGN : 0);
    pointers[D] = pointers[C];
    this.rowsLeft--;
  }

  private moveDot(across: boolean, direction: number): void {
    if (across) {
      const x = (this.control0 >> 12) + direction;
      this.pointers[C] += 2 * (x >> 4);
      this.control0 = ((x & 15) << 12) | (this.control0 & 0xfff);
    } else {
      this.pointers[C] += direction * this.modulos[C];
      this.dotOnRow = false;
    }
  }
}
