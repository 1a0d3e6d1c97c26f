import { fill, h, svg } from "./dom.ts";

/** Strokes on a grid of 16. */
const ICONS = {
  open: "M2 12.5v-9h4l1.5 2H14v7z",
  download: "M8 2.5v8M4.5 7.5 8 11l3.5-3.5M3 13.5h10",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  done: "m3 8.5 3.5 3.5L13 4.5",
  close: "m4 4 8 8M12 4l-8 8",
  minus: "M3.5 8h9",
  plus: "M3.5 8h9M8 3.5v9",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3v10M10.5 3v10",
  step: "M4 3.5v9L10 8zM12.5 3.5v9",
  restart: "M3 8a5 5 0 1 0 1.7-3.8L3 5.8M3 2.5v3.3h3.3",
  camera: "M2 5h3l1-1.5h4L11 5h3v8H2zM10 8.7a2 2 0 1 1-4 0 2 2 0 0 1 4 0",
  grid: "M2.5 2.5h11v11h-11zM6.2 2.5v11M9.8 2.5v11M2.5 6.2h11M2.5 9.8h11",
  aspect: "M2 3h12v8.5H2zM6 14h4",
  marks: "M8 2.5 14 13H2zM8 6.7v2.8M8 11.2v.1",
  split: "M2 3h12v10H2zM8 3v10",
  crop: "M4.5 1.5v10h10M1.5 4.5h10v10",
} as const;

export type IconName = keyof typeof ICONS;

const CONFIRMATION_MILLISECONDS = 1500;

export function icon(name: IconName): SVGElement {
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function button(label: string, onclick: () => void, name?: IconName): HTMLButtonElement {
  return relabel(h("button", { type: "button", onclick }), label, name);
}

export function relabel(element: HTMLButtonElement, label: string, name?: IconName): HTMLButtonElement {
  element.ariaLabel = label;
  return fill(element, name && icon(name), h("span", {}, label));
}

export function iconButton(label: string, onclick: () => void, name: IconName): HTMLButtonElement {
  return h("button.quiet", { type: "button", onclick, title: label, ariaLabel: label }, icon(name));
}

export function primary(element: HTMLButtonElement): HTMLButtonElement {
  element.classList.add("primary");
  return element;
}

export function toggle(label: string, name: IconName, on: boolean, onChange: (on: boolean) => void): HTMLButtonElement {
  const flip = (): void => {
    element.ariaPressed = String(element.ariaPressed !== "true");
    onChange(element.ariaPressed === "true");
  };
  const element = Object.assign(button(label, flip, name), { ariaPressed: String(on), title: label });
  element.classList.add("quiet", "toggle");
  return element;
}

/** Copies an element's text. Where the browser forbids that, it selects the text for the user to copy. */
export function copyButton(source: HTMLElement): HTMLButtonElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(source.textContent ?? "");
      relabel(element, "Copied", "done");
    } catch {
      getSelection()?.selectAllChildren(source);
      relabel(element, "Selected", "done");
    }
    setTimeout(() => relabel(element, "Copy", "copy"), CONFIRMATION_MILLISECONDS);
  };
  const element = button("Copy", copy, "copy");
  element.ariaLive = "polite";
  return element;
}
