// Running the VIC-II for many cycles in which the processor leaves it alone. The result is always the same as that of
// ticking it; these only pass more quickly over the parts of a line where little happens.

import { mayHoldGraphics } from "./addresses.ts";
import { BORDER_COLOR, CONTROL_1, MEMORY_POINTERS } from "./registers.ts";
import {
  BUS_WAIT,
  FIRST_MATRIX_CYCLE,
  GRAPHICS_FETCH,
  LAST_MATRIX_CYCLE,
  LEFT_BORDER_CYCLE,
  LINE_EVENTS,
  MATRIX_REQUEST,
  nextRequest,
  SPRITE_FETCH,
} from "./schedule.ts";
import type { Vic } from "./vic.ts";

export class Stretches {
  private readonly vic: Vic;

  constructor(vic: Vic) {
    this.vic = vic;
  }

  /** For how many cycles the chip will neither ask for the bus nor interrupt. Never beyond the end of the line. */
  quietCycles(): number {
    const { cycle, line, dma, sprites, matrix, interrupts, schedule, written, beam } = this.vic;
    if (written >= 0 || interrupts.penDue || beam === 0) return 0;
    let last = schedule.steps.length - 1;
    if (matrix.badLine && cycle < LAST_MATRIX_CYCLE) last = FIRST_MATRIX_CYCLE - BUS_WAIT - 1;
    const active = dma.fetching | dma.enabledAt(line) | sprites.nextArmed | sprites.running;
    if (active && interrupts.watchesCollisions) return 0;
    if (active) last = Math.min(last, nextRequest(schedule, cycle, active) - 1);
    return Math.max(0, last - cycle);
  }

  /** For how many more cycles a bad line will keep BA low. */
  heldCycles(): number {
    const { matrix, schedule, cycle } = this.vic;
    return matrix.badLine && schedule.steps[cycle] & MATRIX_REQUEST ? LAST_MATRIX_CYCLE - cycle : 0;
  }

  /** Whether a write to this place in the bank could change what quiet cycles fetch. */
  mayFetch(address: number): boolean {
    const { registers } = this.vic;
    return mayHoldGraphics(registers[CONTROL_1], registers[MEMORY_POINTERS], address);
  }

  /** Runs quiet or held cycles. */
  run(cycles: number): void {
    const { vic } = this;
    const end = vic.cycle + cycles;
    while (vic.cycle < end) {
      const settled = end - vic.cycle > 1 && vic.interrupts.collisionsRead === 0;
      if (settled && (this.runGraphics(end) || this.runBlank(end))) vic.pins = 0xff;
      else vic.tick();
    }
  }

  /** Runs up to cycle `limit` between the side borders. False if that is no cycle at all. */
  private runGraphics(limit: number): boolean {
    const { vic } = this;
    const { matrix, graphics, border, cycle: start } = vic;
    const { badLine } = matrix;
    const end = Math.min(limit, LAST_MATRIX_CYCLE);
    if (start <= LEFT_BORDER_CYCLE || end <= start || (badLine && vic.busWait >= 0)) return false;
    if (border.vertical && this.runBlank(limit)) return true;
    const bare = !border.main && !border.drawing && vic.sprites.isIdle();
    for (let previous = start; previous < end; previous++) {
      vic.beam += 8;
      vic.graphicsData = matrix.fetchGraphics(vic.control1Before);
      if (bare) graphics.draw(vic.beam);
      else vic.draw(vic.schedule.column[previous]);
      vic.feedGraphics(GRAPHICS_FETCH);
      if (badLine) matrix.fetchCell();
    }
    vic.cycle = end;
    if (!badLine) vic.busWait = BUS_WAIT;
    return true;
  }

  /** Runs up to cycle `limit` for as long as there is nothing but border. False if that is no cycle at all. */
  private runBlank(limit: number): boolean {
    const { vic } = this;
    const { border, matrix, dma, cycle: start } = vic;
    const { steps } = vic.schedule;
    if (!border.main || !border.drawing || dma.fetching || !vic.sprites.isIdle()) return false;
    const blankLine = (border.vertical && border.nextVertical && matrix.idle) || start > LAST_MATRIX_CYCLE;
    const end = blankLine ? limit : Math.min(limit, FIRST_MATRIX_CYCLE);
    if (end <= start || (matrix.badLine && vic.busWait < BUS_WAIT) || vic.shownCells > 0) return false;
    if (!vic.graphics.isDrained() || dma.enabledAt(vic.line)) return false;
    for (let cycle = start + 1; cycle <= end; cycle++) {
      if (steps[cycle - 1] & SPRITE_FETCH) vic.finishSpriteFetch(cycle - 1);
      vic.pins = 0xff;
      if (steps[cycle] & LINE_EVENTS) vic.runLineEvents(steps[cycle]);
      if (steps[cycle] & SPRITE_FETCH) vic.startSpriteFetch(cycle);
    }
    vic.monitor.canvas.fillCycles(vic.beam + 8, end - start, vic.registers[BORDER_COLOR]);
    vic.beam += (end - start) * 8;
    vic.cycle = end;
    vic.busWait = BUS_WAIT;
    return true;
  }
}
