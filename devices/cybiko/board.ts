/**
 * The Xtreme's memory map.
 *
 *     000000  boot ROM, 32 KiB, repeated     600000  flash, 512 KiB, repeated
 *     100000  the LCD's two ports            E00000  keyboard
 *     400000  RAM, 2 MiB                     FFDC00  on-chip RAM, 8 KiB, then the registers
 *
 * Access times are fixed, whatever the bus controller is told. Flash cannot be programmed.
 */
import { loadFields, type State, saveFields } from "../state.ts";
import { type Bus, Fault, hexText } from "./h8s/bus.ts";
import { halfOf } from "./h8s/module.ts";
import { Peripherals, REGISTERS_START } from "./h8s/peripherals.ts";
import { Hd66421 } from "./hd66421.ts";
import { Keyboard } from "./keyboard.ts";
import { loadParts, type Stateful, saveParts } from "./parts.ts";

export const ROM_SIZE = 0x8000;
export const FLASH_SIZE = 0x80000;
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

const FIELDS = ["clock", "frameStart", "ram", "fastRam", "vectors"] as const;

export class Board implements Bus {
  clock = 0;
  deadline = 0;
  /** States from power-on to where `clock` counts from. */
  frameStart = 0;
  /** Both RAMs at their own addresses. The rest is never touched, so it takes no memory. */
  private readonly memory = new DataView(new ArrayBuffer(FAST_RAM_END));
  /** For each KiB, the states that an access takes, or 0 where it is not RAM. */
  private readonly ramStates = new Uint8Array(1 << 14)
    .fill(EXTERNAL_STATES, RAM_START >> 10, RAM_END >> 10)
    .fill(ON_CHIP_STATES, FAST_RAM_START >> 10, FAST_RAM_END >> 10);
  readonly ram = new Uint8Array(this.memory.buffer, RAM_START, RAM_END - RAM_START);
  readonly fastRam = new Uint8Array(this.memory.buffer, FAST_RAM_START);
  /** With no boot ROM to pass interrupts on, the program may write the vectors itself. */
  readonly vectors = new Uint8Array(VECTORS_SIZE);
  readonly lcd = new Hd66421();
  readonly keyboard = new Keyboard();
  readonly peripherals = new Peripherals(this);
  private readonly firmware: Firmware;

  constructor(firmware: Firmware) {
    this.firmware = firmware;
  }

  fetch(address: number): number {
    const states = this.ramStates[address >> 10];
    if (states === 0) return this.fetchFirmware(address);
    this.clock += states;
    return this.memory.getUint16(address);
  }

  wasteFetch(address: number): void {
    this.clock += this.ramStates[address >> 10] || EXTERNAL_STATES;
  }

  read8(address: number): number {
    const states = this.ramStates[address >> 10];
    if (states === 0) return this.readDevice8(address);
    this.clock += states;
    return this.memory.getUint8(address);
  }

  read16(address: number): number {
    const states = this.ramStates[address >> 10];
    if (states === 0) return this.readDevice16(address);
    this.clock += states;
    return this.memory.getUint16(address);
  }

  write8(address: number, value: number): void {
    const states = this.ramStates[address >> 10];
    this.clock += states;
    if (states === 0) this.writeDevice8(address, value);
    else this.memory.setUint8(address, value);
  }

  write16(address: number, value: number): void {
    const states = this.ramStates[address >> 10];
    this.clock += states;
    if (states === 0) this.writeDevice16(address, value);
    else this.memory.setUint16(address, value);
  }

  peek(address: number): number {
    if (this.ramStates[address >> 10]) return this.memory.getUint8(address);
    if (address >= REGISTERS_START) {
      this.catchUp();
      return this.peripherals.read(address);
    }
    if (address >> 20 === KEYBOARD_AREA) return halfOf(this.keyboard.read(address), address);
    if (address >> 20 === LCD_AREA) return address & 1 ? this.lcd.latch : this.lcd.index;
    return this.firmwareByte(address) ?? (address < VECTORS_SIZE ? this.vectors[address] : 0xff);
  }

  poke(address: number, value: number): void {
    if (this.ramStates[address >> 10]) this.memory.setUint8(address, value);
    else if (address >> 20 === LCD_AREA && address & 1) this.lcd.writeData(value);
    else if (address >> 20 === LCD_AREA) this.lcd.writeIndex(value);
    else if (address < VECTORS_SIZE) this.vectors[address] = value;
    else if (address >= REGISTERS_START) {
      this.catchUp();
      this.peripherals.write(address, value);
      this.deadline = 0;
    }
  }

  /** Brings the timers and serial ports up to the clock. */
  catchUp(): void {
    this.peripherals.advanceTo(this.frameStart + this.clock);
  }

  saveState(): State {
    this.catchUp();
    return { ...saveFields(this, FIELDS), ...saveParts(this.parts()) };
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.parts(), state);
  }

  private parts(): Record<string, Stateful> {
    return { lcd: this.lcd, keyboard: this.keyboard, peripherals: this.peripherals };
  }

  private readDevice8(address: number): number {
    this.clock += deviceStates(address);
    return address >> 20 === LCD_AREA && address & 1 ? this.lcd.readData() : this.peek(address);
  }

  private writeDevice8(address: number, value: number): void {
    this.clock += deviceStates(address);
    this.poke(address, value);
  }

  // The LCD's bus is a byte wide, so there a word is two accesses.
  private readDevice16(address: number): number {
    const high = this.readDevice8(address);
    return (high << 8) | (address >> 20 === LCD_AREA ? this.readDevice8(address + 1) : this.peek(address + 1));
  }

  private writeDevice16(address: number, value: number): void {
    this.writeDevice8(address, value >> 8);
    if (address >> 20 === LCD_AREA) this.writeDevice8(address + 1, value & 0xff);
    else this.poke(address + 1, value & 0xff);
  }

  private firmwareByte(address: number): number | undefined {
    if (address < ROM_END) return this.firmware.rom?.[address % ROM_SIZE];
    return address >= RAM_END && address < FLASH_END ? this.firmware.flash?.[address % FLASH_SIZE] : undefined;
  }

  private fetchFirmware(address: number): number {
    if (this.firmwareByte(address) !== undefined) return this.readDevice16(address);
    if (address === RETURN_ADDRESS) {
      this.clock += EXTERNAL_STATES;
      return BRANCH_TO_ITSELF;
    }
    const place = `the program went to ${hexText(address)}`;
    const remedy = "retroshot has no firmware, but takes your own with --roms DIR";
    if (address < ROM_END) throw new Fault(`${place}, in the boot ROM`, remedy);
    if (address >= RAM_END && address < FLASH_END) throw new Fault(`${place}, in the flash memory`, remedy);
    throw new Fault(`${place}, where there is no memory`, "check its stack, and that it is linked at $480000");
  }
}

function deviceStates(address: number): number {
  return address >= REGISTERS_START ? REGISTER_STATES : EXTERNAL_STATES;
}
