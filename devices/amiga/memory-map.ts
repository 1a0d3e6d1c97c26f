/** What the processor finds at each address, and how long it waits for it. */
import { loadFields, type State, saveFields } from "../state.ts";
import type { Board } from "./board.ts";
import type { Cia } from "./cia.ts";
import { ADDRESS_MASK, type Bus, type M68000 } from "./m68000/cpu.ts";
import { createM68000 } from "./m68000/decode.ts";
import type { Ram } from "./ram.ts";

export const SLOW_RAM = 0xc00000;
export const ROM = 0xf80000;
const CHIP_END = 0x200000;
const CIAS = 0xa00000;
const EXTENDED_ROM = 0xe00000;
const EXTENDED_ROM_END = 0xe80000;
const REGISTER_MASK = 0x1fe;

/** The CIAs run on the E clock, a tenth of the processor's. */
const E_CLOCK = 10;

export interface Firmware {
  readonly rom: Ram;
  readonly extendedRom?: Ram;
  /** The processor has met an illegal instruction. Answers whether it was the firmware's way of calling the host. */
  intercept(address: number): boolean;
}

const SAVED = ["slowRam", "ciaClock", "ciaDue"] as const;

export class MemoryMap implements Bus {
  readonly cpu: M68000 = createM68000(this);
  readonly slowRam: Uint8Array;
  /** The processor's clock when the CIAs were last brought up to date, and when one next has something to say. */
  ciaClock = 0;
  ciaDue = 0;
  private readonly board: Board;
  private readonly chipRam: Ram;
  private readonly firmware: Firmware;

  constructor(board: Board, slowRam: number, firmware: Firmware) {
    this.board = board;
    this.chipRam = board.chipRam;
    this.slowRam = new Uint8Array(slowRam);
    this.firmware = firmware;
  }

  read8(address: number): number {
    if (this.isCia(address)) return this.readCia(address);
    const word = this.read16(address & ~1);
    return address & 1 ? word & 0xff : word >> 8;
  }

  read16(address: number): number {
    if (address < CHIP_END) {
      this.waitForChipBus();
      return this.chipRam.read16(address);
    }
    return this.readBeyondChipRam(address);
  }

  write8(address: number, value: number): void {
    this.waitFor(address);
    this.poke(address, value);
  }

  write16(address: number, value: number): void {
    this.waitFor(address);
    if (address < CHIP_END) this.chipRam.write16(address, value);
    else if (this.isRegister(address)) this.board.write(address & REGISTER_MASK, value);
    else if (this.isCia(address)) this.poke(address, address & 0x1000 ? value >> 8 : value & 0xff);
    else {
      this.poke(address, value >> 8);
      this.poke(address + 1, value & 0xff);
    }
  }

  intercept(address: number): boolean {
    return this.firmware.intercept(address);
  }

  /** Reads without time passing, and without side effects. */
  peek(address: number): number {
    const at = address & ADDRESS_MASK;
    if (this.isCia(at)) return this.ciaAt(at)?.peek((at >> 8) & 15) ?? 0xff;
    return (this.peek16(at & ~1) >> (at & 1 ? 0 : 8)) & 0xff;
  }

  /** Writes without time passing. A byte reaches both halves of a custom register. */
  poke(address: number, value: number): void {
    const at = address & ADDRESS_MASK;
    if (at < CHIP_END) this.chipRam.bytes[at & this.chipRam.mask] = value;
    else if (this.isSlowRam(at)) this.slowRam[at - SLOW_RAM] = value;
    else if (this.isRegister(at)) this.board.write(at & REGISTER_MASK, (value & 0xff) * 0x101);
    else if (this.isCia(at)) {
      this.ciaAt(at)?.write((at >> 8) & 15, value & 0xff);
      this.ciaDue = this.ciaClock;
    }
  }

  runCias(): void {
    const { ciaA, ciaB } = this.board;
    const ticks = Math.floor((this.cpu.clock - this.ciaClock) / E_CLOCK);
    ciaA.run(ticks);
    ciaB.run(ticks);
    this.ciaClock += ticks * E_CLOCK;
    this.ciaDue = this.ciaClock + Math.min(ciaA.ticksToUnderflow, ciaB.ticksToUnderflow) * E_CLOCK;
  }

  /** Restarts all clocks from the beam's, so that they stay small integers. */
  rebaseClocks(): void {
    const cycles = 2 * this.board.agnus.lineClock;
    this.board.agnus.lineClock = 0;
    this.cpu.clock -= cycles;
    this.ciaClock -= cycles;
    this.runCias();
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private isCia(address: number): boolean {
    return address >= CIAS && address < SLOW_RAM;
  }

  private isSlowRam(address: number): boolean {
    return address >= SLOW_RAM && address < SLOW_RAM + this.slowRam.length;
  }

  /** The registers repeat wherever slow RAM could be and is not, which is how programs measure it. */
  private isRegister(address: number): boolean {
    return (
      address >= SLOW_RAM + this.slowRam.length && address < EXTENDED_ROM && (address < 0xd80000 || address >= 0xde0000)
    );
  }

  private ciaAt(address: number): Cia | undefined {
    if (!(address & 0x1000)) return this.board.ciaA;
    return address & 0x2000 ? undefined : this.board.ciaB;
  }

  private peek16(address: number): number {
    if (address < CHIP_END) return this.chipRam.read16(address);
    if (this.isSlowRam(address)) return (this.slowRam[address - SLOW_RAM] << 8) | this.slowRam[address - SLOW_RAM + 1];
    if (address >= ROM) return this.firmware.rom.read16(address);
    if (address >= EXTENDED_ROM && address < EXTENDED_ROM_END) return this.firmware.extendedRom?.read16(address) ?? 0;
    return this.isRegister(address) ? this.board.peek(address & REGISTER_MASK) : 0;
  }

  private readBeyondChipRam(address: number): number {
    if (address >= ROM) return this.firmware.rom.read16(address);
    if (this.isCia(address)) return this.readCia(address) * 0x101;
    if (address >= SLOW_RAM && address < EXTENDED_ROM) this.waitForChipBus();
    return this.isRegister(address) ? this.board.read(address & REGISTER_MASK) : this.peek16(address);
  }

  private readCia(address: number): number {
    this.waitForEClock();
    return this.ciaAt(address)?.read((address >> 8) & 15) ?? 0xff;
  }

  private waitFor(address: number): void {
    if (address < CHIP_END || (address >= SLOW_RAM && address < EXTENDED_ROM)) this.waitForChipBus();
    else if (this.isCia(address)) this.waitForEClock();
  }

  /** A bus cycle is two colour clocks, and needs the chip bus in the second. */
  private waitForChipBus(): void {
    const { cpu } = this;
    const waited = this.board.agnus.grantBus((cpu.clock >> 1) - 1);
    cpu.clock += 2 * waited;
  }

  private waitForEClock(): void {
    const { cpu } = this;
    cpu.clock = this.ciaClock + Math.ceil((cpu.clock + 6 - this.ciaClock) / E_CLOCK) * E_CLOCK;
    this.board.agnus.runUntil(cpu.clock >> 1);
    this.runCias();
  }
}
