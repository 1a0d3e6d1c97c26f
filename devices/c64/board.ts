// The main board: it wires the chips together, decodes addresses, and clocks everything on each processor access.
// While the chips have nothing to tell the processor and it does nothing that they could notice, their cycles are only
// counted, and run later in one go. The result is the same to the cycle, and several times quicker.

import { Cartridge, type CartridgeImage } from "./cartridge.ts";
import { Cia } from "./cia/cia.ts";
import { type Bus, RESET_VECTOR } from "./cpu/core.ts";
import { Cpu } from "./cpu/cpu.ts";
import { InterruptLines, Source } from "./interrupts.ts";
import { Keyboard } from "./keyboard.ts";
import { Memory, type Roms } from "./memory.ts";
import type { C64Model } from "./models.ts";
import type { Parts } from "./parts.ts";
import { Sid } from "./sid.ts";
import { Stretches } from "./vic/stretches.ts";
import { Vic } from "./vic/vic.ts";

/** Test programs write their result here, as they do for VICE's debug cartridge. */
const EXIT_REGISTER = 0xd7ff;
/** In CIA 1's ports: the fire button of joystick 1 is also the light pen. */
const LIGHT_PEN = 0x1000;
/** In CIA 2's port A: the serial bus's clock and data, as driven. They read back inverted, two bits higher. */
const SERIAL_OUTPUTS = 0b0011_0000;

export class Board implements Bus {
  static readonly STATE = ["waited", "exitStatus"] as const;

  waited = false;
  /** What was last written to $D7FF, or -1. */
  exitStatus = -1;
  /** How many cycles the chips may fall behind, and how many they have. */
  private quiet = 0;
  private owed = 0;

  readonly lines = new InterruptLines();
  readonly keyboard = new Keyboard();
  readonly sid = new Sid();
  readonly cpu: Cpu = new Cpu(this);
  readonly memory: Memory;
  readonly vic: Vic;
  readonly stretches: Stretches;
  readonly cia1: Cia;
  readonly cia2: Cia;

  constructor(model: C64Model, roms: Roms, cartridge?: CartridgeImage) {
    this.memory = new Memory(roms, new Cartridge(cartridge));
    this.vic = new Vic(model, this.memory.video, this.lines, () => this.memory.read(this.cpu.pc));
    this.stretches = new Stretches(this.vic);
    this.cia1 = new Cia(model, {
      sense: (driven) => this.keyboard.sense(driven),
      portsChanged: () => this.senseLightPen(),
      interrupt: (low) => this.lines.drive(Source.cia1, low),
    });
    this.cia2 = new Cia(model, {
      sense: (driven) => driven & ~((driven & SERIAL_OUTPUTS) << 2),
      portsChanged: () => this.selectVideoBank(),
      interrupt: (low) => this.lines.drive(Source.cia2, low),
    });
    this.cpu.pc = this.peekWord(RESET_VECTOR);
  }

  read(address: number): number {
    const { lines, memory } = this;
    const isMemory = memory.isMemory(address);
    lines.sample();
    if (isMemory && this.owed < this.quiet) {
      this.owed++;
      this.waited = false;
    } else {
      this.waitForBus();
      if (!isMemory) return this.readChip(address, true);
    }
    return memory.read(address);
  }

  /** The processor cannot be stopped while it writes, which is why the VIC-II asks for the bus three cycles early. */
  write(address: number, value: number): void {
    const { lines, memory } = this;
    lines.sample();
    const isRam = memory.isWritable(address);
    if (
      isRam &&
      this.owed < this.quiet &&
      !(address >> 14 === memory.videoBank && this.stretches.mayFetch(address & 0x3fff))
    ) {
      this.owed++;
    } else {
      this.catchUp();
      this.tick();
      if (isRam) this.lookAhead();
    }
    if (isRam) memory.ram[address] = value;
    else this.writeChip(address, value);
  }

  /** Runs the cycles that the chips are owed. Call before looking at them or changing them from outside. */
  catchUp(): void {
    if (this.owed > 0) this.runQuietly(this.owed);
    this.owed = this.quiet = 0;
  }

  peek(address: number): number {
    if (this.memory.isMemory(address)) return this.memory.read(address);
    this.catchUp();
    return this.readChip(address, false);
  }

  peekWord(address: number): number {
    return this.peek(address) | (this.peek((address + 1) & 0xffff) << 8);
  }

  poke(address: number, value: number): void {
    this.catchUp();
    if (this.memory.isWritable(address)) this.memory.ram[address] = value;
    else this.writeChip(address, value);
  }

  pokeWord(address: number, value: number): void {
    this.poke(address, value & 0xff);
    this.poke(address + 1, (value >> 8) & 0xff);
  }

  setControl(control: string, pressed: boolean): void {
    this.catchUp();
    if (control === "restore") this.lines.drive(Source.restoreKey, pressed);
    this.keyboard.set(control, pressed);
    this.senseLightPen();
  }

  parts(): Parts {
    const { lines, keyboard, sid, cpu, memory, vic, cia1, cia2 } = this;
    const { port, cartridge } = memory;
    const { monitor, matrix, graphics, dma, sprites, border } = vic;
    return {
      ...{ board: this, lines, keyboard, sid, cpu, memory, port, cartridge },
      ...{ vic, vicInterrupts: vic.interrupts, monitor, matrix, graphics, dma, sprites, border },
      ...Object.fromEntries(sprites.shifters.map((shifter, n) => [`sprite${n}`, shifter])),
      ...{ cia1, cia1TimerA: cia1.timerA, cia1TimerB: cia1.timerB, cia1Clock: cia1.clock },
      ...{ cia2, cia2TimerA: cia2.timerA, cia2TimerB: cia2.timerB, cia2Clock: cia2.clock },
    };
  }

  /** Runs cycles up to one in which the processor may read. */
  private waitForBus(): void {
    const { lines } = this;
    this.catchUp();
    this.waited = false;
    while (this.tick()) {
      this.waited = true;
      const held = Math.min(this.stretches.heldCycles(), this.cia1.sleepLeft, this.cia2.sleepLeft);
      if (held > 0) this.runQuietly(held);
      lines.sample();
    }
    this.lookAhead();
  }

  /** True if the processor may not read in this cycle. */
  private tick(): boolean {
    this.cia1.tick();
    this.cia2.tick();
    this.sid.behind++;
    return this.vic.tick();
  }

  private lookAhead(): void {
    this.quiet = Math.min(this.stretches.quietCycles(), this.cia1.sleepLeft, this.cia2.sleepLeft);
  }

  private runQuietly(cycles: number): void {
    this.cia1.sleepLeft -= cycles;
    this.cia2.sleepLeft -= cycles;
    this.sid.behind += cycles;
    this.stretches.run(cycles);
  }

  private readChip(address: number, withEffects: boolean): number {
    const { memory, vic } = this;
    if (address < 2) return memory.port.read(address);
    if (address >> 12 !== 0xd) return vic.lingeringByte();
    if (address < 0xd400) return withEffects ? vic.read(address & 0x3f) : vic.peek(address & 0x3f);
    if (address < 0xd800) return this.sid.read(address & 0x1f);
    if (address < 0xdc00) return memory.colorRam[address & 0x3ff] | (vic.lingeringByte() & 0xf0);
    if (address >= 0xde00) return memory.cartridge.read(address) ?? vic.lingeringByte();
    const cia = address < 0xdd00 ? this.cia1 : this.cia2;
    this.quiet = 0;
    return withEffects ? cia.read(address & 15) : cia.peek(address & 15);
  }

  private writeChip(address: number, value: number): void {
    const { memory } = this;
    if (address < 2) {
      memory.ram[address] = this.vic.lingeringByte();
      memory.port.write(address, value);
      memory.remap();
    } else if (address >> 12 !== 0xd) {
      return;
    } else if (address < 0xd400) {
      this.vic.write(address & 0x3f, value);
    } else if (address < 0xd800) {
      this.sid.write(address & 0x1f, value);
      if (address === EXIT_REGISTER) this.exitStatus = value;
    } else if (address < 0xdc00) {
      memory.colorRam[address & 0x3ff] = value & 15;
    } else if (address < 0xde00) {
      (address < 0xdd00 ? this.cia1 : this.cia2).write(address & 15, value);
    } else {
      memory.cartridge.write(address, value);
      memory.remap();
    }
  }

  private senseLightPen(): void {
    this.vic.interrupts.setLightPen((this.keyboard.sense(this.cia1.driven) & LIGHT_PEN) === 0);
  }

  private selectVideoBank(): void {
    this.memory.videoBank = ~this.cia2.driven & 3;
    this.memory.remap();
  }
}
