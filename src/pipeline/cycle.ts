import { checkSize } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import type { ColorCycle, Content, Frame } from "../formats/document.ts";
import { registerColor } from "../modes/amiga/options.ts";
import type { AmigaScreen } from "../modes/amiga/screen.ts";
import type { Palette } from "../picture/picture.ts";

/** Ranges seldom come round together. The loop may last this long, or one turn of the slowest range. */
const LONGEST_LOOP_SECONDS = 10;
const MOST_FRAMES = 600;
/** Steps closer together than a display frame are shown as one. */
const TICK_SECONDS = 1 / 60;

const lengthOf = ({ low, high, cells }: ColorCycle): number => cells?.length ?? high - low + 1;
const periodOf = (cycle: ColorCycle): number => lengthOf(cycle) / cycle.stepsPerSecond;
const turnsIn = (seconds: number, cycle: ColorCycle): number => Math.max(1, Math.round(seconds / periodOf(cycle)));

/** Plays colour cycling as a seamless loop, changing speeds as little as it takes for all ranges to come round. */
export function cycleFrames(content: Content, allCycles: readonly ColorCycle[], task: Task): Frame[] {
  const palette = "colors" in content ? content.colors : "palette" in content ? content.palette : undefined;
  const cycles = allCycles.filter((c) => c.stepsPerSecond > 0 && lengthOf(c) > 1 && c.high < (palette?.length ?? 0));
  if (!palette || !("width" in content) || cycles.length === 0) return [{ content }];

  const seconds = loopSeconds(cycles);
  const steps = cycles.map((cycle) => turnsIn(seconds, cycle) * lengthOf(cycle));
  const starts = frameStarts(steps, seconds);
  checkSize(task.limits, content.width, content.height, starts.length);
  return starts.map((start, i) => {
    const colors = palette.slice();
    for (const [c, cycle] of cycles.entries()) rotate(colors, cycle, Math.floor(start * steps[c] + 1e-9));
    const duration = ((starts[i + 1] ?? 1) - start) * seconds * 1000;
    return {
      content: "colors" in content ? withRegisters(content, colors) : { ...content, palette: colors },
      duration,
    };
  });
}

/** A range may fade through colours that the original chipset does not have. */
function withRegisters(screen: AmigaScreen, colors: Palette): AmigaScreen {
  return { ...screen, colors: colors.map((color) => registerColor(color, screen.chipset)) };
}

function loopSeconds(cycles: readonly ColorCycle[]): number {
  const slowest = Math.max(...cycles.map(periodOf));
  const speedError = (seconds: number): number =>
    Math.max(...cycles.map((cycle) => Math.abs((turnsIn(seconds, cycle) * periodOf(cycle)) / seconds - 1)));
  let best = slowest;
  for (let turns = 2; turns * slowest <= LONGEST_LOOP_SECONDS && speedError(best) > 0.02; turns++) {
    if (speedError(turns * slowest) < speedError(best)) best = turns * slowest;
  }
  return best;
}

/** The moments, as fractions of the loop, at which any range steps. */
function frameStarts(steps: readonly number[], seconds: number): number[] {
  const gap = Math.max(TICK_SECONDS / seconds, 1 / MOST_FRAMES) * 0.999;
  const starts: number[] = [];
  for (let at = 0; at + gap <= 1 || starts.length === 0; ) {
    starts.push(at);
    const earliest = at + gap;
    at = Math.min(...steps.map((count) => Math.ceil(earliest * count) / count));
  }
  return starts;
}

function rotate(colors: Palette, cycle: ColorCycle, steps: number): void {
  const length = lengthOf(cycle);
  const shift = cycle.reversed ? length - (steps % length) : steps;
  const cells =
    cycle.cells ?? Array.from({ length }, (_, i) => ({ color: colors[cycle.low + i], entry: cycle.low + i }));
  for (const [i, { color }] of cells.entries()) {
    const { entry } = cells[(i + shift) % length];
    if (entry !== undefined) colors[entry] = color;
  }
}
