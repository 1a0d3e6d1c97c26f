import { PLAIN_CELL } from "../model/cell.ts";
import type { Recipe } from "../model/recipe.ts";
import type { View } from "../model/view.ts";
import { exactFit, shownSize, wholeZoom } from "../model/zoom.ts";
import type { Moment } from "../worker/player.ts";
import { button, relabel } from "./buttons.ts";
import { fill, h } from "./dom.ts";
import { MachineInput } from "./machine-input.ts";
import { Alert, Notices } from "./messages.ts";
import { Pane } from "./pane.ts";
import { roomIn, watchRoom } from "./room.ts";
import { Snippet } from "./snippet.ts";
import { Toolbar } from "./toolbar.ts";
import { joined } from "./words.ts";

export interface Transport {
  onPlayOrPause(): void;
  onStep(): void;
  onRestart(): void;
}

/** A running program's screen, with the buttons that hold and step it. */
export class ProgramStage {
  readonly element: HTMLElement;
  readonly pane = new Pane("Screen");
  readonly input = new MachineInput(this.pane);
  readonly alert = new Alert();
  private readonly toolbar = new Toolbar(["trueAspect", "grid"], () => this.layOut());
  private readonly panes = h("div.panes.single", {}, this.pane.element);
  private readonly playButton: HTMLButtonElement;
  private readonly position = h("span.position");
  private readonly notices = new Notices();
  private readonly log = h("pre", { tabIndex: 0 });
  private readonly logPart = h("section.log", { ariaLabel: "Log" }, h("h2", {}, "Log"), this.log);
  private readonly snippet = new Snippet("capture");
  private view: View | undefined;
  private noticeCount = -1;

  constructor({ onPlayOrPause, onStep, onRestart }: Transport, signal: AbortSignal) {
    this.playButton = button("Pause", onPlayOrPause, "pause");
    const buttons = [this.playButton, button("Step", onStep, "step"), button("Restart", onRestart, "restart")];
    const transport = h("div.timeline", {}, ...buttons, this.position, this.input.pad);
    const details = h("div.details.brief", {}, this.notices.element, this.logPart);
    this.pane.element.classList.add("screen", "machine");
    this.pane.status.append(
      h("span.unfocused", {}, "Click the screen to type"),
      h("span.focused", {}, "Tab leaves the screen"),
    );
    const parts = [this.toolbar.element, this.alert.element, this.panes, transport, details, this.snippet.element];
    this.element = h("main.stage", {}, ...parts);
    this.notices.element.hidden = this.logPart.hidden = true;
    watchRoom(this.panes, () => this.layOut(), signal);
    addEventListener("keydown", this.toolbar.onKey, { signal });
  }

  showRunning(running: boolean): void {
    this.element.dataset.state = running ? "running" : "paused";
    relabel(this.playButton, running ? "Pause" : "Run", running ? "pause" : "play");
  }

  show({ view, frame, log, notices, exitStatus }: Moment, machine: string, recipe: Recipe): void {
    this.view = view;
    this.pane.describe(joined(machine, `${view.width}×${view.height}`));
    fill(this.position, joined(`Frame ${frame}`, exitStatus !== undefined && `ended with status ${exitStatus}`));
    this.snippet.show(recipe);
    if (notices.length !== this.noticeCount) this.notices.show(notices);
    this.noticeCount = notices.length;
    this.notices.element.hidden = notices.length === 0;
    this.logPart.hidden = log === "";
    if (log !== this.log.textContent) fill(this.log, log).scrollTop = this.log.scrollHeight;
    this.layOut();
  }

  private layOut(): void {
    const { view, toolbar, pane } = this;
    if (!view) return;
    const { trueAspect, grid } = toolbar.shown;
    const fitted = wholeZoom(exactFit(shownSize(view, trueAspect), roomIn(this.panes)), devicePixelRatio);
    toolbar.showFit(fitted);
    pane.draw(view.frames[0].picture, shownSize(view, trueAspect, toolbar.zoom ?? fitted));
    pane.overlay({ grid: grid ? PLAIN_CELL : undefined });
  }
}
