import { count } from "../../core/text.ts";
import { findFormat } from "../../formats/registry.ts";
import type { Rectangle } from "../../picture/picture.ts";
import { cropOf } from "../model/draft.ts";
import type { Recipe } from "../model/recipe.ts";
import type { View } from "../model/view.ts";
import type { Result } from "../worker/convert.ts";
import type { Source } from "../worker/open.ts";
import { button, relabel, toggle } from "./buttons.ts";
import { Comparison } from "./comparison.ts";
import { fill, h } from "./dom.ts";
import { Alert, Notices } from "./messages.ts";
import { dragToCrop } from "./pointing.ts";
import { Snippet } from "./snippet.ts";
import { offerSound } from "./sound.ts";
import { Timeline } from "./timeline.ts";
import { capitalized, joined } from "./words.ts";

export interface StageEvents {
  onCrop(area: Rectangle | undefined): void;
  onFrame(index: number | undefined): void;
}

/** All that shows a conversion as it goes: pictures, notices, errors and the command. */
export class ConvertStage {
  readonly element: HTMLElement;
  private readonly comparison: Comparison;
  private readonly timeline: Timeline;
  private readonly alert = new Alert();
  private readonly notices = new Notices();
  private readonly snippet = new Snippet("convert");
  private readonly frameButton: HTMLButtonElement;
  private source: View | undefined;
  private recipe: Recipe | undefined;

  constructor({ onCrop, onFrame }: StageEvents, signal: AbortSignal) {
    const comparison = new Comparison(signal);
    const { toolbar, inspector, source } = comparison;
    this.comparison = comparison;
    this.frameButton = button("", () => onFrame(this.pickedFrame() === undefined ? this.timeline.index : undefined));
    this.timeline = new Timeline(
      (index) => comparison.show({ sourceFrame: index, resultFrame: index }),
      this.frameButton,
      signal,
    );
    dragToCrop(
      source,
      (crop) => comparison.show({ crop }),
      (area) => this.source?.diagram || onCrop(area),
    );
    const cropping = toggle("Crop by touch", "crop", false, (on) => source.surface.classList.toggle("cropping", on));
    cropping.classList.add("touch-only");
    toolbar.element.append(cropping);
    const details = h("div.details", {}, inspector.palettePart, inspector.cellPart, this.notices.element);
    const parts = [toolbar.element, this.alert.element, comparison.element, this.timeline.element, details];
    this.element = h("main.stage", {}, ...parts, this.snippet.element);
  }

  showSource({ view, format, wav }: Source): void {
    this.source = view;
    this.comparison.source.describe(joined(findFormat(format)?.name ?? format, ...factsOf(view)));
    offerSound(this.comparison.source, wav);
    this.comparison.show({ source: view });
    this.timeline.load(view);
  }

  showStarted(recipe: Recipe): void {
    this.recipe = recipe;
    this.snippet.show(recipe);
    relabel(this.frameButton, this.pickedFrame() === undefined ? "Use only this frame" : "Use all frames");
    this.comparison.show({ crop: cropOf(recipe.options.crop) });
    this.setState("working", "Converting…");
  }

  showDraft(view: View): void {
    this.showScreen(view);
    this.setState("draft", "Draft, refining…");
  }

  showProgress(stage: string, fraction: number): void {
    fill(this.comparison.screen.status, `${capitalized(stage)} ${Math.round(fraction * 100)}%`).ariaLive = "off";
  }

  showResult({ view, notices, wav }: Result): void {
    this.showScreen(view);
    offerSound(this.comparison.screen, wav);
    this.notices.show(notices, "Converted without loss");
    this.timeline.load(view.frames.length > 1 ? view : this.source);
    const picked = this.pickedFrame();
    if (picked !== undefined) this.timeline.stopAt(picked);
    this.setState("done", "");
  }

  showError(message: string): void {
    this.alert.show(message);
    this.notices.show([]);
    this.setState("failed", "");
  }

  private showScreen(view: View): void {
    this.alert.clear();
    const mode = this.recipe?.options.mode?.toString();
    this.comparison.screen.describe(joined(mode, ...factsOf(view)), mode && !view.diagram ? "Screen" : "Result");
    this.comparison.show({ result: view });
  }

  private setState(state: "working" | "draft" | "done" | "failed", status: string): void {
    this.element.dataset.state = state;
    fill(this.comparison.screen.status, status).ariaLive = "polite";
  }

  private pickedFrame(): number | undefined {
    const frame = this.recipe?.options.frame;
    return typeof frame === "number" ? frame : undefined;
  }
}

function factsOf({ width, height, frames, diagram }: View): (string | false)[] {
  return [!diagram && `${width}×${height}`, frames.length > 1 && count(frames.length, "frame")];
}
