import { programFormats } from "../../capture/registry.ts";
import { messageOf } from "../../core/errors.ts";
import type { NamedFile } from "../model/files.ts";
import { likeliestPalette, readOptionsOf, type Settings, settingsFor } from "../model/settings.ts";
import type { Source } from "../worker/open.ts";
import { ArchiveMenu, isNamedAsPalette } from "./archive-menu.ts";
import { Converter } from "./converter.ts";
import { h } from "./dom.ts";
import { declaredRows } from "./fields.ts";
import { Frame } from "./frame.ts";
import { Player } from "./player.ts";
import { Pool } from "./pool.ts";
import { readAsRow } from "./read-as.ts";
import { readFile } from "./transfer.ts";
import type { Reading, Surroundings, Workspace } from "./workspace.ts";

/** Opens files. What is open stays until another file has been read, so a bad one loses nothing. */
export class App {
  readonly frame = new Frame((files) => this.take(files, false));
  private readonly pool = new Pool();
  private opening: AbortController | undefined;
  private current: { workspace: Workspace; closing: AbortController } | undefined;
  private lastSettings: Settings | undefined;

  /** Of several files, the first is opened, and the others are its palettes or what it may load. */
  async take(given: readonly File[], mayApplyPalette = true): Promise<void> {
    try {
      const files = await Promise.all(given.map(readFile));
      const file = files.find(isNamedAsProgram) ?? files.find(({ name }) => !isNamedAsPalette(name)) ?? files.at(0);
      if (!file) return;
      const workspace = this.current?.workspace;
      const showsPicture = workspace instanceof Converter && !workspace.source.view.diagram;
      if (mayApplyPalette && showsPicture && isNamedAsPalette(file.name)) workspace.usePalette(file);
      else await this.open({ file, beside: files.filter((other) => other !== file) });
    } catch (error) {
      this.report(error);
    }
  }

  private async open(reading: Reading, archive?: ArchiveMenu): Promise<void> {
    const { file, from, set } = reading;
    this.opening?.abort();
    this.opening = new AbortController();
    const { signal } = this.opening;
    this.frame.showOpening(file.name);
    try {
      const opened = await this.pool.run("open", { file, from, set }, signal);
      this.frame.alert.clear();
      if (opened.kind === "archive") return await this.openArchive(reading, opened.firstPicture);
      const program = opened.kind === "program" && programFormats.find(({ id }) => id === opened.format);
      if (program) this.mount(reading, archive, (surroundings) => new Player(surroundings, program));
      if (opened.kind === "source")
        this.mount(reading, archive, (surroundings) => this.converter(surroundings, opened, archive));
    } catch (error) {
      if (!signal.aborted) this.refuse(reading, archive, error);
    } finally {
      if (!signal.aborted) this.frame.showOpening(undefined);
    }
  }

  /** Opens a file, unless the user was quicker. */
  async offerSample(file: NamedFile): Promise<void> {
    if (!this.opening) await this.open({ file });
  }

  report(error: unknown): void {
    this.frame.alert.show(messageOf(error));
  }

  private async openArchive({ file, beside }: Reading, firstPicture: number): Promise<void> {
    const choose = async (index: number): Promise<void> => {
      archive.element.value = String(index);
      try {
        await this.open({ file: archive.read(index), beside }, archive);
      } catch (error) {
        this.report(error);
      }
    };
    const archive = new ArchiveMenu(file, choose);
    if (archive.isEmpty) return this.report(`${file.name}: this archive is empty`);
    this.frame.showFile(file.name, archive.element);
    await choose(Math.max(0, firstPicture));
  }

  private converter(surroundings: Surroundings, source: Source, archive: ArchiveMenu | undefined): Converter {
    const { beside = [], mode } = surroundings.reading;
    const given = beside.filter(({ name }) => isNamedAsPalette(name));
    const palettes = [...given, ...(archive?.palettes() ?? [])];
    const settings = settingsFor(source, mode ? { mode } : this.lastSettings);
    const forReading =
      source.usedPalette && !source.mode ? likeliestPalette(palettes, this.lastSettings?.palette) : undefined;
    const palette = source.view.diagram ? undefined : (given.at(0) ?? forReading ?? settings.palette);
    return new Converter(surroundings, source, { ...settings, palette }, palettes);
  }

  private mount(reading: Reading, archive: ArchiveMenu | undefined, make: (given: Surroundings) => Workspace): void {
    const { workspace: old, closing: oldClosing } = this.current ?? {};
    if (old instanceof Converter && !old.source.view.diagram) this.lastSettings = old.settings;
    oldClosing?.abort();
    const closing = new AbortController();
    const workspace = make({
      reading,
      pool: this.pool,
      signal: closing.signal,
      open: (other) => this.open(other, other.file === reading.file ? archive : undefined),
      report: (error) => this.report(error),
    });
    this.current = { workspace, closing };
    this.frame.showFile(archive?.name ?? reading.file.name, archive?.element);
    this.frame.show(workspace);
  }

  /** Says why a file cannot be read, and takes what may help: its format, and the facts that raw data lacks. */
  private refuse(reading: Reading, archive: ArchiveMenu | undefined, error: unknown): void {
    const { from, set = {} } = reading;
    const remedies = h(
      "div.remedies",
      {},
      readAsRow("retry-from", from, (format) => this.open({ ...reading, from: format, set: {} }, archive)),
      ...declaredRows(
        readOptionsOf(from ?? ""),
        set,
        (name, value) => this.open({ ...reading, set: { ...set, [name]: value } }, archive),
        "retry",
      ),
    );
    this.frame.alert.show(messageOf(error), remedies);
  }
}

function isNamedAsProgram({ name }: NamedFile): boolean {
  return programFormats.some(({ extensions: [usual] }) => name.toLowerCase().endsWith(`.${usual}`));
}
