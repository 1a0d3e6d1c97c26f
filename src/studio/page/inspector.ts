import { count } from "../../core/text.ts";
import { colorText } from "../../picture/color.ts";
import type { Palette, Point, Rectangle, Size } from "../../picture/picture.ts";
import { type ColorUse, colorsIn, violationsIn } from "../model/cell.ts";
import type { View, ViewFrame } from "../model/view.ts";
import { fill, h } from "./dom.ts";
import { capitalized, joined } from "./words.ts";

export interface Pointed {
  point: Point;
  /** The cell that has the point. */
  area: Rectangle;
  cell: Size;
}

/** The heading has said which cell it is. */
const PLACE = /^cell [^:]*: /;
const MOST_LISTED = 4;
const FEW_SWATCHES = 16;
const MOST_SWATCHES = 32;

function swatch(color: number | undefined, title = ""): HTMLElement {
  const element = h("span.swatch", { title });
  if (color !== undefined) element.style.background = colorText(color);
  return element;
}

/** The screen's palette, and the colours of the cell under the pointer. */
export class Inspector {
  private readonly paletteTitle = h("h2");
  private readonly swatches = h("div.swatches");
  private readonly cellTitle = h("h2");
  private readonly cellBody = h("div.cell-colors");
  readonly palettePart = h("section.palette", { ariaLabel: "Palette" }, this.paletteTitle, this.swatches);
  readonly cellPart = h("section.cell", { ariaLabel: "Cell" }, this.cellTitle, this.cellBody);
  private palette: Palette | undefined | "unset" = "unset";

  show(view: View | undefined, frame?: ViewFrame, pointed?: Pointed): void {
    const own = !view?.diagram && frame?.picture.kind === "indexed" ? frame.picture.palette : undefined;
    const palette = own ?? view?.palette;
    this.showPalette(palette);
    this.palettePart.hidden = this.cellPart.hidden = Boolean(view?.diagram && !palette);
    const uses = frame && pointed ? colorsIn(frame.picture, pointed.area) : [];
    const used = new Set(uses.map(({ index }) => index));
    for (const [i, element] of [...this.swatches.children].entries()) element.classList.toggle("used", used.has(i));
    // Only a change that the keys made is worth reading out.
    this.cellPart.ariaLive = document.activeElement?.matches(".surface:focus-visible") ? "polite" : "off";
    if (frame && pointed) this.showCell(frame, pointed, uses, view?.diagram);
    else this.showSummary(frame);
  }

  private showPalette(palette: Palette | undefined): void {
    if (palette === this.palette) return;
    this.palette = palette;
    const colors = [...(palette ?? [])];
    fill(this.paletteTitle, "Palette", palette && h("span", {}, count(colors.length, "colour")));
    if (!palette) fill(this.swatches, h("p.hint", {}, "Each pixel has its own colour."));
    else fill(this.swatches, ...colors.map((color, i) => swatch(color, `${i}: ${colorText(color)}`)));
    this.swatches.classList.toggle("many", colors.length > FEW_SWATCHES);
    this.swatches.classList.toggle("dense", colors.length > MOST_SWATCHES);
  }

  private showSummary(frame: ViewFrame | undefined): void {
    const marked = new Set(frame?.violations?.flatMap(({ area }) => (area ? `${area.x},${area.y}` : []))).size;
    const faults = `The source breaks the mode in ${count(marked, "place")}. Point at a mark to see why.`;
    fill(this.cellTitle, "Cell");
    fill(
      this.cellBody,
      marked ? h("p.fault", {}, faults) : h("p.hint", {}, "Point at the screen to see a cell’s colours."),
    );
  }

  private showCell(frame: ViewFrame, { point, area, cell }: Pointed, uses: readonly ColorUse[], diagram = false): void {
    const place = `${Math.floor(area.x / cell.width)},${Math.floor(area.y / cell.height)}`;
    const facts = joined(`pixel ${point.x},${point.y}`, count(uses.length, "colour"));
    if (diagram) fill(this.cellTitle, "Colour");
    else fill(this.cellTitle, `Cell ${place}`, h("span", {}, facts));
    const named = ({ color, index }: ColorUse): string =>
      color === undefined ? "clear" : `${index === undefined ? "" : `${index} `}${colorText(color)}`;
    const colors =
      uses.length > MOST_LISTED
        ? uses.slice(0, MOST_SWATCHES).map((use) => swatch(use.color, named(use)))
        : uses.map((use) => h("span.color", {}, swatch(use.color), named(use)));
    const faults = violationsIn(frame.violations ?? [], area).map(({ message, colors = [] }) =>
      h(
        "p.fault",
        {},
        ...colors.slice(0, MOST_SWATCHES).map((color) => swatch(color, colorText(color))),
        capitalized(message.replace(PLACE, "")),
      ),
    );
    fill(this.cellBody, ...faults, ...colors);
  }
}
