import { button, icon } from "./buttons.ts";
import { fill, h, refill } from "./dom.ts";
import { Alert } from "./messages.ts";
import { pickFiles } from "./transfer.ts";
import type { Workspace } from "./workspace.ts";

/** The parts of the page that outlast a file. */
export class Frame {
  readonly elements: HTMLElement[];
  readonly alert = new Alert();
  private readonly name = h("span.name");
  private readonly file = h("div.open-file", {}, this.name);
  private readonly status = h("span.invitation", { role: "status" });
  private readonly body = h("div.workspace");

  constructor(onFiles: (files: File[]) => void) {
    const title = h(
      "h1",
      {},
      h("img", { src: "icon.svg", alt: "" }),
      h("span", {}, "retroshot ", h("em", {}, "studio")),
    );
    const open = button("Open", () => pickFiles(onFiles, true), "open");
    const dropSign = h(
      "div.drop-sign",
      { ariaHidden: "true" },
      h("p", {}, icon("download"), "Drop a picture, palette, archive or program"),
    );
    this.elements = [h("header", {}, title, this.file, this.status, open), this.alert.element, this.body, dropSign];
    this.showOpening(undefined);
  }

  showOpening(name: string | undefined): void {
    this.body.ariaBusy = String(name !== undefined);
    fill(this.status, name === undefined ? "Drop or paste any file. Nothing leaves your browser." : `Opening ${name}…`);
  }

  showFile(name: string, members?: HTMLElement): void {
    fill(this.name, name).title = name;
    document.title = `${name} – retroshot studio`;
    if (!members?.isConnected) fill(this.file, this.name, members);
  }

  show({ stage, sidebar }: Workspace): void {
    refill(this.body, stage, h("aside", { ariaLabel: "Settings" }, sidebar));
  }
}
