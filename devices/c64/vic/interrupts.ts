import { type InterruptLines, Source } from "../interrupts.ts";
import {
  CONTROL_1,
  GRAPHICS_COLLISIONS,
  INTERRUPT_ENABLE,
  INTERRUPT_FLAGS,
  LIGHT_PEN_X,
  LIGHT_PEN_Y,
  RASTER,
  RASTER_BIT_8,
  SPRITE_COLLISIONS,
} from "./registers.ts";

const RASTER_FLAG = 0b0001;
const GRAPHICS_COLLISION_FLAG = 0b0010;
const SPRITE_COLLISION_FLAG = 0b0100;
const LIGHT_PEN_FLAG = 0b1000;

/** The VIC-II's four causes of interrupts, and the registers in which they are latched. */
export class VicInterrupts {
  static readonly STATE = ["rasterMatches", "collisionsRead", "penDown", "penDue", "penLatched"] as const;

  rasterMatches = false;
  /** The collision register read in the last cycle, or 0. It is cleared after this cycle's pixels. */
  collisionsRead = 0;
  penDown = false;
  /** The pen went down in the last cycle. */
  penDue = false;
  /** It is latched only once a frame. */
  penLatched = false;

  private readonly registers: Uint8Array;
  private readonly lines: InterruptLines;

  constructor(registers: Uint8Array, lines: InterruptLines) {
    this.registers = registers;
    this.lines = lines;
  }

  get watchesCollisions(): boolean {
    return (this.registers[INTERRUPT_ENABLE] & (SPRITE_COLLISION_FLAG | GRAPHICS_COLLISION_FLAG)) !== 0;
  }

  /** Sets the flags, and brings the IRQ line up to date with them and with $D01A. */
  setFlags(flags: number): void {
    this.registers[INTERRUPT_FLAGS] = flags;
    this.lines.drive(Source.vic, (flags & this.registers[INTERRUPT_ENABLE]) !== 0);
  }

  /** It is the coming to match that interrupts, whichever side changed. */
  compareRaster(line: number): void {
    const { registers } = this;
    const matches = line === (registers[RASTER] | ((registers[CONTROL_1] & RASTER_BIT_8) << 1));
    if (matches && !this.rasterMatches) this.raise(RASTER_FLAG);
    this.rasterMatches = matches;
  }

  noteCollisions(spriteHits: number, graphicsHits: number): void {
    if (spriteHits) this.noteCollision(SPRITE_COLLISIONS, spriteHits, SPRITE_COLLISION_FLAG);
    if (graphicsHits) this.noteCollision(GRAPHICS_COLLISIONS, graphicsHits, GRAPHICS_COLLISION_FLAG);
  }

  clearCollisions(): void {
    this.registers[this.collisionsRead] = 0;
    this.collisionsRead = 0;
  }

  setLightPen(down: boolean): void {
    if (down && !this.penDown) this.penDue = true;
    this.penDown = down;
  }

  latchPen(x: number, y: number): void {
    if (this.penLatched) return;
    this.penLatched = true;
    this.registers[LIGHT_PEN_X] = x;
    this.registers[LIGHT_PEN_Y] = y;
    this.raise(LIGHT_PEN_FLAG);
  }

  private noteCollision(register: number, hits: number, flag: number): void {
    if (this.registers[register] === 0 && this.collisionsRead !== register) this.raise(flag);
    this.registers[register] |= hits;
  }

  private raise(flag: number): void {
    this.setFlags(this.registers[INTERRUPT_FLAGS] | flag);
  }
}
