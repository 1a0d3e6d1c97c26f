/**
 * The DMA controller: two channels, each one full-address unit or two short-address ones, A and B.
 *
 * Emulated: normal, block, sequential, idle and repeat transfers; starting at once, on a timer's match A or on an
 * empty serial port; the end interrupt.
 * Not emulated: the request pins and single-address transfers. Cycle stealing takes the bus as a burst does.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { ADDRESS_MASK, type Cpu } from "./cpu.ts";
import type { Module } from "./module.ts";

const BASE = 0xfffee0;

// Eight bytes for each of the halves 0A, 0B, 1A and 1B
const MAR = 0;
const IOAR = 4;
const ETCR = 6;
// Then a byte each, and one word for all
const DMACR = 0x22;
const DMABCR = 0x26;

// DMABCR has these for the first half or channel, and the others' above them.
const DTIE = 0x0001;
const DTE = 0x0010;
const DTA = 0x0100;
const FAE = 0x4000;

// DMACR
const WORDS = 0x80;
const DOWNWARDS = 0x40;
/** Full address: the address moves. */
const STEPS = 0x20;
const BLOCK_IS_SOURCE = 0x10;
const BLOCKS = 0x08;
/** Short address: repeat, or with DTIE keep the address. */
const REPEATS = 0x20;
const FROM_REGISTER = 0x10;
const TRIGGER = 0x0f;
/** Normal full-address transfers only: triggers 6 and 7 start at once. */
const AUTOMATIC = 6;

const FIRST_VECTOR = 72;

/** An interrupt that can start a transfer. */
export interface Trigger {
  vector: number;
  acknowledge(): void;
}

const FIELDS = ["registers", "answered"] as const;

export class DmaController implements Module {
  readonly registers = new Uint8Array(DMABCR + 2);
  /** A bit for each half that has answered a request which is still up. */
  answered = 0;
  private readonly view = new DataView(this.registers.buffer);
  private readonly cpu: Cpu;
  private readonly triggers: ReadonlyMap<number, Trigger>;

  /** `triggers` are by their number in DMACR. */
  constructor(cpu: Cpu, triggers: ReadonlyMap<number, Trigger>) {
    this.cpu = cpu;
    this.triggers = triggers;
  }

  answers(address: number): boolean {
    return address >= BASE && address < BASE + this.registers.length;
  }

  read(address: number): number {
    return this.registers[address - BASE];
  }

  write(address: number, value: number): void {
    this.registers[address - BASE] = value;
  }

  request(vectors: number[]): void {
    for (let half = 0; half < 4; half++) {
      if (this.has(DTIE, half) && !this.has(DTE, half)) vectors.push(FIRST_VECTOR + half);
    }
  }

  /** Makes the most urgent transfer that is due, given the interrupts being asked for. Says whether there was one. */
  serve(requests: readonly number[]): boolean {
    for (let half = 0; half < 4; half++) {
      if (this.isDue(half, requests)) {
        const trigger = this.triggerOf(half);
        if (!this.isFull(half)) this.transferShort(half);
        else if (this.control(half - 1) & BLOCKS) this.transferBlock(half - 1, half);
        else this.transferNormal(half - 1, half);
        // Without DTA the request stays up, for the processor to see as well.
        if (this.has(DTA, half)) trigger?.acknowledge();
        else if (trigger) this.answered |= 1 << half;
        this.cpu.clock++;
        return true;
      }
    }
    return false;
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }

  /** A full-address unit is started by its half B, and needs both halves enabled. */
  private isDue(half: number, requests: readonly number[]): boolean {
    const isEnabled = this.has(DTE, half) && (!this.isFull(half) || (half % 2 === 1 && this.has(DTE, half - 1)));
    if (isEnabled && this.isNormal(half)) return (this.control(half) & TRIGGER & ~1) === AUTOMATIC;
    const trigger = isEnabled ? this.triggerOf(half) : undefined;
    if (trigger && requests.includes(trigger.vector)) return !(this.answered & (1 << half));
    this.answered &= ~(1 << half);
    return false;
  }

  private triggerOf(half: number): Trigger | undefined {
    return this.isNormal(half) ? undefined : this.triggers.get(this.control(half) & TRIGGER);
  }

  private transferNormal(source: number, destination: number): void {
    this.copyRun(source, destination, this.view.getUint16(source * 8 + ETCR) || 0x10000);
    this.view.setUint16(source * 8 + ETCR, 0);
    this.disable(source);
  }

  private transferBlock(source: number, destination: number): void {
    const blockSide = this.control(source) & BLOCK_IS_SOURCE ? source : destination;
    const start = this.address(blockSide);
    this.copyRun(source, destination, this.registers[source * 8 + ETCR] || 0x100);
    this.setAddress(blockSide, start);
    if (this.countDown(destination)) this.disable(source);
  }

  private copyRun(source: number, destination: number, count: number): void {
    const size = this.control(source) & WORDS ? 2 : 1;
    for (let i = 0; i < count; i++) {
      this.copy(this.address(source), this.address(destination), size);
      if (this.control(source) & STEPS) this.moveAddress(source, size);
      if (this.control(destination) & STEPS) this.moveAddress(destination, size);
    }
  }

  private transferShort(half: number): void {
    const control = this.control(half);
    const size = control & WORDS ? 2 : 1;
    const [memory, register] = [this.address(half), 0xff0000 | this.view.getUint16(half * 8 + IOAR)];
    if (control & FROM_REGISTER) this.copy(register, memory, size);
    else this.copy(memory, register, size);

    const isIdle = control & REPEATS && this.has(DTIE, half);
    if (!isIdle) this.moveAddress(half, size);
    if (isIdle || !(control & REPEATS)) {
      if (this.countDown(half)) this.disable(half);
    } else if (this.countDownAndReload(half)) {
      this.moveAddress(half, -size * (this.registers[half * 8 + ETCR] || 0x100));
    }
  }

  private copy(from: number, to: number, size: number): void {
    const { bus } = this.cpu;
    if (size === 1) bus.write8(to, bus.read8(from));
    else bus.write16(to & ~1, bus.read16(from & ~1));
  }

  /** Counts one off ETCR, and says whether it has run out. */
  private countDown(half: number): boolean {
    const left = (this.view.getUint16(half * 8 + ETCR) - 1) & 0xffff;
    this.view.setUint16(half * 8 + ETCR, left);
    return left === 0;
  }

  /** The same for ETCR's low byte, which starts again from the high one. */
  private countDownAndReload(half: number): boolean {
    const { registers } = this;
    const high = half * 8 + ETCR;
    registers[high + 1]--;
    if (registers[high + 1] !== 0) return false;
    registers[high + 1] = registers[high];
    return true;
  }

  private address(half: number): number {
    return this.view.getUint32(half * 8 + MAR) & ADDRESS_MASK;
  }

  private setAddress(half: number, address: number): void {
    this.view.setUint32(half * 8 + MAR, address & ADDRESS_MASK);
  }

  private moveAddress(half: number, distance: number): void {
    this.setAddress(half, this.address(half) + (this.control(half) & DOWNWARDS ? -distance : distance));
  }

  private control(half: number): number {
    return this.registers[DMACR + half];
  }

  private has(bit: number, index: number): boolean {
    return (this.view.getUint16(DMABCR) & (bit << index)) !== 0;
  }

  private isFull(half: number): boolean {
    return this.has(FAE, half >> 1);
  }

  private isNormal(half: number): boolean {
    return this.isFull(half) && !(this.control(half & 2) & BLOCKS);
  }

  private disable(half: number): void {
    this.registers[DMABCR + 1] &= ~(DTE << half);
  }
}
