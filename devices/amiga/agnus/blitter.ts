/**
 * The blitter: minterms, shifts, masks, both directions, area fill and lines. Each word takes as many cycles, and as
 * much of the bus, as on the chip, but memory is brought up to date only at the end of each line and of the blit.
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
const ENABLES = [USEC, USEB, USEA, USED];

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

/** To fill the pipeline, and to write its last word. */
const EXTRA_CYCLES = 4;

/** Each bit of `ones` where `mask` is set, and of `zeros` where it is not. */
const select = (mask: number, ones: number, zeros: number): number => zeros ^ (mask & (ones ^ zeros));

/** Bit n of `minterms` is the result where A, B and C, read as a binary number, are n. */
function combine(minterms: number, a: number, b: number, c: number): number {
  const neither = select(c, (minterms << 30) >> 31, (minterms << 31) >> 31);
  const onlyB = select(c, (minterms << 28) >> 31, (minterms << 29) >> 31);
  const onlyA = select(c, (minterms << 26) >> 31, (minterms << 27) >> 31);
  const both = select(c, (minterms << 24) >> 31, (minterms << 25) >> 31);
  return select(a, select(b, both, onlyA), select(b, onlyB, neither)) & 0xffff;
}

/** The barrel shifter: to the right going up through memory, to the left going down. */
function shift(word: number, previous: number, by: number, descending: boolean): number {
  return (descending ? (word << by) | (previous >> (16 - by)) : (word >> by) | (previous << (16 - by))) & 0xffff;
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
  "wordsDone",
  "previousA",
  "previousB",
  "shiftedB",
  "fillCarry",
  "dotOnRow",
  "pendingAddress",
  "elapsed",
  "duration",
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
  wordsDone = 0;
  previousA = 0;
  previousB = 0;
  shiftedB = 0;
  fillCarry = 0;
  dotOnRow = false;
  /** A result is written only after the next word's sources are read. This is where it goes, or -1. */
  pendingAddress = -1;
  /** The cycles that it has had, and that the whole blit takes. */
  elapsed = 0;
  duration = 0;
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
    this.catchUp();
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
        this.shiftedB = shift(value, 0, this.control1 >> 12, (this.control1 & DESC) !== 0);
        this.data[B] = value;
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
    const { elapsed } = this;
    this.run(1);
    return elapsed >= 0 && elapsed % this.wordCycles < this.busCycles;
  }

  run(cycles: number): void {
    this.elapsed += cycles;
    if (this.elapsed >= this.duration) this.finish();
  }

  /** Does the words whose time has passed. */
  catchUp(): void {
    if (!this.busy) return;
    const due = ((Math.min(this.elapsed, this.duration) / this.wordCycles) | 0) - this.wordsDone;
    if (due <= 0) return;
    this.wordsDone += due;
    if (this.control1 & LINE) for (let dot = 0; dot < due; dot++) this.drawDot();
    else this.copyWords(due);
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private finish(): void {
    this.catchUp();
    if (this.pendingAddress >= 0) this.ram.write16(this.pendingAddress, this.data[D]);
    this.pendingAddress = -1;
    this.busy = false;
    this.finished();
  }

  private writeChannel(address: number, value: number): void {
    if (address < register.BLTSIZE) {
      const channel = (address - register.BLTCPTH) >> 2;
      this.pointers[channel] = register.withPointerHalf(this.pointers[channel], address, value);
    } else if (address < register.BLTCMOD + 8) this.modulos[(address - register.BLTCMOD) >> 1] = value & ~1;
  }

  private start(width: number): void {
    const uses = (channel: number): number => (this.control0 & channel ? 1 : 0);
    const line = (this.control1 & LINE) !== 0;
    const fills = this.control1 & (IFE | EFE) ? 1 : 0;
    this.wordCycles = line ? 4 : 2 + uses(USEB) + (uses(USED) & (uses(USEC) | fills));
    this.busCycles = line ? 2 : uses(USEA) + uses(USEB) + uses(USEC) + uses(USED);
    this.elapsed = -EXTRA_CYCLES;
    this.duration = (line ? 1 : width) * this.height * this.wordCycles;
    this.width = width;
    this.wordsDone = this.column = this.previousA = this.previousB = 0;
    this.fillCarry = this.control1 & FCI ? 1 : 0;
    this.dotOnRow = false;
    this.busy = this.zero = true;
  }

  /** The emulator's busiest loop, so it works on local copies of the registers. */
  private copyWords(count: number): void {
    const { control0, control1, data, pointers, modulos, ram, firstMask, lastMask } = this;
    let { column, previousA, previousB, shiftedB, pendingAddress } = this;
    const lastColumn = this.width - 1;
    const descending = (control1 & DESC) !== 0;
    const direction = descending ? -1 : 1;
    let a = data[A];
    let c = data[C];
    let result = data[D];
    for (let left = count; left > 0; ) {
      const words = Math.min(left, lastColumn - column + 1);
      for (let offset = 0, end = column + words; column < end; column++, offset += 2 * direction) {
        if (control0 & USEA) a = ram.read16(pointers[A] + offset);
        if (control0 & USEB) {
          const b = ram.read16(pointers[B] + offset);
          shiftedB = shift(b, previousB, control1 >> 12, descending);
          previousB = b;
        }
        if (control0 & USEC) c = ram.read16(pointers[C] + offset);
        if (pendingAddress >= 0) ram.write16(pendingAddress, result);
        const masked = a & (column === 0 ? firstMask : 0xffff) & (column === lastColumn ? lastMask : 0xffff);
        result = combine(control0, shift(masked, previousA, control0 >> 12, descending), shiftedB, c);
        previousA = masked;
        if (control1 & (IFE | EFE)) result = this.fill(result);
        if (result) this.zero = false;
        pendingAddress = control0 & USED ? (pointers[D] + offset) & ram.mask : -1;
      }
      const endOfRow = column > lastColumn;
      for (let channel = 0; channel < 4; channel++) {
        if (control0 & ENABLES[channel])
          pointers[channel] += direction * (2 * words + (endOfRow ? modulos[channel] : 0));
      }
      if (endOfRow) {
        column = 0;
        this.fillCarry = control1 & FCI ? 1 : 0;
      }
      left -= words;
    }
    data[A] = a;
    if (control0 & USEB) data[B] = previousB;
    data[C] = c;
    data[D] = result;
    this.column = column;
    this.previousA = previousA;
    this.previousB = previousB;
    this.shiftedB = shiftedB;
    this.pendingAddress = pendingAddress;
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
