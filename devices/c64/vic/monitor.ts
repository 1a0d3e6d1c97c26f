// What the beam has drawn: the whole raster as it is being painted, and the visible part of the last finished frame.

import type { Framebuffer } from "../../machine.ts";
import { COLODORE } from "../colors.ts";
import type { C64Model } from "../models.ts";
import { TOP_LINE } from "./border.ts";
import { Canvas } from "./canvas.ts";

const VISIBLE_WIDTH = 384;
/** Pixels from the start of a raster line to the first visible one, and from there to the display window. */
const VISIBLE_LEFT = 104;
const WINDOW_LEFT = 32;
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
    this.picture = new Uint8Array(VISIBLE_WIDTH * model.visibleLines);
    this.endLine = Math.max(0, model.firstVisibleLine + model.visibleLines - model.lines);
  }

  finishFrame(windowTop: number): void {
    this.copyVisible(this.picture);
    this.windowTop = windowTop;
    this.frames++;
  }

  framebuffer(border: boolean): Framebuffer {
    if (border) return this.frameOf(VISIBLE_WIDTH, this.picture.slice());
    const indices = new Uint8Array(WINDOW_WIDTH * WINDOW_HEIGHT);
    for (let y = 0; y < WINDOW_HEIGHT; y++) {
      const start = (this.windowTop - this.model.firstVisibleLine + y) * VISIBLE_WIDTH + WINDOW_LEFT;
      indices.set(this.picture.subarray(start, start + WINDOW_WIDTH), y * WINDOW_WIDTH);
    }
    return this.frameOf(WINDOW_WIDTH, indices);
  }

  private frameOf(width: number, indices: Uint8Array): Framebuffer {
    const { pixelAspect } = this.model;
    return { kind: "indexed", width, height: indices.length / width, pixelAspect, indices, colors: COLODORE };
  }

  private copyVisible(target: Uint8Array): void {
    const { firstVisibleLine, visibleLines, lines, cyclesPerLine } = this.model;
    for (let y = 0; y < visibleLines; y++) {
      const start = ((firstVisibleLine + y) % lines) * cyclesPerLine * 8 + VISIBLE_LEFT;
      target.set(this.raster.subarray(start, start + VISIBLE_WIDTH), y * VISIBLE_WIDTH);
    }
  }
}
