// The VIC-II (6569 and 6567R8), stepped by cycle: bad lines, sprite DMA and its crunch, open borders, idle graphics,
// collisions, raster and light pen interrupts, and register changes to the pixel. Not emulated: the later HMOS chips'
// grey dots and timing, VSP's odd idle fetch and its damage to memory, and anything analogue.

import type { InterruptLines } from "../interrupts.ts";
import type { C64Model } from "../models.ts";
import { IDLE_ADDRESS } from "./addresses.ts";
import { Border, TOP_LINE } from "./border.ts";
import { GraphicsSequencer } from "./graphics.ts";
import { VicInterrupts } from "./interrupts.ts";
import { FIRST_BAD_LINE, LAST_BAD_LINE, VideoMatrix } from "./matrix.ts";
import { Monitor } from "./monitor.ts";
import * as Register from "./registers.ts";
import { BORDER_COLOR, CONTROL_1, CONTROL_2, INTERRUPT_ENABLE, INTERRUPT_FLAGS } from "./registers.ts";
import * as Step from "./schedule.ts";
import { SpriteDma } from "./sprite-dma.ts";
import { SpriteSequencer } from "./sprites.ts";
import type { VideoMemory } from "./video-memory.ts";

/** Stands for a colour register's value during the cycle in which it changes. */
const CHANGING_COLOR = 0x10;

export class Vic {
  static readonly STATE = [
    ...["registers", "line", "cycle", "beam", "busWait", "pins", "graphicsData", "shownCells", "control1Before"],
    ...["written", "colorBefore", "refresh", "fliLines"],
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
  refresh = 0xff;
  /** The bad lines of this frame that had no upper or lower border. */
  fliLines = 0;

  readonly monitor: Monitor;
  readonly matrix: VideoMatrix;
  readonly graphics: GraphicsSequencer;
  readonly dma: SpriteDma;
  readonly sprites: SpriteSequencer;
  readonly border: Border;
  readonly interrupts: VicInterrupts;
  readonly schedule: Step.Schedule;
  private readonly model: C64Model;
  private readonly memory: VideoMemory;
  private readonly processorData: () => number;

  /** `processorData` gives the byte that the halted processor is about to read. */
  constructor(model: C64Model, memory: VideoMemory, lines: InterruptLines, processorData: () => number) {
    this.model = model;
    this.memory = memory;
    this.interrupts = new VicInterrupts(this.registers, lines);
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
    const { schedule, matrix, interrupts } = this;
    const previous = this.cycle;
    if (schedule.steps[previous] & Step.SPRITE_FETCH) this.finishSpriteFetch(previous);
    const cycle = previous < this.model.cyclesPerLine ? previous + 1 : 1;
    const steps = schedule.steps[cycle];
    this.cycle = cycle;
    this.beam += 8;
    this.pins = 0xff;

    if (steps & Step.GRAPHICS_FETCH) this.graphicsData = matrix.fetchGraphics(this.control1Before);
    if (steps & Step.BORDER_CHECK) this.border.checkCycle(cycle, this.line);
    if (this.written < 0) this.draw(schedule.column[previous]);
    else this.drawAfterWrite(schedule.column[previous]);
    this.feedGraphics(steps);
    if (interrupts.collisionsRead) interrupts.clearCollisions();

    if (steps & (Step.LINE_START | Step.LATE_LINE_START)) this.startLine(cycle);
    if (this.written >= 0) this.takeInWrite();
    if (steps & Step.LINE_EVENTS) this.runLineEvents(steps);
    if (steps & Step.SPRITE_FETCH) this.startSpriteFetch(cycle);
    if (interrupts.penDue) this.senseLightPen();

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
      this.interrupts.collisionsRead = register;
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
        this.interrupts.setFlags(registers[register] & ~value);
        return;
      case INTERRUPT_ENABLE:
        registers[register] = value & 15;
        this.interrupts.setFlags(registers[INTERRUPT_FLAGS]);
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

  /** Puts the beam somewhere in the frame, to resume a machine that was saved elsewhere. */
  moveBeam(line: number, cycle: number): void {
    this.line = line;
    this.cycle = cycle;
    this.beam = (line * this.model.cyclesPerLine + cycle - 1) * 8;
    this.interrupts.compareRaster(line);
  }

  draw(column: number): void {
    const { beam, graphics, sprites, border } = this;
    if (border.main && border.drawing) graphics.drawHidden(beam);
    else graphics.draw(beam);
    if (sprites.busyIn(column)) {
      sprites.draw(beam, column, graphics.foreground);
      this.interrupts.noteCollisions(sprites.spriteHits, sprites.graphicsHits);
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

  feedGraphics(steps: number): void {
    const { graphics, matrix } = this;
    if (steps & Step.GRAPHICS_FETCH && !this.border.vertical) {
      graphics.scroll = this.registers[CONTROL_2] & Register.SCROLL;
      graphics.feed(this.graphicsData, matrix.idle ? 0 : matrix.cells[this.shownCells++]);
    } else {
      graphics.feed(0, graphics.fetchedCell);
      this.shownCells = 0;
    }
  }

  private takeInWrite(): void {
    if (this.written === CONTROL_1 || this.written === Register.RASTER) this.compareLine();
    this.control1Before = this.registers[CONTROL_1];
    this.written = -1;
  }

  private startLine(cycle: number): void {
    const { lines, cyclesPerLine } = this.model;
    const wrapping = this.line >= lines - 1;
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
    this.interrupts.penLatched = false;
    if (this.interrupts.penDown) this.interrupts.latchPen(this.model.name === "pal" ? 0xd1 : 0xd5, 0);
  }

  /** Only lines $30 to $F7 can be bad, so a whole FLI picture stands three lines high, with the border opened for it. */
  private finishFrame(): void {
    this.monitor.finishFrame(this.fliLines > LAST_BAD_LINE - FIRST_BAD_LINE ? FIRST_BAD_LINE : TOP_LINE);
    this.fliLines = 0;
  }

  /** Everything that depends on the line number and $D011. */
  private compareLine(): void {
    this.interrupts.compareRaster(this.line);
    this.border.checkLine(this.line);
    this.matrix.checkBadLine(this.line);
  }

  runLineEvents(steps: number): void {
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

  startSpriteFetch(cycle: number): void {
    const sprite = this.schedule.sprite[cycle];
    if (this.schedule.steps[cycle] & Step.SPRITE_POINTER) this.dma.fetchPointer(sprite);
    else this.dma.fetchInPhase1(sprite);
  }

  finishSpriteFetch(cycle: number): void {
    const sprite = this.schedule.sprite[cycle];
    this.dma.fetchInPhase2(sprite, this.busWait < 0, this.pins);
    if (this.schedule.steps[cycle] & Step.SPRITE_POINTER) this.sprites.halt(sprite);
    else this.sprites.load(sprite, this.dma.bits);
  }

  /** The light pen is blind in a frame's last line. */
  private senseLightPen(): void {
    const { interrupts, line, cycle } = this;
    interrupts.penDue = false;
    if (line === this.model.lines - 1 && cycle > 1) interrupts.penLatched = true;
    interrupts.latchPen(this.schedule.column[cycle] * 4 + 2, line);
  }
}
