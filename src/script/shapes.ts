import type { Page } from "./page.ts";

export function drawLine(page: Page, x1: number, y1: number, x2: number, y2: number, index: number): void {
  const steps = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
  for (let step = 0; step <= steps; step++) {
    const along = steps === 0 ? 0 : step / steps;
    page.put(Math.round(x1 + (x2 - x1) * along), Math.round(y1 + (y2 - y1) * along), index);
  }
}

export function drawFilledRectangle(page: Page, x1: number, y1: number, x2: number, y2: number, index: number): void {
  for (let y = Math.max(0, Math.min(y1, y2)); y <= Math.min(page.height - 1, Math.max(y1, y2)); y++) {
    page.span(Math.min(x1, x2), Math.max(x1, x2), y, index);
  }
}

/** A circle is the pixels of its disc that touch the outside. */
export function drawRound(page: Page, x: number, y: number, radius: number, index: number, filled: boolean): void {
  const reach = (row: number): number =>
    Math.abs(row - y) > radius ? -1 : Math.floor(Math.sqrt(radius * (radius + 0.5) - (row - y) ** 2));
  for (let row = Math.max(0, Math.ceil(y - radius)); row <= Math.min(page.height - 1, y + radius); row++) {
    const outer = reach(row);
    const inner = filled ? 0 : Math.min(outer, Math.min(reach(row - 1), reach(row + 1)) + 1);
    page.span(x - outer, x - inner, row, index);
    page.span(x + inner, x + outer, row, index);
  }
}
