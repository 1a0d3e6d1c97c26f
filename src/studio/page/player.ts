import type { ProgramFormat } from "../../capture/program.ts";
import { messageOf } from "../../core/errors.ts";
import { type NamedFile, stemOf } from "../model/files.ts";
import { arrowChoices } from "../model/keyboard.ts";
import type { Recipe } from "../model/recipe.ts";
import { valuesFor } from "../model/settings.ts";
import { DEVICES } from "../model/targets.ts";
import type { MachineFacts } from "../worker/player.ts";
import { button, primary } from "./buttons.ts";
import { h, refill } from "./dom.ts";
import { keepTime } from "./program-clock.ts";
import { type ProgramSettings, programControls } from "./program-controls.ts";
import { ProgramStage } from "./program-stage.ts";
import { Remote } from "./remote.ts";
import { download, pickFiles, readFile } from "./transfer.ts";
import type { Surroundings, Workspace } from "./workspace.ts";

/** Runs a program in a worker of its own. */
export class Player implements Workspace {
  readonly stage: HTMLElement;
  readonly sidebar: HTMLElement;
  private readonly surroundings: Surroundings;
  private readonly format: ProgramFormat;
  private readonly display: ProgramStage;
  private readonly sections = h("div.sections");
  private readonly remote = new Remote();
  private settings: ProgramSettings;
  /** Undefined unless the program has loaded. */
  private machine: MachineFacts | undefined;
  private clock: AbortController | undefined;

  constructor(surroundings: Surroundings, format: ProgramFormat) {
    const { signal, reading, open } = surroundings;
    this.surroundings = surroundings;
    this.format = format;
    this.settings = { set: reading.set ?? {}, roms: [], border: false, arrows: "joystick" };
    const transport = {
      onPlayOrPause: () => (this.clock ? this.pause() : this.run()),
      onStep: () => this.step(),
      onRestart: () => this.restart(),
    };
    this.display = new ProgramStage(transport, signal);
    this.stage = this.display.element;
    const tune = button("Convert this screen", () =>
      this.shoot((file) => open({ file, mode: DEVICES[format.device].usualMode })),
    );
    const save = primary(button("Screenshot", () => this.shoot(download), "camera"));
    this.sidebar = h("div.sidebar-body", {}, this.sections, h("footer.buttons", {}, tune, save));
    signal.addEventListener("abort", () => {
      this.pause();
      this.remote.end();
    });
    this.restart().then(() => this.display.pane.surface.focus({ preventScroll: true }));
  }

  private async restart(): Promise<void> {
    const { file, from, beside = [] } = this.surroundings.reading;
    const { model, set, roms } = this.settings;
    this.pause();
    this.machine = undefined;
    this.display.alert.clear();
    try {
      this.machine = await this.remote.call("start", { file, from, model, set, roms, beside: [file, ...beside] });
      const choices = arrowChoices(this.machine.controls);
      if (!choices.includes(this.settings.arrows)) this.change({ arrows: choices[0] });
      if (await this.advance(1)) this.run();
    } catch (error) {
      this.display.alert.show(messageOf(error));
    }
    this.buildControls();
  }

  private run(): void {
    if (!this.machine || this.clock) return;
    this.clock = new AbortController();
    this.display.showRunning(true);
    keepTime(this.machine.frameRate, (frames) => this.advance(frames), this.clock.signal);
  }

  private pause(): void {
    this.clock?.abort();
    this.clock = undefined;
    this.display.showRunning(false);
  }

  private step(): void {
    this.pause();
    this.advance(1);
  }

  /** Runs some frames and shows the last. Says whether the program can go on. */
  private async advance(frames: number): Promise<boolean> {
    if (!this.machine) return false;
    const { border, palette, model = this.format.models[0] } = this.settings;
    let fault: string | undefined;
    try {
      const moment = await this.remote.call("advance", { frames, border, palette, ...this.display.input.take() });
      this.display.show(moment, `${this.format.name} (${model})`, this.recipe(moment.frame));
      fault = moment.fault;
    } catch (error) {
      fault = messageOf(error);
    }
    if (fault === undefined) return true;
    this.pause();
    this.display.alert.show(fault);
    return false;
  }

  private change(change: Partial<ProgramSettings>, restart = false): void {
    this.settings = { ...this.settings, ...change };
    this.display.input.arrows = this.settings.arrows;
    if (restart) this.restart();
    else this.advance(0);
  }

  private buildControls(): void {
    const { reading, open, report } = this.surroundings;
    const useRoms = (files: File[]): unknown =>
      Promise.all(files.map(readFile)).then((roms) => this.change({ roms }, true), report);
    const controls = programControls({
      format: this.format,
      from: reading.from,
      arrowChoices: arrowChoices(this.machine?.controls ?? []),
      settings: () => this.settings,
      onChange: (change, restart) => this.change(change, restart),
      onPickRoms: () => pickFiles(useRoms, true),
      onReadAs: (from) => open({ file: reading.file, from }),
    });
    refill(this.sections, ...controls);
  }

  private recipe(frames?: number): Recipe {
    const { file, from } = this.surroundings.reading;
    const { model, border, palette, roms, set } = this.settings;
    return {
      input: file.name,
      output: `${stemOf(file.name)}.png`,
      options: { frames, from, model, border, palette, roms: roms.length > 0 ? "roms" : undefined },
      set: valuesFor(this.format.options ?? {}, set),
    };
  }

  private shoot(use: (file: NamedFile) => void): void {
    const { border, palette } = this.settings;
    this.remote
      .call("screenshot", { output: this.recipe().output, border, palette })
      .then(use, this.surroundings.report);
  }
}
