import type { Notice } from "../../core/task.ts";
import { iconButton } from "./buttons.ts";
import { type Child, fill, h, refill } from "./dom.ts";
import { capitalized } from "./words.ts";

const KINDS: Record<Notice["kind"], string> = { loss: "Lossy", warning: "Warning", note: "Note" };

/** A place for one error, which is hidden while there is none. */
export class Alert {
  readonly element = h("div.alert", { role: "alert", hidden: true });

  show(message: string, ...remedies: Child[]): void {
    this.element.hidden = false;
    refill(
      this.element,
      h("p", {}, message),
      iconButton("Dismiss", () => this.clear(), "close"),
      ...remedies,
    );
  }

  clear(): void {
    fill(this.element).hidden = true;
  }
}

export class Notices {
  private readonly list = h("ul");
  readonly element = h("section.notices", { ariaLabel: "Notices", tabIndex: 0 }, h("h2", {}, "Notices"), this.list);

  /** `withoutLoss` is said if nothing was lost. */
  show(notices: readonly Notice[], withoutLoss?: string): void {
    const item = (kind: string, tag: string, text: string): HTMLElement =>
      h("li", {}, h(`span.tag.${kind}`, {}, tag), h("span", {}, text));
    const exact = withoutLoss !== undefined && notices.every(({ kind }) => kind !== "loss");
    fill(
      this.list,
      exact && item("exact", "Exact", withoutLoss),
      ...notices.map(({ kind, message }) => item(kind, KINDS[kind], capitalized(message))),
    );
  }
}
