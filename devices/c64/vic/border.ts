// The border's flip-flops. They are set only when the beam meets a limit exactly, so moving a limit opens the border.

import type { Canvas } from "./canvas.ts";
import { BORDER_COLOR, CONTROL_1, CONTROL_2, CSEL, DEN, RSEL } from "./registers.ts";
import { LEFT_BORDER_CYCLE, RIGHT_BORDER_CYCLE } from "./schedule.ts";

/** With 25 rows. With 24, each is four lines further in. */
export const TOP_LINE = 51;
const BOTTOM_LINE = 251;

export class Border {
  static readonly STATE = ["main", "drawing", "vertical", "nextVertical"] as const;

  main = true;
  /** `main` as the pixels have it, a cycle later. */
  drawing = true;
  vertical = true;
  /** The bottom limit has been met; `vertical` follows at the start of a line or at its left limit. */
  nextVertical = true;

  private readonly registers: Uint8Array;
  private readonly canvas: Canvas;

  constructor(registers: Uint8Array, canvas: Canvas) {
    this.registers = registers;
    this.canvas = canvas;
  }

  checkLine(line: number): void {
    const control = this.registers[CONTROL_1];
    if (line === (control & RSEL ? TOP_LINE : TOP_LINE + 4) && control & DEN) this.vertical = this.nextVertical = false;
    this.checkBottom(line);
  }

  checkCycle(cycle: number, line: number): void {
    const inset = this.registers[CONTROL_2] & CSEL ? 0 : 1;
    if (cycle === RIGHT_BORDER_CYCLE - inset) this.main = true;
    if (cycle !== LEFT_BORDER_CYCLE + inset) return;
    this.checkBottom(line);
    this.vertical = this.nextVertical;
    if (!this.vertical) this.main = false;
  }

  draw(at: number): void {
    const { canvas, registers, main, drawing } = this;
    if (main && drawing) {
      canvas.fill(at, registers[BORDER_COLOR]);
    } else if (main || drawing) {
      // The edge comes after the cycle's pixels, or with 38 columns before the last of them.
      const beforeEdge = registers[CONTROL_2] & CSEL ? 0b1111_1111 : 0b1111_1110;
      canvas.paint(at, drawing ? beforeEdge : beforeEdge ^ 0xff, registers[BORDER_COLOR]);
      this.drawing = main;
    }
  }

  private checkBottom(line: number): void {
    if (line === (this.registers[CONTROL_1] & RSEL ? BOTTOM_LINE : BOTTOM_LINE - 4)) this.nextVertical = true;
  }
}
