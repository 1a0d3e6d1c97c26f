// Palette search and dithering for any target. Load this module with `await import()`: it carries a compiled kernel.
import { usage } from "../core/errors.ts";
import { startTask, type Task } from "../core/task.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Picture, placementOf } from "../picture/picture.ts";
import { type CellRules, paintCells } from "./cells.ts";
import { paintWithPalette } from "./fixed-palette.ts";
import { type Method, methodOf } from "./method.ts";
import { chooseRegisters, keepFlatColors } from "./registers.ts";
import type { DitherName, Effort } from "./settings.ts";

export type { CellRules } from "./cells.ts";
export { pairPixels } from "./pair-pixels.ts";

export interface PaletteSettings {
  colors: number;
  effort?: Effort;
  /** How the pictures will be dithered. A palette for `none` stays nearer to their commonest colours. */
  dither?: DitherName;
  task?: Task;
}

export interface ReduceSettings extends Method {
  task: Task;
  /** 2 if each of the picture's pixels is shown twice as wide. */
  pixelWidth?: 1 | 2;
}

function checkColors(count: number, most: number): void {
  if (Number.isInteger(count) && count >= 1 && count <= most) return;
  throw usage(`a picture cannot be reduced to ${count} colours`, { remedy: `use from 1 to ${most}` });
}

/** Up to `colors` different colours that suit all the pictures. Clear pixels do not count. */
export async function choosePalette(
  pictures: readonly Picture[],
  { colors, effort = "normal", dither, task = startTask() }: PaletteSettings,
): Promise<Palette> {
  checkColors(colors, 256);
  const registers = keepFlatColors(pictures, { colors: new Array(colors).fill(undefined), levels: 256 });
  return Uint32Array.from(new Set(chooseRegisters(pictures, registers, { effort, mixing: dither !== "none" }, task)));
}

/**
 * Dithers a picture to a palette. Clear pixels get index 0. With up to 16 colours, `allowed` may give each pixel a bit
 * mask of the entries that it can take.
 */
export async function reduceToPalette(
  picture: Picture,
  palette: Palette,
  settings: ReduceSettings & { allowed?: Uint16Array },
): Promise<IndexedPicture> {
  const { pixelWidth, allowed, task } = settings;
  checkColors(palette.length, allowed ? 16 : 256);
  const { indices } = paintWithPalette({ picture, pixelWidth, palette, allowed, method: methodOf(settings) }, task);
  return { ...indexedPicture(picture.width, picture.height, indices, palette), ...placementOf(picture) };
}

/** Chooses each cell's colours from a palette of up to 16, and dithers to them. Clear pixels get index 0. */
export async function reduceInCells(
  picture: Picture,
  palette: Palette,
  cells: CellRules,
  settings: ReduceSettings,
): Promise<IndexedPicture> {
  const { pixelWidth = 1, task } = settings;
  checkColors(palette.length, 16);
  const { indices } = paintCells({ picture, pixelWidth, palette, cells, method: methodOf(settings) }, task);
  return { ...indexedPicture(picture.width, picture.height, indices, palette), ...placementOf(picture) };
}
