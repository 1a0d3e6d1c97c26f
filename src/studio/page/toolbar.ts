import { ZOOMS } from "../model/zoom.ts";
import { type IconName, iconButton, toggle } from "./buttons.ts";
import { h, isTyping } from "./dom.ts";
import { select } from "./inputs.ts";

const TOGGLES = {
  source: { label: "Source", icon: "split", key: "s" },
  trueAspect: { label: "True aspect", icon: "aspect", key: "a" },
  grid: { label: "Grid", icon: "grid", key: "g" },
  marks: { label: "Marks", icon: "marks", key: "m" },
} as const satisfies Record<string, { label: string; icon: IconName; key: string }>;

export type ToggleName = keyof typeof TOGGLES;

/** How pictures are shown. It lasts from one file to the next, but for the zoom. */
const shown: Record<ToggleName, boolean> = { source: true, trueAspect: false, grid: false, marks: true };

/** The zoom and the switches of the view, with their keys. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly shown: Readonly<typeof shown> = shown;
  /** Undefined to fit the room. */
  zoom: number | undefined;
  private fittedZoom = 1;
  private readonly menu: HTMLSelectElement;
  private readonly shortcuts = new Map<string, () => void>();
  private readonly onChange: () => void;

  constructor(names: readonly ToggleName[], onChange: () => void) {
    this.onChange = onChange;
    const choices = [{ value: "", label: "Fit" }, ...ZOOMS.map((zoom) => ({ value: String(zoom), label: `${zoom}×` }))];
    this.menu = select("zoom", choices, "", (value) => this.setZoom(Number(value) || undefined));
    this.menu.ariaLabel = "Zoom";
    const now = (): number => this.zoom ?? this.fittedZoom;
    const closer = (): void => this.setZoom(ZOOMS.find((zoom) => zoom > now()) ?? this.zoom);
    const further = (): void => this.setZoom(ZOOMS.findLast((zoom) => zoom < now()) ?? this.zoom);
    this.shortcuts
      .set("+", closer)
      .set("=", closer)
      .set("-", further)
      .set("0", () => this.setZoom(undefined));
    const zoom = h(
      "div.zoom",
      {},
      iconButton("Zoom out", further, "minus"),
      this.menu,
      iconButton("Zoom in", closer, "plus"),
    );
    this.element = h(
      "div.toolbar",
      { role: "group", ariaLabel: "View" },
      zoom,
      ...names.map((name) => this.toggle(name)),
    );
  }

  /** Tells what "Fit" comes to. */
  showFit(zoom: number): void {
    this.fittedZoom = zoom;
    this.menu.options[0].text = `Fit (${Number(zoom.toFixed(zoom < 1 ? 2 : 1))}×)`;
  }

  readonly onKey = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
    this.shortcuts.get(event.key.toLowerCase())?.();
  };

  private setZoom(zoom: number | undefined): void {
    this.zoom = zoom;
    this.menu.value = String(zoom ?? "");
    this.onChange();
  }

  private toggle(name: ToggleName): HTMLElement {
    const { label, icon, key } = TOGGLES[name];
    const element = toggle(label, icon, shown[name], (on) => {
      shown[name] = on;
      this.onChange();
    });
    this.shortcuts.set(key, () => element.click());
    return Object.assign(element, { title: `${label} (${key.toUpperCase()})`, ariaKeyShortcuts: key });
  }
}
