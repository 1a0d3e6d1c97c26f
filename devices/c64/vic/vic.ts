// The VIC-II (6569 and 6567R8), stepped by cycle: bad lines, sprite DMA and its crunch, open borders, idle graphics,
// collisions, raster and light pen interrupts, and register changes to the pixel. Not emulated: the later HMOS chips'
// grey dots and timing, the memory damage of VSP, and anything analogue.

import { type InterruptLines, Source } from "../interrupts.ts";
import type { C64Model } from "../models.ts";
import { IDLE_ADDRESS, mayHoldGraphics } from "./addresses.ts";
import { Border, TOP_LINE } from "./border.ts";
import { GraphicsSequencer } from "./graphics.ts";
import { FIRST_BAD_LINE, LAST_BAD_LINE, VideoMatrix } from "./matrix.ts";
import { Monitor } from "./monitor.ts";
import * as Register from "./registers.ts";
import { BORDER_COLOR, CONTROL_1, CONTROL_2, INTERRUPT_ENABLE, INTERRUPT_FLAGS } from "./registers.ts";
import * as Step from "./schedule.ts";
import { SpriteDma } from "./sprite-dma.ts";
import { SpriteSequencer } from "./sprites.ts";
import type { VideoMemory } from "./video-memory.ts";

const RASTER_INTERRUPT = 0b0001;
const GRAPHICS_COLLISION_INTERRUPT = 0b0010;
const SPRITE_COLLISION_INTERRUPT = 0b0100;
const LIGHT_PEN_INTERRUPT = 0b1000;

/** Stands for a colour register's value during the cycle in which it changes. */
const CHANGING_COLOR = 0x10;

export class Vic {
  static readonly STATE = [
    ...["registers", "line", "cycle", "beam", "busWait", "pins", "graphicsData", "shownCells", "control1Before"],
    ...["written", "colorBefore", "collisionsRead", "rasterMatches", "refresh", "penDown", "penDue", "penLatched"],
    ...["fliLines"],
  ] as const;

  registers = new Uint8Array(0x40);
  line = 0;
  cycle = 2;
  /** Where in the monitor's raster this cycle's pixels went. */
  beam = 8;
  /** Counts down while BA is low; below zero the chip has the bus. */
  busWait = Step.BUS_WAIT;
  /** The data pins in the processor's half of the cycle: $FF unless it is using a register. */
  pins = 0xff;
  graphicsData = 0;
  /** How many of the row's cells have gone to the sequencer. */
  shownCells = 0;
  control1Before = 0;
  /** The register written in the last cycle, or -1. */
  written = -1;
  colorBefore = 0;
  /** The collision register read in the last cycle, or 0. It is cleared after this cycle's pixels. */
  collisionsRead = 0;
  rasterMatches = false;
  refresh = 0xff;
  penDown = false;
  penDue = false;
  penLatched = false;
  /** The bad lines of this frame that had no upper or lower border. */
  fliLines = 0;

  readonly monitor: Monitor;
  readonly matrix: VideoMatrix;
  readonly graphics: GraphicsSequencer;
  readonly dma: SpriteDma;
  readonly sprites: SpriteSequencer;
  readonly border: Border;
  private readonly schedule: Step.Schedule;
  private readonly model: C64Model;
  private readonly memory: VideoMemory;
  private readonly lines: InterruptLines;
  private readonly processorData: () => number;

  /** `processorData` gives the byte that the halted processor is about to read. */
  constructor(model: C64Model, memory: VideoMemory, lines: InterruptLines, processorData: () => number) {
    this.model = model;
    this.memory = memory;
    this.lines = lines;
    this.processorData = processorData;
    this.schedule = Step.scheduleFor(model);
    this.monitor = new Monitor(model);
    const { canvas } = this.monitor;
    this.matrix = new VideoMatrix(this.registers, memory);
    this.graphics = new GraphicsSequencer(this.registers, canvas);
    this.dma = new SpriteDma(this.registers, memory);
    this.sprites = new SpriteSequencer(this.registers, canvas);
    this.border = new Border(this.registers, canvas);
  }

  /** Runs one cycle, up to the processor's access. True if BA is low, so that the processor may not read. */
  tick(): boolean {
    const { schedule, matrix } = this;
    const previous = this.cycle;
    if (schedule.steps[previous] & Step.SPRITE_FETCH) this.finishSpriteFetch(previous);
    const cycle = previous === this.model.cyclesPerLine ? 1 : previous + 1;
    const steps = schedule.steps[cycle];
    this.cycle = cycle;
    this.beam += 8;
    this.pins = 0xff;

    if (steps & Step.GRAPHICS_FETCH) this.graphicsData = matrix.fetchGraphics(this.control1Before);
    if (steps & Step.BORDER_CHECK) this.border.checkCycle(cycle, this.line);
    if (this.written < 0) this.draw(schedule.column[previous]);
    else this.drawAfterWrite(schedule.column[previous]);
    this.feedGraphics(steps);
    if (this.collisionsRead) this.clearCollisions();

    if (steps & (Step.LINE_START | Step.LATE_LINE_START)) this.startLine(cycle);
    if (this.written >= 0) this.takeInWrite();
    if (steps & Step.LINE_EVENTS) this.runLineEvents(steps);
    if (steps & Step.SPRITE_FETCH) this.startSpriteFetch(cycle);
    if (this.penDue) this.latchPen(schedule.column[cycle] * 4 + 2);

    const wantsMatrix = matrix.badLine && (steps & Step.MATRIX_REQUEST) !== 0;
    if (!wantsMatrix && (this.dma.fetching & schedule.spriteRequests[cycle]) === 0) {
      this.busWait = Step.BUS_WAIT;
      return false;
    }
    if (this.busWait >= 0) this.busWait--;
    if (wantsMatrix && steps & Step.MATRIX_FETCH) {
      if (this.busWait < 0) matrix.fetchCell();
      else matrix.fetchCellWithoutBus(this.processorData());
    }
    return true;
  }

  /** For how many cycles, if it is left alone, the chip will neither ask for the bus nor interrupt. */
  quietCycles(): number {
    const { cycle, dma } = this;
    if (this.written >= 0 || this.penDue || this.beam === 0) return 0;
    let last = this.model.cyclesPerLine;
    if (this.matrix.badLine && cycle < Step.LAST_MATRIX_CYCLE) last = Step.FIRST_MATRIX_CYCLE - Step.BUS_WAIT - 1;
    const active = dma.fetching | dma.enabledAt(this.line) | this.sprites.nextArmed | this.sprites.running;
    if (active) {
      if (this.registers[INTERRUPT_ENABLE] & (SPRITE_COLLISION_INTERRUPT | GRAPHICS_COLLISION_INTERRUPT)) return 0;
      last = Math.min(last, Step.nextRequest(this.schedule, cycle, active) - 1);
    }
    return Math.max(0, last - cycle);
  }

  /** For how many more cycles a bad line will keep BA low. */
  heldCycles(): number {
    const held = this.matrix.badLine && this.schedule.steps[this.cycle] & Step.MATRIX_REQUEST;
    return held ? Step.LAST_MATRIX_CYCLE - this.cycle : 0;
  }

  /** Whether a write to this place in the bank could change what quiet cycles fetch. */
  fetchesFrom(address: number): boolean {
    return mayHoldGraphics(this.registers[CONTROL_1], this.registers[Register.MEMORY_POINTERS], address);
  }

  /** Runs quiet or held cycles: the same as ticking, but quicker over the stretches where little happens. */
  run(cycles: number): void {
    const end = this.cycle + cycles;
    while (this.cycle < end) {
      const settled = end - this.cycle > 1 && this.written < 0 && this.collisionsRead === 0 && !this.penDue;
      if (settled && (this.runBlank(end) || this.runGraphics(end))) this.pins = 0xff;
      else this.tick();
    }
  }

  peek(register: number): number {
    const value = this.registers[register];
    switch (register) {
      case CONTROL_1:
        return (value & ~Register.RASTER_BIT_8) | ((this.line >> 8) << 7);
      case Register.RASTER:
        return this.line & 0xff;
      case CONTROL_2:
        return value | 0xc0;
      case Register.MEMORY_POINTERS:
        return value | 0x01;
      case INTERRUPT_FLAGS:
        return value | 0x70 | (value & this.registers[INTERRUPT_ENABLE] ? 0x80 : 0);
      case INTERRUPT_ENABLE:
        return value | 0xf0;
      default:
        return register < BORDER_COLOR ? value : register < Register.REGISTER_COUNT ? value | 0xf0 : 0xff;
    }
  }

  read(register: number): number {
    if (register === Register.SPRITE_COLLISIONS || register === Register.GRAPHICS_COLLISIONS) {
      this.collisionsRead = register;
    }
    this.pins = this.peek(register);
    return this.pins;
  }

  write(register: number, value: number): void {
    const { registers } = this;
    this.pins = value;
    switch (register) {
      case Register.LIGHT_PEN_X:
      case Register.LIGHT_PEN_Y:
      case Register.SPRITE_COLLISIONS:
      case Register.GRAPHICS_COLLISIONS:
        return;
      case INTERRUPT_FLAGS:
        registers[register] &= ~value;
        this.interrupt(0);
        return;
      case INTERRUPT_ENABLE:
        registers[register] = value & 15;
        this.interrupt(0);
        return;
      case Register.SPRITE_EXPAND_Y:
        this.dma.setExpansion(value, this.cycle === Step.CRUNCH_CYCLE);
        break;
      case Register.SPRITE_BEHIND:
      case Register.SPRITE_MULTICOLOR:
      case Register.SPRITE_EXPAND_X:
      case Register.SPRITE_X_HIGH:
        this.sprites.changed |= registers[register] ^ value;
        break;
      default:
        if (register < Register.SPRITE_X_HIGH) this.sprites.changed |= 1 << (register >> 1);
    }
    // Only pokes from outside can come two to a cycle.
    if (this.written >= 0) this.takeInWrite();
    this.written = register;
    this.colorBefore = registers[register];
    registers[register] = register >= BORDER_COLOR ? value & 15 : value;
  }

  /** The byte that the chip read in its half of this cycle. It lingers on the bus, where nothing else answers. */
  lingeringByte(): number {
    const steps = this.schedule.steps[this.cycle];
    if (steps & Step.GRAPHICS_FETCH) return this.graphicsData;
    if (steps & Step.SPRITE_POINTER) return this.dma.pointer;
    if (steps & Step.SPRITE_DATA) return this.dma.bits & 0xff;
    const refreshed = (this.refresh - (this.cycle - Step.FIRST_REFRESH_CYCLE)) & 0xff;
    return this.memory.read(steps & Step.REFRESH ? 0x3f00 | refreshed : IDLE_ADDRESS);
  }

  setLightPen(down: boolean): void {
    if (down && !this.penDown) this.penDue = true;
    this.penDown = down;
  }

  /** Puts the beam somewhere in the frame, to resume a machine that was saved elsewhere. */
  moveBeam(line: number, cycle: number): void {
    this.line = line;
    this.cycle = cycle;
    this.beam = (line * this.model.cyclesPerLine + cycle - 1) * 8;
    this.rasterMatches = line === this.rasterCompare();
  }

  /** Raises interrupt flags, and brings the IRQ line up to date. */
  interrupt(flags: number): void {
    const { registers } = this;
    registers[INTERRUPT_FLAGS] |= flags;
    this.lines.drive(Source.vic, (registers[INTERRUPT_FLAGS] & registers[INTERRUPT_ENABLE]) !== 0);
  }

  /** Runs up to cycle `limit` for as long as there is nothing but border. False if that is no cycle at all. */
  private runBlank(limit: number): boolean {
    const { border, matrix, dma, cycle: start } = this;
    const { steps } = this.schedule;
    if (!border.main || !border.drawing) return false;
    const blankLine = (border.vertical && border.nextVertical && matrix.idle) || start > Step.LAST_MATRIX_CYCLE;
    const end = blankLine ? limit : Math.min(limit, Step.FIRST_MATRIX_CYCLE);
    if (end <= start || (matrix.badLine && this.busWait < Step.BUS_WAIT) || this.shownCells > 0) return false;
    if (!this.graphics.isDrained() || !this.sprites.isIdle() || dma.fetching | dma.enabledAt(this.line)) return false;
    for (let cycle = start + 1; cycle <= end; cycle++) {
      if (steps[cycle - 1] & Step.SPRITE_FETCH) this.finishSpriteFetch(cycle - 1);
      this.pins = 0xff;
      if (steps[cycle] & Step.LINE_EVENTS) this.runLineEvents(steps[cycle]);
      if (steps[cycle] & Step.SPRITE_FETCH) this.startSpriteFetch(cycle);
    }
    this.monitor.canvas.fillCycles(this.beam + 8, end - start, this.registers[BORDER_COLOR]);
    this.beam += (end - start) * 8;
    this.cycle = end;
    this.busWait = Step.BUS_WAIT;
    return true;
  }

  /** Runs up to cycle `limit` between the side borders. False if that is no cycle at all. */
  private runGraphics(limit: number): boolean {
    const { matrix, graphics, border, cycle: start } = this;
    const { badLine } = matrix;
    const end = Math.min(limit, Step.LAST_MATRIX_CYCLE);
    if (start <= Step.LEFT_BORDER_CYCLE || end <= start || (badLine && this.busWait >= 0)) return false;
    const bare = !border.main && !border.drawing && this.sprites.isIdle();
    for (let previous = start; previous < end; previous++) {
      this.beam += 8;
      this.graphicsData = matrix.fetchGraphics(this.control1Before);
      if (bare) graphics.draw(this.beam);
      else this.draw(this.schedule.column[previous]);
      this.feedGraphics(Step.GRAPHICS_FETCH);
      if (badLine) matrix.fetchCell();
    }
    this.cycle = end;
    if (!badLine) this.busWait = Step.BUS_WAIT;
    return true;
  }

  private draw(column: number): void {
    const { beam, graphics, sprites, border } = this;
    if (border.main && border.drawing) graphics.drawHidden(beam);
    else graphics.draw(beam);
    if (sprites.busyIn(column)) {
      sprites.draw(beam, column, graphics.foreground);
      if (sprites.spriteHits | sprites.graphicsHits) this.noteCollisions();
    }
    border.draw(beam);
  }

  /** A new colour shows from the second pixel of the cycle after its write. */
  private drawAfterWrite(column: number): void {
    const { registers, written, beam } = this;
    const color = registers[written];
    if (written >= BORDER_COLOR) registers[written] = CHANGING_COLOR;
    this.draw(column);
    if (written < BORDER_COLOR) return;
    registers[written] = color;
    const { raster } = this.monitor;
    for (let pixel = 0; pixel < 8; pixel++) {
      if (raster[beam + pixel] === CHANGING_COLOR) raster[beam + pixel] = pixel === 0 ? this.colorBefore : color;
    }
  }

  private feedGraphics(steps: number): void {
    const { graphics, matrix } = this;
    if (steps & Step.GRAPHICS_FETCH && !this.border.vertical) {
      graphics.scroll = this.registers[CONTROL_2] & Register.SCROLL;
      graphics.feed(this.graphicsData, matrix.idle ? 0 : matrix.cells[this.shownCells++]);
    } else {
      graphics.feed(0, graphics.fetchedCell);
      this.shownCells = 0;
    }
  }

  private noteCollisions(): void {
    const { sprites } = this;
    this.noteCollision(Register.SPRITE_COLLISIONS, sprites.spriteHits, SPRITE_COLLISION_INTERRUPT);
    this.noteCollision(Register.GRAPHICS_COLLISIONS, sprites.graphicsHits, GRAPHICS_COLLISION_INTERRUPT);
    sprites.spriteHits = sprites.graphicsHits = 0;
  }

  private noteCollision(register: number, hits: number, flag: number): void {
    if (hits && this.registers[register] === 0 && this.collisionsRead !== register) this.interrupt(flag);
    this.registers[register] |= hits;
  }

  private clearCollisions(): void {
    this.registers[this.collisionsRead] = 0;
    this.collisionsRead = 0;
  }

  private takeInWrite(): void {
    if (this.written === CONTROL_1 || this.written === Register.RASTER) this.compareLine();
    this.control1Before = this.registers[CONTROL_1];
    this.written = -1;
  }

  private startLine(cycle: number): void {
    const { lines, cyclesPerLine } = this.model;
    const wrapping = this.line === lines - 1;
    if (cycle === 2) {
      if (this.beam === 8) this.startFrame();
      return;
    }
    // The end of line $30 is the last chance for DEN.
    this.matrix.checkEnable(this.line);
    if (!wrapping) this.line++;
    this.beam = wrapping ? 0 : this.line * cyclesPerLine * 8;
    this.refresh = (this.refresh - Step.REFRESH_CYCLES) & 0xff;
    this.compareLine();
    this.border.vertical = this.border.nextVertical;
    if ((wrapping ? 0 : this.line) === this.monitor.endLine) this.finishFrame();
  }

  private startFrame(): void {
    this.line = 0;
    this.refresh = 0xff;
    this.matrix.startFrame();
    this.compareLine();
    this.penLatched = false;
    if (this.penDown) this.latchPen(this.model.cyclesPerLine === 63 ? 0xd1 : 0xd5);
  }

  /** Only lines $30 to $F7 can be bad, so a whole FLI picture stands three lines high, with the border opened for it. */
  private finishFrame(): void {
    this.monitor.finishFrame(this.fliLines > LAST_BAD_LINE - FIRST_BAD_LINE ? FIRST_BAD_LINE : TOP_LINE);
    this.fliLines = 0;
  }

  private rasterCompare(): number {
    return this.registers[Register.RASTER] | ((this.registers[CONTROL_1] & Register.RASTER_BIT_8) << 1);
  }

  /** Everything that depends on the line number and $D011. */
  private compareLine(): void {
    const matches = this.line === this.rasterCompare();
    if (matches && !this.rasterMatches) this.interrupt(RASTER_INTERRUPT);
    this.rasterMatches = matches;
    this.border.checkLine(this.line);
    this.matrix.checkBadLine(this.line);
  }

  private runLineEvents(steps: number): void {
    const { dma, matrix } = this;
    if (steps & Step.LOAD_COUNTER) matrix.loadCounter();
    if (steps & Step.SPRITE_ADVANCE) {
      dma.advance();
      if (matrix.badLine && !this.border.vertical) this.fliLines++;
    }
    if (steps & Step.SPRITE_DMA_CHECK) dma.checkStart(this.line);
    if (steps & Step.SPRITE_EXPANSION) dma.toggleExpansion();
    if (steps & Step.NEXT_ROW_LINE) matrix.nextRowLine();
    if (steps & Step.SPRITE_DISPLAY_CHECK) {
      dma.checkDisplay(this.line);
      this.sprites.nextArmed = dma.showing;
    }
  }

  private startSpriteFetch(cycle: number): void {
    const sprite = this.schedule.sprite[cycle];
    if (this.schedule.steps[cycle] & Step.SPRITE_POINTER) this.dma.fetchPointer(sprite);
    else this.dma.fetchInPhase1(sprite);
  }

  private finishSpriteFetch(cycle: number): void {
    const sprite = this.schedule.sprite[cycle];
    this.dma.fetchInPhase2(sprite, this.busWait < 0, this.pins);
    if (this.schedule.steps[cycle] & Step.SPRITE_POINTER) this.sprites.halt(sprite);
    else this.sprites.load(sprite, this.dma.bits);
  }

  /** The light pen is latched once a frame, and not in its last line. */
  private latchPen(x: number): void {
    const blocked = this.penLatched || (this.line === this.model.lines - 1 && this.cycle > 1);
    this.penDue = false;
    this.penLatched = true;
    if (blocked) return;
    this.registers[Register.LIGHT_PEN_X] = x;
    this.registers[Register.LIGHT_PEN_Y] = this.line;
    this.interrupt(LIGHT_PEN_INTERRUPT);
  }
}
