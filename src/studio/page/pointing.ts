// What pointers and arrow keys do on a pane.
import type { Point, Rectangle } from "../../picture/picture.ts";
import { PLAIN_CELL, spanning } from "../model/cell.ts";
import type { View } from "../model/view.ts";
import type { Pane } from "./pane.ts";

const STEPS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** A shorter drag, in the page's pixels, is a click. */
const SHORTEST_DRAG = 4;

/** Follows the pointer, a tap, or the arrow keys, which move by cells. */
export function pointAtCells(pane: Pane, view: () => View | undefined, onPoint: (point?: Point) => void): void {
  const { surface } = pane;
  let point: Point = { x: 0, y: 0 };
  const moveTo = (to: Point): void => {
    point = to;
    onPoint(to);
  };
  Object.assign(surface, {
    tabIndex: 0,
    role: "application",
    ariaLabel: "The screen; arrow keys move among its cells",
  });
  surface.onpointerdown = surface.onpointermove = (event) => moveTo(pane.pointAt(event));
  surface.onpointerleave = ({ pointerType }) => pointerType === "mouse" && onPoint();
  surface.onfocus = () => onPoint(point);
  surface.onblur = () => onPoint();
  surface.onkeydown = (event) => {
    const [step, shown] = [STEPS[event.key], view()];
    if (!step || !shown) return;
    event.preventDefault();
    const { width, height } = shown.cell ?? PLAIN_CELL;
    const within = (from: number, by: number, length: number): number =>
      from + by >= 0 && from + by < length ? from + by : Math.min(from, length - 1);
    moveTo({ x: within(point.x, step.x * width, shown.width), y: within(point.y, step.y * height, shown.height) });
    surface.querySelector(".cursor")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
}

/** Dragging chooses an area, and a click gives it up. A finger scrolls, unless the pane has the class `cropping`. */
export function dragToCrop(pane: Pane, onDrag: (area: Rectangle) => void, onDone: (area?: Rectangle) => void): void {
  const { surface } = pane;
  surface.classList.add("croppable");
  surface.onpointerdown = (down) => {
    if (down.button !== 0 || (down.pointerType === "touch" && !surface.classList.contains("cropping"))) return;
    const corner = pane.pointAt(down);
    let area: Rectangle | undefined;
    surface.setPointerCapture(down.pointerId);
    surface.onpointermove = (move) => {
      if (!area && Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < SHORTEST_DRAG) return;
      area = spanning(corner, pane.pointAt(move));
      onDrag(area);
    };
    surface.onlostpointercapture = () => {
      surface.onpointermove = null;
      onDone(area);
    };
  };
}
