import { unsupported } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import { crop } from "../picture/geometry.ts";
import type { Picture, Size } from "../picture/picture.ts";
import { toRgba } from "../picture/pixels.ts";
import { type CanvasKernel, view } from "./kernel.ts";

/** A kernel keeps about 110 bytes a pixel, so larger pictures are worked on in bands of this many. */
const BAND_PIXELS = 400_000;
/** The canvas has this many more columns and rows than the picture. */
const MARGINS = 8;
const WIDEST = 65_536;

/** The rows of a picture that are on a kernel's canvas. */
export interface Band {
  top: number;
  rows: number;
  /** Reports how much of the band is done. */
  progress(fraction: number): void;
}

export function fitsOneBand({ width, height }: Size): boolean {
  return (width + MARGINS) * height <= BAND_PIXELS;
}

/** Some rows of a picture as RGBA bytes, without expanding the rest. */
export function rgbaRows(picture: Picture, top: number, rows: number): Uint8Array {
  const { width } = picture;
  if (picture.kind === "rgba") return picture.rgba.subarray(top * width * 4, (top + rows) * width * 4);
  return toRgba(crop(picture, { x: 0, y: top, width, height: rows })).rgba;
}

/** Puts a picture on a kernel's canvas, a band at a time, and gathers the indices that are left there. */
export class Canvas {
  readonly picture: Picture;
  readonly #kernel: CanvasKernel;
  readonly #bandRows: number;

  /** Bands are a multiple of `rowStep` high. */
  constructor(kernel: CanvasKernel, picture: Picture, pixelWidth = 1, rowStep = 1) {
    const { width, height } = picture;
    if (width > WIDEST)
      throw unsupported(`colours cannot be reduced in a picture over ${WIDEST} pixels wide`, {
        remedy: "resize or crop it",
      });
    const bands = Math.ceil(((width + MARGINS) * height) / BAND_PIXELS);
    this.picture = picture;
    this.#kernel = kernel;
    this.#bandRows = Math.ceil(height / bands / rowStep) * rowStep;
    kernel.openCanvas(width, this.#bandRows, pixelWidth);
  }

  *bands(task: Task): Generator<Band> {
    const kernel = this.#kernel;
    const { width, height } = this.picture;
    for (let top = 0; top < height; top += this.#bandRows) {
      const rows = Math.min(this.#bandRows, height - top);
      const progress = (fraction: number): void => task.progress("dither", (top + fraction * rows) / height);
      progress(0);
      const rgba = rgbaRows(this.picture, top, rows);
      const memory = new Uint8Array(kernel.memory.buffer);
      kernel.setHeight(rows);
      for (let y = 0; y < rows; y++) {
        memory.set(rgba.subarray(y * width * 4, (y + 1) * width * 4), kernel.sourceRow(y));
        kernel.loadRow(y);
      }
      yield { top, rows, progress };
    }
  }

  /** Runs `work` on each band. It returns the mean cost of the band's pixels, or 0 if it does not measure one. */
  paint(task: Task, work: (band: Band) => number): Painting {
    const kernel = this.#kernel;
    const { width, height } = this.picture;
    const indices = new Uint8Array(width * height);
    let cost = 0;
    for (const band of this.bands(task)) {
      cost += (work(band) * band.rows) / height;
      for (let y = 0; y < band.rows; y++) {
        indices.set(view(kernel, Uint8Array, kernel.indexRow(y), width), (band.top + y) * width);
      }
    }
    task.progress("dither", 1);
    return { indices, cost };
  }
}

export interface Painting {
  indices: Uint8Array;
  /** Lower is better, among paintings of one picture by one method. */
  cost: number;
}
