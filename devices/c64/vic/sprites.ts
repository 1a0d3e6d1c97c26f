// The sprite sequencer: it draws eight shift registers over the graphics, with priority and collisions.
// Changes of position, width, mode and priority take effect within a cycle, where the NMOS chips show them.

import type { Canvas } from "./canvas.ts";
import {
  SPRITE_BEHIND,
  SPRITE_COLOR,
  SPRITE_EXPAND_X,
  SPRITE_MULTICOLOR,
  SPRITE_SHARED_COLOR,
  SPRITE_X,
  SPRITE_X_HIGH,
} from "./registers.ts";
import { SpriteShifter } from "./sprite-shifter.ts";

export const SPRITE_COUNT = 8;
/** A column is the eight pixels of one cycle: an X position without its low three bits. */
const COLUMN_COUNT = 64;

export class SpriteSequencer {
  static readonly STATE = [
    ...["positions", "startsInColumn", "armed", "nextArmed", "running", "behind", "changed"],
    ...["halting", "loading", "loadingBits"],
  ] as const;

  readonly shifters = Array.from({ length: SPRITE_COUNT }, () => new SpriteShifter());
  positions = new Uint16Array(SPRITE_COUNT);
  // All that follow have a bit for each sprite.
  startsInColumn = new Uint8Array(COLUMN_COUNT);
  /** Sprites that start when the beam reaches their position. */
  armed = 0;
  /** What `armed` becomes in the middle of the next cycle. */
  nextArmed = 0;
  running = 0;
  behind = 0;
  /** Sprites whose registers were written in the last cycle. */
  changed = 0;
  /** The sprite whose fetch began in the last cycle. */
  halting = 0;
  /** The sprite whose fetch ended in the last cycle, with `loadingBits`. */
  loading = 0;
  loadingBits = 0;
  // The collisions of the last cycle drawn.
  spriteHits = 0;
  graphicsHits = 0;

  private readonly registers: Uint8Array;
  private readonly canvas: Canvas;

  constructor(registers: Uint8Array, canvas: Canvas) {
    this.registers = registers;
    this.canvas = canvas;
  }

  /** A sprite's fetch has begun. */
  halt(sprite: number): void {
    this.halting = (this.running | this.armed | this.nextArmed) & (1 << sprite);
  }

  /** A sprite's fetch has ended. It is loaded even when it is off, and may show those bits if it comes on. */
  load(sprite: number, bits: number): void {
    const shifter = this.shifters[sprite];
    if (shifter.halted) {
      this.loading = 1 << sprite;
      this.loadingBits = bits;
    } else {
      shifter.bits = bits;
    }
  }

  isIdle(): boolean {
    return (this.running | this.armed | this.nextArmed | this.changed | this.halting | this.loading) === 0;
  }

  /** Whether a cycle in this column has anything to draw or to take in. */
  busyIn(column: number): boolean {
    const { armed } = this;
    const events = this.changed | this.halting | this.loading | (armed ^ this.nextArmed);
    return (this.running | events | (armed & this.startsInColumn[column])) !== 0;
  }

  /** Draws one cycle's eight pixels over graphics with the given foreground pixels. */
  draw(at: number, column: number, foreground: number): void {
    const starting = (this.armed | this.nextArmed) & this.startsInColumn[column];
    const events = this.changed | this.halting | this.loading | (this.armed ^ this.nextArmed);
    const busy = this.running | starting | events;
    this.spriteHits = this.graphicsHits = 0;
    let covered = 0;
    let overlaps = 0;
    for (let rest = busy; rest; rest &= rest - 1) {
      const bit = rest & -rest;
      const sprite = 31 - Math.clz32(bit);
      const shifter = this.shifters[sprite];
      const start = starting & bit ? this.positions[sprite] & 7 : -1;
      shifter.high = shifter.low = 0;
      if (events & bit) this.shiftThroughEvents(shifter, bit, start);
      else shifter.shift(0, 8, start);
      this.running = shifter.running ? this.running | bit : this.running & ~bit;

      const opaque = shifter.high | shifter.low;
      if (opaque === 0) continue;
      if (opaque & foreground) this.graphicsHits |= bit;
      // A sprite behind the graphics still hides those of higher numbers.
      this.paint(at, sprite, ~covered & ~(foreground & this.pixelsBehind(bit)));
      overlaps |= covered & opaque;
      covered |= opaque;
    }
    if (overlaps) this.noteOverlaps(busy, overlaps);
    if (this.changed) this.latchPositions();
    this.behind = this.registers[SPRITE_BEHIND];
    this.armed = this.nextArmed;
    this.changed = this.halting = this.loading = 0;
  }

  /** Takes in the registers at once, as if they had been written long ago. */
  settle(): void {
    const { registers } = this;
    this.shifters.forEach((shifter, sprite) => {
      shifter.wide = ((registers[SPRITE_EXPAND_X] >> sprite) & 1) === 1;
      shifter.multicolor = ((registers[SPRITE_MULTICOLOR] >> sprite) & 1) === 1;
    });
    this.latchPositions();
    this.behind = registers[SPRITE_BEHIND];
    this.changed = 0;
  }

  private shiftThroughEvents(shifter: SpriteShifter, bit: number, start: number): void {
    const loading = (this.loading & bit) !== 0;
    const earlyStart = this.armed & bit ? start : -1;
    const lateStart = this.nextArmed & bit ? start : -1;
    shifter.shift(0, 2, earlyStart);
    if (loading) shifter.running = false;
    shifter.shift(2, 3, earlyStart);
    if (this.halting & bit) shifter.halted = true;
    shifter.shift(3, 4, earlyStart);
    if (loading) shifter.bits = this.loadingBits;
    shifter.shift(4, 6, lateStart);
    shifter.wide = (this.registers[SPRITE_EXPAND_X] & bit) !== 0;
    shifter.shift(6, 7, lateStart);
    shifter.setMulticolor((this.registers[SPRITE_MULTICOLOR] & bit) !== 0);
    if (loading) shifter.halted = false;
    shifter.shift(7, 8, lateStart);
  }

  /** A new priority holds from pixel 6. */
  private pixelsBehind(bit: number): number {
    return (this.behind & bit ? 0b1111_1100 : 0) | (this.registers[SPRITE_BEHIND] & bit ? 0b0000_0011 : 0);
  }

  private paint(at: number, sprite: number, visible: number): void {
    const { canvas, registers } = this;
    const { high, low } = this.shifters[sprite];
    canvas.paint(at, visible & high & ~low, registers[SPRITE_COLOR + sprite]);
    if (low === 0) return;
    canvas.paint(at, visible & low & ~high, registers[SPRITE_SHARED_COLOR]);
    canvas.paint(at, visible & low & high, registers[SPRITE_SHARED_COLOR + 1]);
  }

  private noteOverlaps(drawn: number, overlaps: number): void {
    for (let sprite = 0; sprite < SPRITE_COUNT; sprite++) {
      const { high, low } = this.shifters[sprite];
      if ((high | low) & overlaps) this.spriteHits |= drawn & (1 << sprite);
    }
  }

  private latchPositions(): void {
    const { registers, positions, startsInColumn } = this;
    for (let sprite = 0; sprite < SPRITE_COUNT; sprite++) {
      startsInColumn[positions[sprite] >> 3] &= ~(1 << sprite);
      positions[sprite] = registers[SPRITE_X + sprite * 2] | (((registers[SPRITE_X_HIGH] >> sprite) & 1) << 8);
      startsInColumn[positions[sprite] >> 3] |= 1 << sprite;
    }
  }
}
