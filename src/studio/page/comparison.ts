import { type Point, type Rectangle, type Size, sameSize } from "../../picture/picture.ts";
import { cellAt, PLAIN_CELL } from "../model/cell.ts";
import type { View, ViewFrame } from "../model/view.ts";
import { exactFit, shownSize, wholeZoom } from "../model/zoom.ts";
import { h } from "./dom.ts";
import { Inspector } from "./inspector.ts";
import { Pane } from "./pane.ts";
import { pointAtCells } from "./pointing.ts";
import { NARROW, roomIn, watchRoom } from "./room.ts";
import { centreOf, linkScrolling, scrollToCentre } from "./scrolling.ts";
import { Toolbar } from "./toolbar.ts";

/** The most of the width that the screen takes from the source, to reach a higher whole zoom. */
const SCREEN_SHARE = 0.7;
const GAP = 20;
const SCROLL_BAR = 12;

export interface Compared {
  source?: View;
  result?: View;
  sourceFrame: number;
  resultFrame: number;
  crop?: Rectangle;
}

/** The source beside the device's screen. */
export class Comparison {
  readonly source = new Pane("Source");
  readonly screen = new Pane("Screen");
  readonly element = h("div.panes", {}, this.source.element, this.screen.element);
  readonly toolbar = new Toolbar(["source", "trueAspect", "grid", "marks"], () => this.rezoom());
  readonly inspector = new Inspector();
  private state: Compared = { sourceFrame: 0, resultFrame: 0 };
  private pointer: Point | undefined;

  constructor(signal: AbortSignal) {
    this.screen.element.classList.add("screen");
    watchRoom(this.element, () => this.layOut(), signal);
    addEventListener("keydown", this.toolbar.onKey, { signal });
    linkScrolling(this.source.viewport, this.screen.viewport);
    pointAtCells(
      this.screen,
      () => this.state.result,
      (point) => this.pointAt(point),
    );
    const { surface } = this.source;
    surface.addEventListener("pointermove", (event) => this.aligned && this.pointAt(this.source.pointAt(event)));
    surface.addEventListener("pointerleave", () => this.pointAt(undefined));
  }

  show(change: Partial<Compared>): void {
    this.state = { ...this.state, ...change };
    this.layOut();
  }

  /** Whether the source's pixels are the screen's, so that lines and pointing apply to both. */
  private get aligned(): boolean {
    const { source, result, crop } = this.state;
    return !crop && source !== undefined && result !== undefined && sameSize(source, result);
  }

  private pointAt(point: Point | undefined): void {
    this.pointer = point;
    this.annotate();
  }

  private rezoom(): void {
    const viewports = [this.source.viewport, this.screen.viewport];
    const centre = centreOf(this.screen.viewport);
    this.layOut();
    for (const viewport of viewports) scrollToCentre(viewport, centre);
  }

  private layOut(): void {
    const { source, result, sourceFrame, resultFrame } = this.state;
    const { zoom, shown } = this.toolbar;
    const room = roomIn(this.element);
    const beside = shown.source && !NARROW.matches;
    const across = (width: number): Size => ({ ...room, width: beside ? width : room.width });
    this.source.element.hidden = !shown.source;

    const half = (room.width - GAP) / 2;
    let screenSize: Size | undefined;
    if (result) {
      const fit = exactFit(
        shownSize(result, shown.trueAspect),
        across(result.diagram ? half : room.width * SCREEN_SHARE),
      );
      const fitted = wholeZoom(fit, devicePixelRatio);
      this.toolbar.showFit(fitted);
      screenSize = shownSize(result, shown.trueAspect, zoom ?? fitted);
    }
    const screenColumn = Math.max(half, zoom ? 0 : Math.ceil(screenSize?.width ?? 0));
    this.element.style.gridTemplateColumns = beside ? `minmax(0, 1fr) minmax(0, ${screenColumn}px)` : "";
    this.screen.draw(frameOf(result, resultFrame)?.picture, screenSize);

    const sourceRoom = across(room.width - GAP - screenColumn);
    const sourceSize = source && this.sourceSize(source, screenSize, sourceRoom);
    this.source.draw(frameOf(source, sourceFrame)?.picture, sourceSize);
    // Viewports of one height keep the captions in line.
    const tallest = Math.max(screenSize?.height ?? 0, (beside && sourceSize?.height) || 0);
    this.element.style.setProperty("--viewport-height", `${Math.ceil(tallest) + (zoom ? SCROLL_BAR : 0)}px`);
    this.annotate();
  }

  /** The source is as large as the screen, if it has the room. */
  private sourceSize(source: View, screenSize: Size | undefined, room: Size): Size {
    const { zoom, shown } = this.toolbar;
    const natural = shownSize(source, shown.trueAspect);
    const fit = exactFit(natural, room);
    const alike = screenSize ? Math.max(screenSize.width / natural.width, screenSize.height / natural.height) : fit;
    const fitted = Math.min(alike, fit);
    const whole = fitted >= 1 ? wholeZoom(fitted, devicePixelRatio) : fitted;
    return shownSize(source, shown.trueAspect, zoom && screenSize ? alike : whole);
  }

  private annotate(): void {
    const { result, resultFrame, crop } = this.state;
    const { shown } = this.toolbar;
    const frame = frameOf(result, resultFrame);
    const cell = result?.cell ?? PLAIN_CELL;
    const { pointer } = this;
    const inside = result && pointer && pointer.x < result.width && pointer.y < result.height ? pointer : undefined;
    const cursor = result && inside && cellAt(inside, result.diagram ? { width: 1, height: 1 } : cell, result);
    const grid = shown.grid ? cell : undefined;
    const marks = shown.marks ? frame?.violations?.flatMap(({ area }) => area ?? []) : undefined;
    const lines = result?.diagram ? {} : { grid, marks, cursor };
    this.screen.overlay(lines);
    this.source.overlay(this.aligned ? lines : { crop });
    this.inspector.show(result, frame, cursor && inside && { point: inside, area: cursor, cell });
  }
}

function frameOf(view: View | undefined, index: number): ViewFrame | undefined {
  return view?.frames[index % view.frames.length];
}
