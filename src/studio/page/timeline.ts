import type { View } from "../model/view.ts";
import { button, relabel } from "./buttons.ts";
import { fill, h } from "./dom.ts";

const USUAL_MILLISECONDS = 100;
/** Files that ask for less get the usual time, as they do in browsers. */
const SHORTEST_MILLISECONDS = 11;

/** Plays an animation, or steps through a file's pictures. */
export class Timeline {
  readonly element: HTMLElement;
  index = 0;
  private durations: (number | undefined)[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** What the user chose. Until then an animation plays, and other pictures do not. */
  private wanted: boolean | undefined;
  private readonly playButton = button("Play", () => this.play(this.timer === undefined), "play");
  private readonly range = h("input", { type: "range", min: "0", ariaLabel: "Frame shown" });
  private readonly position = h("span.position");
  private readonly onFrame: (index: number) => void;

  constructor(onFrame: (index: number) => void, extra: HTMLElement, signal: AbortSignal) {
    this.onFrame = onFrame;
    this.range.oninput = () => this.stopAt(this.range.valueAsNumber);
    this.element = h("div.timeline", { hidden: true }, this.playButton, this.range, this.position, extra);
    signal.addEventListener("abort", () => clearTimeout(this.timer));
  }

  load(view: View | undefined): void {
    this.durations = view?.frames.map(({ duration }) => duration) ?? [];
    const { length } = this.durations;
    this.element.hidden = length < 2;
    this.range.max = String(length - 1);
    this.seek(this.index < length ? this.index : 0);
    this.schedule();
  }

  stopAt(index: number): void {
    this.play(false);
    this.seek(Math.min(index, this.durations.length - 1));
  }

  private play(wanted: boolean): void {
    this.wanted = wanted;
    this.schedule();
  }

  private schedule(): void {
    const animated = this.durations[0] !== undefined && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const playing = this.durations.length > 1 && (this.wanted ?? animated);
    clearTimeout(this.timer);
    this.timer = undefined;
    relabel(this.playButton, playing ? "Pause" : "Play", playing ? "pause" : "play");
    if (playing) this.waitFrom(performance.now());
  }

  /** Counts from when the frame was due, so that drawing takes nothing from the speed. */
  private waitFrom(start: number): void {
    const asked = this.durations[this.index] ?? 0;
    const due = Math.max(performance.now(), start + (asked < SHORTEST_MILLISECONDS ? USUAL_MILLISECONDS : asked));
    this.timer = setTimeout(() => {
      this.seek((this.index + 1) % this.durations.length);
      this.waitFrom(due);
    }, due - performance.now());
  }

  private seek(index: number): void {
    this.index = index;
    this.range.value = String(index);
    fill(this.position, `Frame ${index}`);
    this.onFrame(index);
  }
}
