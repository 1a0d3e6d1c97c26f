import { startTask, type Task } from "../../../core/task.ts";
import { crop } from "../../../picture/geometry.ts";
import { bestOf, defineSearch } from "../../../quantize/attempts.ts";
import { paintCells, rankSharedColors } from "../../../quantize/cells.ts";
import { paintWithPalette } from "../../../quantize/fixed-palette.ts";
import { attemptsFor } from "../../../quantize/method.ts";
import { FLI_BUG_OPCODE } from "../render.ts";
import {
  type C64FliScreen,
  CELLS,
  COLUMNS,
  cellOfSliver,
  FLI_BUG_COLUMNS,
  inFliBug,
  SCREEN_HEIGHT,
} from "../screen.ts";
import type { Subject } from "./bitmap.ts";
import { packCells } from "./pack.ts";

// In the FLI bug's columns, the screen byte reads as $FF and the colour nibble comes from the processor's bus.
const BUG_SCREEN_BYTE = 0xff;
const BUG_GREY = BUG_SCREEN_BYTE & 15;
const BUG_COLOR_RAM = FLI_BUG_OPCODE & 15;

const lineCells = (mask: (cell: number) => number): Uint16Array =>
  new Uint16Array(COLUMNS * SCREEN_HEIGHT).map((_, cell) => mask(cell));
const choosableColors = ({ usable }: Subject): Uint16Array => lineCells((cell) => (inFliBug(cell) ? 0 : usable));

export function approximateAfli(subject: Subject, task: Task): C64FliScreen {
  const shared = lineCells((cell) => (inFliBug(cell) ? 1 << BUG_GREY : 0));
  const cells = { width: 8, height: 1, free: 2, shared, choosable: choosableColors(subject) };
  const { bitmap, screens, colorRam } = packCells(paintCells({ ...subject, cells }, task).indices, 1);
  return {
    mode: "c64-afli",
    bitmap,
    screenRams: withBug(screens),
    colorRam,
    backgrounds: new Uint8Array(SCREEN_HEIGHT),
    border: 0,
  };
}

export const FLI_SEARCH = defineSearch("c64-fli", (problem: Subject & { background: number }, task) => {
  const { background } = problem;
  const colorRam = chooseColorRam(problem, background);
  const shared = lineCells(
    (cell) => (1 << background) | (1 << colorRam[cellOfSliver(cell)]) | (inFliBug(cell) ? 1 << BUG_GREY : 0),
  );
  const cells = { width: 4, height: 1, free: 2, shared, choosable: choosableColors(problem) };
  return { ...paintCells({ ...problem, cells }, task), background, colorRam };
});

export async function approximateFli(subject: Subject, pinned: number | undefined, task: Task): Promise<C64FliScreen> {
  const ranked = pinned === undefined ? rankBackgrounds(subject, task) : [pinned];
  const problems = ranked
    .slice(0, attemptsFor(subject.picture, subject.method))
    .map((background) => ({ ...subject, background }));
  const { indices, background, colorRam } = await bestOf(FLI_SEARCH, problems, task);
  const { bitmap, screens } = packCells(indices, 1, background, colorRam);
  const backgrounds = new Uint8Array(SCREEN_HEIGHT).fill(background);
  return { mode: "c64-fli", bitmap, screenRams: withBug(screens), colorRam, backgrounds, border: 0 };
}

/** The background is the one colour that the bug's columns can choose, and the others hardly need it. */
function rankBackgrounds(subject: Subject, task: Task): number[] {
  const picture = crop(subject.picture, { x: 0, y: 0, width: FLI_BUG_COLUMNS * 4, height: SCREEN_HEIGHT });
  const cells = { width: 4, height: 8, free: 0, shared: (1 << BUG_GREY) | (1 << BUG_COLOR_RAM) };
  const ranked = rankSharedColors({ ...subject, picture, cells }, task);
  return ranked.filter((color) => color !== BUG_GREY && color !== BUG_COLOR_RAM);
}

/** Dithers with no limits, and gives each cell the colour that is most often among too many on one of its lines. */
function chooseColorRam(subject: Subject, background: number): Uint8Array {
  const allowed = new Uint16Array(COLUMNS * 4 * SCREEN_HEIGHT).fill(subject.usable);
  const { indices } = paintWithPalette(
    { ...subject, allowed, method: { ...subject.method, effort: "fast" } },
    startTask(),
  );
  const votes = new Uint8Array(CELLS * 16);
  for (let line = 0; line < COLUMNS * SCREEN_HEIGHT; line++) {
    let used = 0;
    for (let at = line * 4; at < line * 4 + 4; at++) used |= 1 << indices[at];
    used &= ~(1 << background);
    const beyondOne = used & (used - 1);
    const crowded = (beyondOne & (beyondOne - 1)) !== 0;
    for (let color = 0, at = cellOfSliver(line) * 16; used >> color; color++)
      if ((used >> color) & 1) votes[at + color] += crowded ? 9 : 1;
  }
  return new Uint8Array(CELLS).map((_, cell) => {
    const own = votes.subarray(cell * 16, cell * 16 + 16);
    return inFliBug(cell) ? BUG_COLOR_RAM : mostVoted(own, background);
  });
}

const mostVoted = (votes: Uint8Array, otherwise: number): number =>
  votes.reduce((best, count, color) => (count > votes[best] ? color : best), otherwise);

/** Stores what the bug will show anyway, so that viewers which do not model it show the same. */
function withBug(screens: Uint8Array): Uint8Array {
  return screens.map((byte, cell) => (inFliBug(cell) ? BUG_SCREEN_BYTE : byte));
}
