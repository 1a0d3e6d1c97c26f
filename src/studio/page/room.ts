import type { Size } from "../../picture/picture.ts";

/** At this width the page is one scrolling column, as in layout.css. */
export const NARROW = matchMedia("(max-width: 820px)");

const CAPTION_HEIGHT = 34;
/** On a narrow page the screen stays in view above the controls, so it may take only this much of the window. */
const NARROW_SHARE = 0.4;

/** The room for a picture that has the panes' element to itself. */
export function roomIn(panes: HTMLElement): Size {
  if (NARROW.matches) return { width: document.body.clientWidth, height: innerHeight * NARROW_SHARE };
  return { width: panes.clientWidth, height: Math.max(1, panes.clientHeight - CAPTION_HEIGHT) };
}

/** Calls back when the room may have changed, until the signal fires. */
export function watchRoom(panes: HTMLElement, onChange: () => void, signal: AbortSignal): void {
  const observer = new ResizeObserver(() => requestAnimationFrame(onChange));
  observer.observe(panes);
  addEventListener("resize", onChange, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}
