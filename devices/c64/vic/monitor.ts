// What the beam has drawn: the raster as it is being painted, and as the last finished frame left it.

import type { Framebuffer } from "../../machine.ts";
import { COLODORE } from "../colors.ts";
import type { C64Model } from "../models.ts";
import { TOP_LINE } from "./border.ts";
import { Canvas } from "./canvas.ts";

const VISIBLE_WIDTH = 384;
/** Pixels from the start of a raster line to the first visible one, and to the display window. */
const VISIBLE_LEFT = 104;
const WINDOW_LEFT = 136;
const WINDOW_WIDTH = 320;
const WINDOW_HEIGHT = 200;

export class Monitor {
  static readonly STATE = ["raster", "picture", "frames", "windowTop"] as const;

  readonly canvas: Canvas;
  raster: Uint8Array;
  picture: Uint8Array;
  frames = 0;
  /** The raster line at which the display window of `picture` starts. */
  windowTop = TOP_LINE;
  /** The line whose start ends a frame: 0, unless the visible lines run on past it. */
  readonly endLine: number;
  private readonly model: C64Model;

  constructor(model: C64Model) {
    this.model = model;
    this.canvas = new Canvas((model.lines * model.cyclesPerLine + 1) * 8);
    this.raster = this.canvas.pixels;
    this.picture = this.raster.slice();
    this.endLine = Math.max(0, model.firstVisibleLine + model.visibleLines - model.lines);
  }

  finishFrame(windowTop: number): void {
    this.takePicture();
    this.windowTop = windowTop;
    this.frames++;
  }

  takePicture(): void {
    this.picture.set(this.raster);
  }

  framebuffer(border: boolean): Framebuffer {
    const { firstVisibleLine, visibleLines, lines, cyclesPerLine, pixelAspect } = this.model;
    const [left, top, width, height] = border
      ? [VISIBLE_LEFT, firstVisibleLine, VISIBLE_WIDTH, visibleLines]
      : [WINDOW_LEFT, this.windowTop, WINDOW_WIDTH, WINDOW_HEIGHT];
    const indices = new Uint8Array(width * height);
    for (let y = 0; y < height; y++) {
      const start = ((top + y) % lines) * cyclesPerLine * 8 + left;
      indices.set(this.picture.subarray(start, start + width), y * width);
    }
    return { kind: "indexed", width, height, pixelAspect, indices, colors: COLODORE };
  }
}
