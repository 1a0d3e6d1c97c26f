// The plain controls that fields are made of.
import { h } from "./dom.ts";

export interface Choice {
  value: string;
  label: string;
  /** A heading that it shares with its neighbours. */
  group?: string;
}

export const asChoices = (values: readonly string[]): Choice[] => values.map((value) => ({ value, label: value }));

export function select(
  id: string,
  choices: readonly Choice[],
  chosen: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const element = h("select", { id, onchange: () => onChange(element.value) });
  const groups = new Map<string | undefined, HTMLElement>([[undefined, element]]);
  for (const { value, label, group } of choices) {
    if (!groups.has(group)) groups.set(group, element.appendChild(h("optgroup", { label: group })));
    groups.get(group)?.append(h("option", { value }, label));
  }
  element.value = chosen;
  return element;
}

/** Radio buttons, side by side or as wrapping chips. */
export function radios(
  id: string,
  label: string,
  choices: readonly Choice[],
  chosen: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = choices.map(({ value, label }) => {
    const onchange = (): void => onChange(value);
    const input = h("input", { type: "radio", name: id, id: `${id}-${value}`, checked: value === chosen, onchange });
    return h("label", {}, input, h("span", {}, label));
  });
  return h(choices.length > 4 ? "div.chips" : "div.segments", { role: "radiogroup", ariaLabel: label }, ...options);
}

/** A control with its label beside it, and a line of help below. */
export function row(label: string, control: HTMLElement, hint?: string): HTMLElement {
  const input = control.matches("input, select") ? control : control.querySelector("input:not([type=radio])");
  const help = hint ? h("p.hint", { id: `${input?.id ?? label}-hint` }, hint) : undefined;
  if (help) input?.setAttribute("aria-describedby", help.id);
  const name = input ? h("label", { htmlFor: input.id }, label) : h("span", {}, label);
  return h("div.row", {}, name, control, help);
}

const opened = new Map<string, boolean>();

/** A group of rows that folds away, and stays as the user left it. */
export function section(title: string, rows: readonly (HTMLElement | false | undefined)[], open = false): HTMLElement {
  const summary = h("summary", { id: `section-${title.replaceAll(" ", "-")}` }, title);
  const details = h("details", { open: opened.get(title) ?? open }, summary, h("div.rows", {}, ...rows));
  summary.onclick = () => opened.set(title, !details.open);
  details.hidden = !rows.some(Boolean);
  return details;
}
