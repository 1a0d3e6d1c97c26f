import type { Task } from "../core/task.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { Canvas, type Painting } from "./bands.ts";
import { Ditherer } from "./ditherer.ts";
import { flattenTo } from "./flat-colors.ts";
import { view } from "./kernel.ts";
import type { Method } from "./method.ts";
import { startQuantizer } from "./quantizer.ts";

export interface PaletteProblem {
  picture: Picture;
  /** 2 if each pixel is shown twice as wide. */
  pixelWidth?: number;
  palette: Palette;
  /** For a palette of up to 16 colours: a bit mask for each pixel, of the entries that it may take. */
  allowed?: Uint16Array;
  method: Method;
}

/** Dithers to a palette that is already chosen. Clear pixels get index 0. */
export function paintWithPalette(
  { picture, pixelWidth, palette, allowed, method }: PaletteProblem,
  task: Task,
): Painting {
  const { width } = picture;
  const kernel = startQuantizer(palette);
  const canvas = new Canvas(kernel, flattenTo(picture, palette, method), pixelWidth);
  const ditherer = new Ditherer(kernel, picture, palette, method);
  return canvas.paint(task, (band) => {
    for (let y = 0; allowed && y < band.rows; y++) {
      const masks = view(kernel, Uint16Array, kernel.allowedRow(y), width);
      for (let x = 0, at = (band.top + y) * width; x < width; x++, at++) masks[x] &= allowed[at];
    }
    return ditherer.run(band);
  });
}
