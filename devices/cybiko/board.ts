/**
 * The Xtreme's memory map.
 *
 *     000000  boot ROM, 32 KiB, repeated     600000  flash, 512 KiB, repeated
 *     100000  the LCD's two ports            E00000  keyboard
 *     400000  RAM, 2 MiB                     FFDC00  on-chip RAM, 8 KiB, then the registers
 *
 * Access times are fixed, whatever the bus controller is told. Flash cannot be programmed.
 */
import { hex24 } from "../hex.ts";
import { loadFields, type State, saveFields } from "../state.ts";
import { ADDRESS_MASK, Cpu, type Devices } from "./h8s/cpu.ts";
import { Fault } from "./h8s/fault.ts";
import { halfOf } from "./h8s/module.ts";
import { Peripherals, REGISTERS_START } from "./h8s/peripherals.ts";
import { Hd66421 } from "./hd66421.ts";
import { Keyboard } from "./keyboard.ts";
import { loadParts, type Stateful, saveParts } from "./parts.ts";

const ROM_SIZE = 0x8000;
const FLASH_SIZE = 0x80000;
const RAM_START = 0x400000;
const RAM_END = 0x600000;
const FAST_RAM_START = 0xffdc00;
export const FAST_RAM_END = 0xfffc00;
const ROM_END = 0x040000;
const FLASH_END = 0x800000;
const VECTORS_SIZE = 92 * 4;

// The devices that answer in a megabyte of their own
const LCD_AREA = 0x1;
const KEYBOARD_AREA = 0xe;

/** Where a boot image returns to. Nothing is mapped there, so a branch to itself is made up. */
export const RETURN_ADDRESS = 0x0ffffe;
const BRANCH_TO_ITSELF = 0x40fe;

// States for one access. The RAM takes 2 within a row and 4 to change rows.
const ON_CHIP_STATES = 1;
const REGISTER_STATES = 2;
const EXTERNAL_STATES = 3;

/** The user's own dumps. */
export interface Firmware {
  rom?: Uint8Array;
  flash?: Uint8Array;
}

const FIELDS = ["ram", "fastRam", "vectors"] as const;

export class Board implements Devices {
  readonly cpu: Cpu = new Cpu(this);
  readonly ram: Uint8Array;
  readonly fastRam: Uint8Array;
  /** With no boot ROM to pass interrupts on, the program may write the vectors itself. */
  readonly vectors = new Uint8Array(VECTORS_SIZE);
  readonly lcd = new Hd66421();
  readonly keyboard = new Keyboard();
  readonly peripherals = new Peripherals(this.cpu);
  private readonly firmware: Firmware;

  constructor(firmware: Firmware) {
    this.firmware = firmware;
    this.cpu.mapDevices(0, FAST_RAM_END, EXTERNAL_STATES);
    this.cpu.mapDevices(FAST_RAM_END, ADDRESS_MASK + 1, REGISTER_STATES);
    this.ram = this.cpu.mapRam(RAM_START, RAM_END, EXTERNAL_STATES);
    this.fastRam = this.cpu.mapRam(FAST_RAM_START, FAST_RAM_END, ON_CHIP_STATES);
  }

  fetch(address: number): number {
    if (address === RETURN_ADDRESS) return BRANCH_TO_ITSELF;
    if (this.firmwareByte(address) !== undefined) return this.read16(address);
    const place = `the program went to ${hex24(address)}`;
    const remedy = "retroshot has no firmware, but takes your own with --roms DIR";
    if (address < ROM_END) throw new Fault(`${place}, in the boot ROM`, remedy);
    if (address >= RAM_END && address < FLASH_END) throw new Fault(`${place}, in the flash memory`, remedy);
    throw new Fault(`${place}, where there is no memory`, "check its stack, and that it is linked at $480000");
  }

  read8(address: number): number {
    return address >> 20 === LCD_AREA && address & 1 ? this.lcd.readData() : this.peek(address);
  }

  read16(address: number): number {
    if (address >> 20 === KEYBOARD_AREA) return this.keyboard.read(address);
    this.widen(address);
    return (this.read8(address) << 8) | this.read8(address + 1);
  }

  write8(address: number, value: number): void {
    if (address >> 20 === LCD_AREA) {
      if (address & 1) this.lcd.writeData(value);
      else this.lcd.writeIndex(value);
    } else if (address >= REGISTERS_START) {
      this.peripherals.write(address, value);
    } else if (address < VECTORS_SIZE) {
      this.vectors[address] = value;
    }
  }

  write16(address: number, value: number): void {
    this.widen(address);
    this.write8(address, value >> 8);
    this.write8(address + 1, value & 0xff);
  }

  peek(address: number): number {
    if (this.cpu.isRam(address)) return this.cpu.memory[address];
    if (address >= REGISTERS_START) return this.peripherals.read(address);
    if (address >> 20 === KEYBOARD_AREA) return halfOf(this.keyboard.read(address), address);
    if (address >> 20 === LCD_AREA) return address & 1 ? this.lcd.latch : this.lcd.index;
    return this.firmwareByte(address) ?? (address < VECTORS_SIZE ? this.vectors[address] : 0xff);
  }

  poke(address: number, value: number): void {
    if (this.cpu.isRam(address)) this.cpu.memory[address] = value;
    else this.write8(address, value);
  }

  saveState(): State {
    return { ...saveFields(this, FIELDS), ...saveParts(this.parts()) };
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.parts(), state);
  }

  private parts(): Record<string, Stateful> {
    return { cpu: this.cpu, lcd: this.lcd, keyboard: this.keyboard, peripherals: this.peripherals };
  }

  /** The LCD's bus is a byte wide, so there a word takes a second access. */
  private widen(address: number): void {
    if (address >> 20 === LCD_AREA) this.cpu.clock += EXTERNAL_STATES;
  }

  private firmwareByte(address: number): number | undefined {
    if (address < ROM_END) return this.firmware.rom?.[address % ROM_SIZE];
    return address >= RAM_END && address < FLASH_END ? this.firmware.flash?.[address % FLASH_SIZE] : undefined;
  }
}
