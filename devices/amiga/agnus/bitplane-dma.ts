/**
 * Bitplane DMA: the vertical display window, the fetch window and its hard limits, modulos and AGA's wide fetches.
 * Its slots are booked in advance, but memory is read only when a display register changes or the line ends.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { type Chipset, fetchesPlane, fetchWords, LINE_CYCLES, planeCountOf, resolutionOf } from "../chipset.ts";
import type { Denise } from "../denise/denise.ts";
import type { Ram } from "../ram.ts";
import * as register from "../registers.ts";

const EARLIEST_START = 0x18;
const LATEST_STOP = 0xd8;
const NEVER = 0x1ff;
const BSCAN2 = 0x4000;
const REFRESH_SLOTS = [1, 3, 5, LINE_CYCLES - 1];

const SAVED = [
  "pointers",
  "modulos",
  "bplcon0",
  "fmode",
  "ddfstrt",
  "ddfstop",
  "firstLine",
  "stopLine",
  "inWindow",
  "enabled",
  "start",
  "stop",
  "next",
] as const;

export class BitplaneDma {
  readonly pointers = new Int32Array(8);
  readonly modulos = new Int16Array(2);
  bplcon0 = 0;
  fmode = 0;
  ddfstrt = 0;
  ddfstop = 0;
  firstLine = 0;
  stopLine = 0;
  inWindow = false;
  enabled = false;
  /** The cycles of this line in which fetching starts and is told to stop, and that of its next round of planes. */
  start = NEVER;
  stop = NEVER;
  next = NEVER;
  /** 1 for each cycle of this line that bitplanes or memory refresh take. */
  readonly booked = new Uint8Array(LINE_CYCLES);
  /** How many cycles before each are not booked. */
  readonly freeBefore = new Uint8Array(LINE_CYCLES + 1);
  private bookingKey = -1;
  private end = 0;
  /** The cycles from one round of planes to the next. */
  private period = 8;
  private planes = 0;
  private readonly addresses = new Int32Array(8);
  private readonly ram: Ram;
  private readonly denise: Denise;
  private readonly chipset: Chipset;

  constructor(ram: Ram, denise: Denise, chipset: Chipset) {
    this.ram = ram;
    this.denise = denise;
    this.chipset = chipset;
    this.book();
  }

  write(address: number, value: number, line: number, cycle: number): void {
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
        this.ddfstrt = Math.max(position, EARLIEST_START);
        break;
      case register.DDFSTOP:
        this.ddfstop = position;
        break;
      case register.BPLCON0:
        this.bplcon0 = value;
        break;
      case register.FMODE:
        this.fmode = value;
        break;
      case register.BPL1MOD:
      case register.BPL2MOD:
        this.modulos[(address - register.BPL1MOD) >> 1] = value & ~1;
        return;
      default: {
        const plane = (address - register.BPL1PTH) >> 2;
        this.pointers[plane] = register.withPointerHalf(this.pointers[plane], address, value);
        return;
      }
    }
    this.plan(line, cycle);
  }

  startLine(line: number): void {
    if (line === 0) this.inWindow = false;
    this.start = this.stop = NEVER;
    this.plan(line, 0);
  }

  /** Works out the rest of the line. A start or stop that the beam has met stands. */
  plan(line: number, cycle: number): void {
    const { ddfstrt, ddfstop } = this;
    if (line === this.stopLine) this.inWindow = false;
    else if (line === this.firstLine) this.inWindow = true;
    if (this.start > cycle) {
      const starts = this.enabled && this.inWindow && ddfstrt > cycle && ddfstrt <= LATEST_STOP;
      this.start = this.next = starts ? ddfstrt : NEVER;
      this.stop = NEVER;
    }
    if (this.stop > cycle)
      this.stop = ddfstop > cycle && ddfstop >= this.start ? Math.min(ddfstop, LATEST_STOP) : LATEST_STOP;
    this.book();
  }

  /** An early fetch takes the slots of the last sprites. The original Agnus takes the cycle before it too. */
  shutsOutSprites(cycle: number): boolean {
    return cycle >= this.start - (this.chipset === "ocs" ? 1 : 0);
  }

  /** Hands Denise every round of planes that is complete before `cycle`. */
  fetchUntil(line: number, cycle: number): void {
    const { next, period, end, pointers, addresses, ram } = this;
    const arrival = next + Math.min(period, 8) - 1;
    if (next >= end || arrival >= cycle) return;
    const rounds = Math.ceil(Math.min(cycle - arrival, end - next) / period);
    this.next += rounds * period;
    const planes = this.enabled ? this.planes : 0;
    const size = 2 * fetchWords(this.fmode);
    for (let plane = 0; plane < planes; plane++) {
      addresses[plane] = pointers[plane] & ram.mask & -size;
      // Odd and even planes have their own modulos. With scan doubling, odd and even lines do.
      const modulo = this.modulos[(this.fmode & BSCAN2 ? line ^ this.firstLine : plane) & 1];
      pointers[plane] += rounds * size + (this.next >= end ? modulo : 0);
    }
    if (planes > 0) this.denise.receivePlanes(ram.bytes, addresses, planes, rounds, arrival);
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
    this.book();
  }

  private book(): void {
    const { start, booked } = this;
    const period = (8 * fetchWords(this.fmode)) >> resolutionOf(this.bplcon0, this.chipset);
    const asked = planeCountOf(this.bplcon0, this.chipset);
    // Asked for more planes than there is time for, Agnus fetches none. Asked for seven, the older one fetches four.
    this.planes = asked > period ? 0 : asked === 7 && this.chipset !== "aga" ? 4 : asked;
    this.period = period;

    // Fetching goes in blocks. The last is the first to begin after the stop, unless the line has ended by then.
    const block = Math.max(period, 8);
    const last = start + ((this.stop - start + block - 1) & -block);
    this.end = start === NEVER ? 0 : last < LINE_CYCLES ? last + block : last;

    const planes = this.enabled ? this.planes : 0;
    const key = (start << 20) | (this.end << 10) | (period << 4) | planes;
    if (key === this.bookingKey) return;
    this.bookingKey = key;
    booked.fill(0);
    for (const cycle of REFRESH_SLOTS) booked[cycle] = 1;
    for (let cycle = start; cycle < Math.min(this.end, LINE_CYCLES); cycle++) {
      if (fetchesPlane(cycle - start, period, planes)) booked[cycle] = 1;
    }
    for (let cycle = 0; cycle < LINE_CYCLES; cycle++)
      this.freeBefore[cycle + 1] = this.freeBefore[cycle] + 1 - booked[cycle];
  }
}
