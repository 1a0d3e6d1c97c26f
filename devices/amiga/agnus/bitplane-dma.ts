/** Bitplane DMA: the vertical display window, the fetch window and its hard limits, modulos and AGA's wide fetches. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { type Chipset, fetchWords, LINE_CYCLES, planeCountOf, resolutionOf } from "../chipset.ts";
import type { Denise } from "../denise/denise.ts";
import type { Ram } from "../ram.ts";
import * as register from "../registers.ts";

const EARLIEST_START = 0x18;
const LATEST_STOP = 0xd8;
const BSCAN2 = 0x4000;

/** The order in which planes are fetched, given eight, four or two cycles. */
const PLANE_ORDER = [7, 3, 5, 1, 6, 2, 4, 0];
const PLANE_ORDER_OF_FOUR = [3, 1, 2, 0];
const PLANE_ORDER_OF_TWO = [1, 0];
const NO_PLANE = -1;

const SAVED = [
  "pointers",
  "modulos",
  "bplcon0",
  "fmode",
  "startCycle",
  "stopCycle",
  "firstLine",
  "stopLine",
  "inWindow",
  "enabled",
  "fetching",
  "stopping",
  "lastBlock",
  "phase",
] as const;

export class BitplaneDma {
  readonly pointers = new Int32Array(8);
  readonly modulos = new Int16Array(2);
  bplcon0 = 0;
  fmode = 0;
  startCycle = 0;
  stopCycle = 0;
  firstLine = 0;
  stopLine = 0;
  inWindow = false;
  enabled = false;
  fetching = false;
  stopping = false;
  lastBlock = false;
  phase = 0;
  /** The plane for each cycle of a block, which is the least that is fetched at a time. */
  private readonly schedule = new Int8Array(32);
  private blockCycles = 8;
  /** The cycles from one fetch of a plane to its next. */
  private period = 8;
  private words = 1;
  private readonly ram: Ram;
  private readonly denise: Denise;
  private readonly chipset: Chipset;

  constructor(ram: Ram, denise: Denise, chipset: Chipset) {
    this.ram = ram;
    this.denise = denise;
    this.chipset = chipset;
    this.plan();
  }

  write(address: number, value: number, line: number): void {
    const position = value & (this.chipset === "ocs" ? 0xfc : 0xfe);
    switch (address) {
      case register.DIWSTRT:
        this.firstLine = value >> 8;
        this.stopLine = (this.stopLine & 0xff) | (this.stopLine & 0x80 ? 0 : 0x100);
        break;
      case register.DIWSTOP:
        this.firstLine &= 0xff;
        this.stopLine = (value >> 8) | (value & 0x8000 ? 0 : 0x100);
        break;
      case register.DIWHIGH:
        this.firstLine = (this.firstLine & 0xff) | ((value & 7) << 8);
        this.stopLine = (this.stopLine & 0xff) | (value & 0x700);
        break;
      case register.DDFSTRT:
        this.startCycle = Math.max(position, EARLIEST_START);
        break;
      case register.DDFSTOP:
        this.stopCycle = position;
        break;
      case register.BPL1MOD:
      case register.BPL2MOD:
        this.modulos[(address - register.BPL1MOD) >> 1] = value & ~1;
        break;
      case register.BPLCON0:
        this.bplcon0 = value;
        this.plan();
        break;
      case register.FMODE:
        this.fmode = value;
        this.plan();
        break;
      default: {
        const plane = (address - register.BPL1PTH) >> 2;
        this.pointers[plane] = register.withPointerHalf(this.pointers[plane], address, value);
      }
    }
    this.compareLine(line);
  }

  startLine(line: number): void {
    if (line === 0) this.inWindow = false;
    this.compareLine(line);
    this.stopping = false;
    // The latest block ends just inside the next line, but the idle part of a wide one does not.
    if (!this.lastBlock || this.phase >= PLANE_ORDER.length) this.fetching = false;
  }

  /** An early fetch takes the slots of the last sprites. The original Agnus takes the cycle before it too. */
  shutsOutSprites(cycle: number): boolean {
    const from = this.startCycle - (this.chipset === "ocs" ? 1 : 0);
    return cycle >= from && this.enabled && this.inWindow;
  }

  start(): void {
    if (!this.enabled || !this.inWindow || this.startCycle > LATEST_STOP) return;
    this.fetching = true;
    this.stopping = this.lastBlock = false;
    this.phase = 0;
  }

  /** One cycle while `fetching`. Answers whether it used the bus. */
  step(line: number, cycle: number): boolean {
    const { phase } = this;
    if (cycle === this.stopCycle || cycle === LATEST_STOP) this.stopping = true;
    // A wide block is also the last if the line ends before another could start.
    if (phase === 0) this.lastBlock = this.stopping || cycle + this.blockCycles >= LINE_CYCLES;
    if (++this.phase >= this.blockCycles) {
      this.phase = 0;
      this.fetching = !this.lastBlock;
    }
    const plane = this.schedule[phase];
    if (plane === NO_PLANE || !this.enabled) return false;
    const size = 2 * this.words;
    this.denise.receivePlane(plane, this.ram.bytes, this.pointers[plane] & this.ram.mask & -size, cycle);
    const endOfRow = this.lastBlock && phase >= this.blockCycles - this.period;
    this.pointers[plane] += endOfRow ? size + this.moduloOf(plane, line) : size;
    return true;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
    this.plan();
  }

  private compareLine(line: number): void {
    if (line === this.stopLine) this.inWindow = false;
    else if (line === this.firstLine) this.inWindow = true;
  }

  /** Odd and even planes have their own modulos. With scan doubling, odd and even lines do. */
  private moduloOf(plane: number, line: number): number {
    return this.modulos[(this.fmode & BSCAN2 ? line ^ this.firstLine : plane) & 1];
  }

  private plan(): void {
    this.words = fetchWords(this.fmode);
    this.period = (8 * this.words) >> resolutionOf(this.bplcon0, this.chipset);
    this.blockCycles = Math.max(this.period, 8);
    const order = this.period >= 8 ? PLANE_ORDER : this.period === 4 ? PLANE_ORDER_OF_FOUR : PLANE_ORDER_OF_TWO;
    const asked = planeCountOf(this.bplcon0, this.chipset);
    // Asked for seven planes, the older Agnus fetches four. Asked for more than there is time for, it fetches none.
    const planes = asked > order.length ? 0 : asked === 7 && this.chipset !== "aga" ? 4 : asked;
    for (let phase = 0; phase < this.schedule.length; phase++) {
      const turn = phase % this.period;
      this.schedule[phase] = turn < order.length && order[turn] < planes ? order[turn] : NO_PLANE;
    }
  }
}
