/** Collects the lines that Denise puts out into frames, and weaves the two fields of an interlaced one. */
import type { Framebuffer } from "../../machine.ts";
import { branch, loadFields, type State, StateError, saveFields } from "../../state.ts";
import type { VideoStandard } from "../chipset.ts";
import { VISIBLE_LEFT, VISIBLE_WIDTH } from "./geometry.ts";

/** In lores pixels and lines of the visible area, right and bottom excluded. */
interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const STANDARD_LEFT = 0x81;
const STANDARD_TOP = 0x2c;
const SAVED = ["pixels", "resolutions", "left", "right", "top", "bottom", "long", "interlaced"] as const;

/** One pass of the beam. Its area is all that the display window covered. */
class Field implements Area {
  readonly pixels: Uint32Array;
  /** Each line is kept at the finest resolution that it used. */
  readonly resolutions: Uint8Array;
  left = 0;
  right = 0;
  top = 0;
  bottom = 0;
  long = true;
  interlaced = false;

  constructor(stride: number, height: number) {
    this.pixels = new Uint32Array(stride * height);
    this.resolutions = new Uint8Array(height);
  }
}

export class Monitor {
  /** The field being drawn, the last finished one, and the one before that. */
  private readonly fields: Field[];
  private readonly video: VideoStandard;
  private readonly stride: number;
  private readonly height: number;

  constructor(video: VideoStandard, finestResolution: number) {
    this.video = video;
    this.stride = VISIBLE_WIDTH << finestResolution;
    this.height = video.lines - 1 - video.firstLine;
    this.fields = [0, 1, 2].map(() => new Field(this.stride, this.height));
  }

  shows(line: number): boolean {
    return line >= this.video.firstLine && line < this.video.firstLine + this.height;
  }

  addLine(line: number, pixels: Uint32Array, resolution: number, long: boolean, interlaced: boolean): void {
    const field = this.fields[0];
    const row = line - this.video.firstLine;
    field.pixels.set(pixels, row * this.stride);
    field.resolutions[row] = resolution;
    if (row === 0) field.long = long;
    field.interlaced ||= interlaced;
  }

  /** Notes that the display window was open over part of a line. */
  addWindow(line: number, from: number, to: number): void {
    const field = this.fields[0];
    const left = Math.max(from - VISIBLE_LEFT, 0);
    const right = Math.min(to - VISIBLE_LEFT, VISIBLE_WIDTH);
    if (left >= right) return;
    const first = field.bottom === 0;
    if (first) field.top = line - this.video.firstLine;
    field.bottom = line - this.video.firstLine + 1;
    field.left = first ? left : Math.min(field.left, left);
    field.right = first ? right : Math.max(field.right, right);
  }

  finishField(): void {
    this.fields.unshift(...this.fields.splice(2));
    this.fields[0].bottom = 0;
    this.fields[0].interlaced = false;
  }

  framebuffer(border: boolean): Framebuffer {
    const fields = this.shownFields();
    const { left, right, top, bottom } = border ? this.wholeArea() : this.windowArea();
    const resolution = Math.max(...fields.map((field) => Math.max(...field.resolutions.subarray(top, bottom))));
    const width = (right - left) << resolution;
    const height = (bottom - top) * fields.length;
    const colors = new Uint32Array(width * height);
    for (let row = top, at = 0; row < bottom; row++) {
      for (const { pixels, resolutions } of fields) {
        const start = row * this.stride + (left << resolutions[row]);
        const doublings = resolution - resolutions[row];
        if (doublings === 0) colors.set(pixels.subarray(start, start + width), at);
        else for (let x = 0; x < width; x++) colors[at + x] = pixels[start + (x >> doublings)];
        at += width;
      }
    }
    return {
      kind: "rgb",
      width,
      height,
      colors,
      pixelAspect: (this.video.pixelAspect * fields.length) / 2 ** resolution,
    };
  }

  saveState(): State {
    return Object.fromEntries(this.fields.map((field, age) => [`field${age}`, saveFields(field, SAVED)]));
  }

  loadState(state: State): void {
    for (const [age, field] of this.fields.entries()) loadFields(field, SAVED, branch(state, `field${age}`));
    if (!this.fields.every((field) => this.canShow(field)))
      throw new StateError("the saved picture is off the monitor");
  }

  private canShow({ left, right, top, bottom, resolutions }: Field): boolean {
    const spans = (from: number, to: number, end: number): boolean =>
      Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to <= end;
    if (resolutions.some((resolution) => VISIBLE_WIDTH * 2 ** resolution > this.stride)) return false;
    return bottom === 0 || (spans(left, right, VISIBLE_WIDTH) && spans(top, bottom, this.height));
  }

  /** The upper field first. */
  private shownFields(): Field[] {
    const [, last, earlier] = this.fields;
    if (!last.interlaced) return [last];
    if (!earlier.interlaced || earlier.long === last.long) return [last, last];
    return last.long ? [last, earlier] : [earlier, last];
  }

  private wholeArea(): Area {
    return { left: 0, right: VISIBLE_WIDTH, top: 0, bottom: this.height };
  }

  /** The standard window stands in for one that never opened. */
  private windowArea(): Area {
    if (this.fields[1].bottom > 0) return this.fields[1];
    const [left, top] = [STANDARD_LEFT - VISIBLE_LEFT, STANDARD_TOP - this.video.firstLine];
    return { left, right: left + 320, top, bottom: top + (this.video.ntsc ? 200 : 256) };
  }
}
