// The counters that decide on which lines each sprite is fetched and shown, and which of its bytes come next.

import { IDLE_ADDRESS, spritePointerAddress } from "./addresses.ts";
import { MEMORY_POINTERS, SPRITE_ENABLE, SPRITE_EXPAND_Y, SPRITE_Y } from "./registers.ts";
import { SPRITE_COUNT } from "./sprites.ts";
import type { VideoMemory } from "./video-memory.ts";

const LAST_BYTE = 63;

export class SpriteDma {
  static readonly STATE = ["mc", "mcBase", "fetching", "showing", "advancing", "pointer", "bits"] as const;

  /** The next byte of each sprite, and the first of its current line. */
  mc = new Uint8Array(SPRITE_COUNT);
  mcBase = new Uint8Array(SPRITE_COUNT);
  // A bit for each sprite.
  fetching = 0;
  showing = 0;
  /** The expansion flip-flops: clear while a tall sprite is to repeat its line. */
  advancing = 0xff;
  // The fetch under way.
  pointer = 0;
  bits = 0;

  private readonly registers: Uint8Array;
  private readonly memory: VideoMemory;

  constructor(registers: Uint8Array, memory: VideoMemory) {
    this.registers = registers;
    this.memory = memory;
  }

  /** The enabled sprites whose Y position is this line. */
  enabledAt(line: number): number {
    const { registers } = this;
    const enabled = registers[SPRITE_ENABLE];
    let matches = 0;
    for (let n = 0; enabled >> n; n++) if (registers[SPRITE_Y + n * 2] === (line & 0xff)) matches |= 1 << n;
    return matches & enabled;
  }

  checkStart(line: number): void {
    const starting = this.enabledAt(line) & ~this.fetching;
    if (starting === 0) return;
    this.fetching |= starting;
    this.advancing |= starting;
    for (let n = 0; n < SPRITE_COUNT; n++) if ((starting >> n) & 1) this.mcBase[n] = 0;
  }

  toggleExpansion(): void {
    this.advancing ^= this.fetching & this.registers[SPRITE_EXPAND_Y];
  }

  checkDisplay(line: number): void {
    for (let n = 0; this.fetching >> n; n++) this.mc[n] = this.mcBase[n];
    this.showing = (this.showing | this.enabledAt(line)) & this.fetching;
  }

  advance(): void {
    const moving = this.advancing & this.fetching;
    for (let n = 0; moving >> n; n++) {
      if (((moving >> n) & 1) === 0) continue;
      this.mcBase[n] = this.mc[n];
      if (this.mcBase[n] === LAST_BYTE) this.fetching &= ~(1 << n);
    }
  }

  /** A write to $D017. While MC is being copied to MCBASE, setting the flip-flop mixes the two. */
  setExpansion(tall: number, crunching: boolean): void {
    const released = ~tall & ~this.advancing & 0xff;
    this.advancing |= released;
    if (!crunching) return;
    const { mc, mcBase } = this;
    for (let n = 0; n < SPRITE_COUNT; n++) {
      if ((released >> n) & 1) mc[n] = (0b101010 & mcBase[n] & mc[n]) | (0b010101 & (mcBase[n] | mc[n]));
    }
  }

  fetchPointer(sprite: number): void {
    this.pointer = this.memory.read(spritePointerAddress(this.registers[MEMORY_POINTERS], sprite));
  }

  /** The middle byte comes in the chip's own half of the cycle. */
  fetchInPhase1(sprite: number): void {
    const address = (this.fetching >> sprite) & 1 ? this.nextAddress(sprite) : IDLE_ADDRESS;
    this.shiftIn(this.memory.read(address));
  }

  /** The outer bytes come in the processor's half: without the bus, the chip takes whatever is on its data pins. */
  fetchInPhase2(sprite: number, hasBus: boolean, pins: number): void {
    const address = (this.fetching >> sprite) & 1 ? this.nextAddress(sprite) : -1;
    this.shiftIn(hasBus && address >= 0 ? this.memory.read(address) : pins);
  }

  private shiftIn(byte: number): void {
    this.bits = ((this.bits & 0xffff) << 8) | byte;
  }

  private nextAddress(sprite: number): number {
    const offset = this.mc[sprite];
    this.mc[sprite] = (offset + 1) & 63;
    return (this.pointer << 6) | offset;
  }
}
