import type { OptionSpecs, OptionValues } from "../core/options.ts";
import type { Task } from "../core/task.ts";
import type { Palette, Picture, Rectangle, Size } from "../picture/picture.ts";
import type { DitherName, Effort } from "../quantize/settings.ts";
import type { ModeId, Screen } from "./screen.ts";

/** What the user asked of a fit. */
export interface FitSettings {
  /** C64 and Cybiko: how the device's fixed colours look. Amiga: the registers to use, in this order. */
  palette?: Palette;
  /** Amiga: use at most this many registers. */
  colors?: number;
  dither: DitherName;
  /** From 0 to 1. */
  ditherStrength: number;
  effort: Effort;
  /** Values for the mode's declared `options`, unchecked: read them with `resolveOptions`. */
  options: OptionValues;
  task: Task;
}

/** One way in which a picture breaks a mode. */
export interface Violation {
  message: string;
  /** In pixels. Absent if the whole picture is at fault. */
  area?: Rectangle;
  /** Column and row of the cell or sprite. */
  cell?: [column: number, row: number];
  /** The picture's colours there, as 0xRRGGBB. */
  colors?: number[];
}

/** Either the screen that shows a picture without loss, or every reason why there is none. */
export type Analysis = { screen: Screen } | { violations: Violation[] };

/** Art found inside a source, at the size at which the mode shows it. */
export interface Located {
  picture: Picture;
  /** Option values that the surroundings imply, such as a screenshot's border colour. The user's own win. */
  options?: OptionValues;
  /** What was done, if anything: "undid a 2x enlargement". */
  note?: string;
}

/** A hardware constraint. Pictures have the shown size, so multicolour pixels are two wide. */
export interface Mode {
  id: ModeId;
  description: string;
  /** The display, to which a picture is fitted when it cannot keep its size. */
  screenSize: Size;
  /** The largest size that a source keeps. Absent if the mode is always one screen. */
  largest?: Size;
  /** The unit in which colours are limited. Sizes are whole cells. */
  cell?: Size;
  /** Shown pixels to one stored pixel, across. */
  pixelWidth: 1 | 2;
  /** Whether it takes pictures with clear pixels. Otherwise they are laid over a matte first. */
  transparent: boolean;
  options: OptionSpecs;
  /** Undoes lossless packaging: enlargement, an emulator's border, narrow multicolour pixels. */
  locate?(picture: Picture, settings: FitSettings): Located;
  analyze(picture: Picture, settings: FitSettings): Analysis;
  /** The best likeness of a picture of a legal size that does not fit. */
  approximate(picture: Picture, settings: FitSettings): Promise<Screen>;
  /** One palette for several pictures, where the mode's colours are free. Pass it on as `settings.palette`. */
  choosePalette?(pictures: readonly Picture[], settings: FitSettings): Promise<Palette>;
}
