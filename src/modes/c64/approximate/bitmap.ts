import type { Task } from "../../../core/task.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { type CellProblem, paintCells, rankSharedColors } from "../../../quantize/cells.ts";
import { attemptsFor } from "../../../quantize/method.ts";
import type { C64BitmapScreen } from "../screen.ts";
import { packCells } from "./pack.ts";

/** A picture of stored pixels, the look of the sixteen colours, and how to dither. */
export interface Subject extends Omit<CellProblem, "cells"> {
  /** A bit mask of the colours that may appear. */
  usable: number;
}

export function approximateHires(subject: Subject, task: Task): C64BitmapScreen {
  const { indices } = paintCells(
    { ...subject, cells: { width: 8, height: 8, free: 2, shared: 0, choosable: subject.usable } },
    task,
  );
  const { bitmap, screens, colorRam } = packCells(indices, 8);
  return { mode: "c64-hires", bitmap, screenRam: screens, colorRam, background: 0, border: 0 };
}

const MULTICOLOR_CELL = { width: 4, height: 8, free: 3 };

export const MULTICOLOR_SEARCH = defineSearch("c64-multicolor", (problem: Subject & { background: number }, task) => {
  const { background } = problem;
  return {
    ...paintCells(
      { ...problem, cells: { ...MULTICOLOR_CELL, shared: 1 << background, choosable: problem.usable } },
      task,
    ),
    background,
  };
});

export async function approximateMulticolor(
  subject: Subject,
  pinned: number | undefined,
  task: Task,
): Promise<C64BitmapScreen> {
  const ranked =
    pinned === undefined ? rankSharedColors({ ...subject, cells: { ...MULTICOLOR_CELL, shared: 0 } }, task) : [pinned];
  const problems = ranked
    .slice(0, attemptsFor(subject.picture, subject.method))
    .map((background) => ({ ...subject, background }));
  const { indices, background } = await bestOf(MULTICOLOR_SEARCH, problems, task);
  const { bitmap, screens, colorRam } = packCells(indices, 8, background);
  return { mode: "c64-multicolor", bitmap, screenRam: screens, colorRam, background, border: 0 };
}
