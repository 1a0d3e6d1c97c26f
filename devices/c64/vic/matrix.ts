// The video matrix logic: bad lines, the display and idle states, and the counters that address text and bitmaps.

import { graphicsAddress, idleGraphicsAddress, matrixAddress } from "./addresses.ts";
import { cellOf } from "./graphics.ts";
import { BMM, CONTROL_1, DEN, MEMORY_POINTERS, SCROLL } from "./registers.ts";
import type { VideoMemory } from "./video-memory.ts";

export const FIRST_BAD_LINE = 0x30;
export const LAST_BAD_LINE = 0xf7;

export class VideoMatrix {
  static readonly STATE = ["cells", "vc", "vcBase", "rc", "vmli", "idle", "badLine", "enabled"] as const;

  /** The 40 cells of the last bad line. */
  cells = new Uint16Array(41);
  /** The current cell, and the first of its row. */
  vc = 0;
  vcBase = 0;
  /** The line within the row. */
  rc = 0;
  /** The place in `cells`. */
  vmli = 0;
  idle = true;
  badLine = false;
  /** DEN was set at some time in line $30, so this frame has bad lines. */
  enabled = false;

  private readonly registers: Uint8Array;
  private readonly memory: VideoMemory;

  constructor(registers: Uint8Array, memory: VideoMemory) {
    this.registers = registers;
    this.memory = memory;
  }

  checkEnable(line: number): void {
    if (line === FIRST_BAD_LINE && this.registers[CONTROL_1] & DEN) this.enabled = true;
    if (line > LAST_BAD_LINE) this.enabled = false;
  }

  /** Call whenever the line or $D011 has changed. */
  checkBadLine(line: number): void {
    this.checkEnable(line);
    this.badLine = this.enabled && (line & 7) === (this.registers[CONTROL_1] & SCROLL);
    if (this.badLine) this.idle = false;
  }

  startFrame(): void {
    this.vc = this.vcBase = 0;
  }

  loadCounter(): void {
    this.vc = this.vcBase;
    this.vmli = 0;
    if (this.badLine) this.rc = 0;
  }

  nextRowLine(): void {
    if (this.rc === 7) {
      this.vcBase = this.vc;
      this.idle = !this.badLine;
    }
    if (!this.idle) this.rc = (this.rc + 1) & 7;
  }

  fetchCell(): void {
    const { memory, vc } = this;
    this.cells[this.vmli] = cellOf(
      memory.read(matrixAddress(this.registers[MEMORY_POINTERS], vc)),
      memory.colorRam[vc],
    );
  }

  /** The FLI bug: the processor still has the bus, and the colour lines carry what it is reading. */
  fetchCellWithoutBus(processorData: number): void {
    this.cells[this.vmli] = cellOf(0xff, processorData);
  }

  /** `before` is $D011 as it was a cycle ago. */
  fetchGraphics(before: number): number {
    const control = this.registers[CONTROL_1];
    if (this.idle) return this.memory.read(idleGraphicsAddress(control));
    const address = (control ^ before) & BMM ? this.addressBetweenModes(before, control) : this.address(control);
    this.vmli++;
    this.vc = (this.vc + 1) & 0x3ff;
    return this.memory.read(address);
  }

  /** BMM is slow to fall. And on the way from RAM to the character ROM, the low byte is latched in the old mode. */
  private addressBetweenModes(before: number, now: number): number {
    const from = this.address(before);
    const to = this.address(now);
    return !this.memory.isRom(from) && this.memory.isRom(to) ? (to & 0x3f00) | (from & 0xff) : this.address(now | BMM);
  }

  private address(control: number): number {
    return graphicsAddress(control, this.registers[MEMORY_POINTERS], this.vc, this.cells[this.vmli] & 0xff, this.rc);
  }
}
