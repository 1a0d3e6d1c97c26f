// The VIC-II without its clock, for pictures in which nothing happens within a line: the running chip's sequencers
// and addressing, fed a line at a time. It has no border, scrolling or interrupts, and needs no processor.

import { BANK_SIZE, graphicsAddress, matrixAddress, spritePointerAddress } from "./addresses.ts";
import { Canvas } from "./canvas.ts";
import { cellOf, GraphicsSequencer } from "./graphics.ts";
import { CONTROL_1, displayMode, MEMORY_POINTERS, REGISTER_COUNT, SPRITE_ENABLE } from "./registers.ts";
import { BUS_WAIT } from "./schedule.ts";
import { SPRITE_COUNT, SpriteSequencer } from "./sprites.ts";

const COLUMNS = 40;

export class StillVic {
  /** Colour registers must hold 0 to 15. */
  readonly registers = new Uint8Array(REGISTER_COUNT);
  readonly memory = new Uint8Array(BANK_SIZE);
  readonly colorRam = new Uint8Array(1024);
  readonly pixels: Uint8Array;
  private readonly cells = new Uint16Array(COLUMNS);
  private firstCell = 0;
  private readonly graphics: GraphicsSequencer;
  private readonly sprites: SpriteSequencer;

  /** `size` is the number of pixels to draw into: a multiple of eight, as is every `at` below. */
  constructor(size: number) {
    const canvas = new Canvas(size);
    this.pixels = canvas.pixels;
    this.graphics = new GraphicsSequencer(this.registers, canvas);
    this.sprites = new SpriteSequencer(this.registers, canvas);
  }

  /** A bad line: fetches the 40 cells of a text row. */
  fetchRow(row: number): void {
    const { cells, memory, colorRam } = this;
    const first = row * COLUMNS;
    const matrix = matrixAddress(this.registers[MEMORY_POINTERS], first);
    for (let i = 0; i < COLUMNS; i++) cells[i] = cellOf(memory[matrix + i], colorRam[first + i]);
    this.firstCell = first;
  }

  /** A bad line forced late, as in FLI. Until it has the bus, the chip reads $FF and the processor's next opcode. */
  fetchRowLate(row: number, opcode: number): void {
    this.fetchRow(row);
    this.cells.fill(cellOf(0xff, opcode), 0, BUS_WAIT);
  }

  /** Draws some of the eight lines of the row last fetched. */
  drawGraphics(at: number, stride: number, firstLine: number, lines: number, columns = COLUMNS): void {
    const { graphics, cells, memory, firstCell, registers } = this;
    const control1 = registers[CONTROL_1];
    const pointers = registers[MEMORY_POINTERS];
    graphics.mode = displayMode(registers);
    for (let i = 0; i < columns; i++) {
      const address = graphicsAddress(control1, pointers, firstCell + i, cells[i] & 0xff, firstLine);
      graphics.drawCell(at + i * 8, stride, memory, address, lines, cells[i]);
    }
  }

  /** Draws the enabled sprites, all from their first line, over `columns` cycles from X position 0. */
  drawSprites(at: number, stride: number, columns: number): void {
    const { sprites, registers, memory } = this;
    const enabled = registers[SPRITE_ENABLE];
    sprites.settle();
    sprites.armed = sprites.nextArmed = enabled;
    for (let line = 0; line < 21; line++) {
      for (let sprite = 0; sprite < SPRITE_COUNT && enabled >> sprite; sprite++) {
        const data = memory[spritePointerAddress(registers[MEMORY_POINTERS], sprite)] * 64 + line * 3;
        const shifter = sprites.shifters[sprite];
        shifter.bits = (memory[data] << 16) | (memory[data + 1] << 8) | memory[data + 2];
        shifter.running = false;
      }
      sprites.running = 0;
      for (let column = 0; column < columns; column++) sprites.draw(at + line * stride + column * 8, column, 0);
    }
  }
}
