import { commandLine, manifestEntry } from "../model/command-line.ts";
import type { Recipe } from "../model/recipe.ts";
import { copyButton } from "./buttons.ts";
import { fill, h } from "./dom.ts";
import { radios } from "./inputs.ts";

const FORMS = [
  { value: "command", label: "Command" },
  { value: "manifest", label: "Manifest" },
];

const shell = navigator.userAgent.includes("Windows") ? "powershell" : "posix";

/** The command line or manifest entry that does what the page does, to copy. */
export class Snippet {
  readonly element: HTMLElement;
  private readonly code = h("code");
  private readonly command: "convert" | "capture";
  private form = "command";
  private recipe: Recipe | undefined;

  constructor(command: "convert" | "capture") {
    this.command = command;
    const choose = (form: string): void => {
      this.form = form;
      this.show(this.recipe);
    };
    const forms = command === "convert" && radios("snippet", "Show as", FORMS, this.form, choose);
    this.element = h("div.snippet", {}, forms, this.code, copyButton(this.code));
  }

  show(recipe: Recipe | undefined): void {
    this.recipe = recipe;
    const text = recipe && (this.form === "command" ? commandLine(this.command, recipe, shell) : manifestEntry(recipe));
    // Each flag is a block, so that no line ends in the middle of one.
    const parts = text?.split(/(?<= )(?=--)/) ?? [];
    if (text !== this.code.textContent) fill(this.code, ...parts.map((part) => h("span.flag", {}, part)));
  }
}
