import { messageOf } from "../../core/errors.ts";
import type { OptionValue } from "../../core/options.ts";
import { cropText, draftOf } from "../model/draft.ts";
import type { NamedFile } from "../model/files.ts";
import { type Recipe, recipeFor } from "../model/recipe.ts";
import { Scheduler } from "../model/scheduler.ts";
import { type Settings, type Tuning, withFormat } from "../model/settings.ts";
import type { Source } from "../worker/open.ts";
import { type ConvertControls, convertControls } from "./convert-controls.ts";
import { ConvertStage } from "./convert-stage.ts";
import { h, refill } from "./dom.ts";
import { DownloadPanel } from "./download-panel.ts";
import { formatRow } from "./target-rows.ts";
import { pickFiles, readFile } from "./transfer.ts";
import type { Surroundings, Workspace } from "./workspace.ts";

/** Converts one file, again at each change of its settings. */
export class Converter implements Workspace {
  readonly stage: HTMLElement;
  readonly sidebar: HTMLElement;
  settings: Settings;
  source: Source;
  private readonly surroundings: Surroundings;
  private readonly palettes: NamedFile[];
  private readonly display: ConvertStage;
  private readonly downloads = new DownloadPanel();
  private readonly scheduler = new Scheduler();
  private readonly sections = h("div.sections");
  private readonly formatMenu = h("div");
  /** Whether the source must be decoded again before the next draft. */
  private outdated = false;

  constructor(surroundings: Surroundings, source: Source, settings: Settings, palettes: readonly NamedFile[]) {
    const { signal, reading } = surroundings;
    this.surroundings = surroundings;
    this.source = source;
    this.palettes = [...palettes];
    this.settings = { ...settings, palette: undefined };
    this.display = new ConvertStage(
      {
        onCrop: (area) => this.setOption("crop", area && cropText(area)),
        onFrame: (frame) => this.setOption("frame", frame),
      },
      signal,
    );
    this.stage = this.display.element;
    this.sidebar = h("div.sidebar-body", {}, this.sections, h("footer", {}, this.formatMenu, this.downloads.element));
    signal.addEventListener("abort", () => this.scheduler.stop());
    this.display.showSource(source);
    const options = { ...settings.options, from: reading.from };
    this.change({ ...settings, options, set: { ...reading.set } }, { rebuild: true });
  }

  usePalette(file: NamedFile): void {
    this.palettes.push(file);
    this.change({ ...this.settings, palette: file }, { rebuild: true });
  }

  private setOption(name: Tuning, value: OptionValue | undefined): void {
    if (value === this.settings.options[name]) return;
    this.change({ ...this.settings, options: { ...this.settings.options, [name]: value } }, { rebuild: true });
  }

  private readonly change: ConvertControls["onChange"] = (settings, { rebuild, reread } = {}) => {
    const recolored = settings.palette !== this.settings.palette && (this.source.usedPalette || this.source.mode);
    if (reread || recolored) this.outdated = true;
    this.settings = settings;
    if (rebuild) this.buildControls();
    const recipe = recipeFor(this.surroundings.reading.file.name, this.source.format, settings);
    this.display.showStarted(recipe);
    this.downloads.expect(recipe.output);
    this.scheduler.change({
      draft: (signal) => this.draft(recipe, settings, signal),
      finish: (signal) => this.finish(recipe, settings, signal),
    });
  };

  private buildControls(): void {
    const { source, palettes, surroundings } = this;
    const usePicked = ([file]: File[]): unknown =>
      readFile(file).then((read) => this.usePalette(read), surroundings.report);
    const controls = convertControls({
      source,
      palettes,
      settings: () => this.settings,
      onChange: this.change,
      onPickPalette: () => pickFiles(usePicked),
      onReadAs: (from) => surroundings.open({ file: surroundings.reading.file, from }),
    });
    refill(this.sections, ...controls);
    const onFormat = (format: string): void =>
      this.change(withFormat(this.settings, format, source), { rebuild: true });
    refill(this.formatMenu, formatRow(source.subject, this.settings, onFormat));
  }

  private async draft(recipe: Recipe, settings: Settings, signal: AbortSignal): Promise<void> {
    try {
      if (this.outdated) await this.reread(settings, signal);
      const quick = draftOf(this.source.draft, recipe);
      if (!quick) return;
      const request = {
        ...quick,
        format: settings.format,
        palette: this.source.usedPalette ? undefined : settings.palette,
      };
      this.display.showDraft(await this.surroundings.pool.run("draft", request, signal));
    } catch {
      // The full conversion follows, and says what is wrong in the command's own words.
    }
  }

  private async reread(settings: Settings, signal: AbortSignal): Promise<void> {
    const { pool, reading } = this.surroundings;
    const opened = await pool.run("open", { ...reading, set: settings.set, palette: settings.palette }, signal);
    if (opened.kind !== "source") return;
    this.source = opened;
    this.outdated = settings !== this.settings;
    this.display.showSource(opened);
  }

  private async finish(recipe: Recipe, { format, palette }: Settings, signal: AbortSignal): Promise<void> {
    const { pool, reading } = this.surroundings;
    const { usedPalette, largePhoto, decoded } = this.source;
    const request = { file: reading.file, decoded, recipe, format, palette, usedPalette, largePhoto };
    try {
      const result = await pool.run("finish", request, signal, (...progress) => this.display.showProgress(...progress));
      this.display.showResult(result);
      this.downloads.offer(result);
    } catch (error) {
      if (signal.aborted) return;
      this.display.showError(messageOf(error));
      this.downloads.withdraw();
    }
  }
}
