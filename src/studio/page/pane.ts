import type { Picture, Point, Rectangle, Size } from "../../picture/picture.ts";
import { toRgba } from "../../picture/pixels.ts";
import { fill, h, svg } from "./dom.ts";

export interface Overlay {
  grid?: Size;
  marks?: readonly Rectangle[];
  /** The cell under the pointer. */
  cursor?: Rectangle;
  /** All outside it is shaded. */
  crop?: Rectangle;
}

const LAYERS = ["shade", "grid", "mark-edge", "mark", "cursor-edge", "cursor"] as const;
const MOST_CANVAS_PIXELS = 4_000_000;
/** Lines closer than this, in the page's pixels, would hide the picture. */
const CLOSEST_GRID = 4;

const outline = ({ x, y, width, height }: Rectangle): string => `M${x} ${y}h${width}v${height}h${-width}z`;

/** One picture under its caption, at any size, with lines over it. */
export class Pane {
  readonly element: HTMLElement;
  /** Scrolls a picture that is larger than its room. */
  readonly viewport: HTMLElement;
  /** Has just the picture's size. */
  readonly surface: HTMLElement;
  readonly status = h("span.status", { role: "status" });
  private readonly title = h("strong");
  private readonly facts = h("span.facts");
  private readonly canvas = h("canvas", { ariaHidden: "true" });
  private readonly pixels = h("canvas");
  private readonly paths = LAYERS.map((layer) => svg("path", { class: layer }));
  private readonly lines = svg("svg", { preserveAspectRatio: "none", "aria-hidden": "true" }, ...this.paths);
  private picture: Picture | undefined;
  private size: Size = { width: 0, height: 0 };

  constructor(title: string) {
    this.surface = h("div.surface", { hidden: true }, this.canvas, this.lines);
    this.viewport = h("div.viewport", {}, this.surface);
    const caption = h("figcaption", {}, fill(this.title, title), this.facts, this.status);
    this.element = h("figure.pane", { ariaLabel: title }, caption, this.viewport);
  }

  describe(facts: string, title = this.title.textContent ?? ""): void {
    fill(this.title, title);
    fill(this.facts, facts).title = facts;
  }

  draw(picture: Picture | undefined, size = this.size): void {
    this.surface.hidden = !picture?.width || !picture.height;
    if (!picture || this.surface.hidden) return;
    if (picture === this.picture && size.width === this.size.width && size.height === this.size.height) return;
    const { width, height } = picture;
    if (picture !== this.picture) {
      const image = new ImageData(new Uint8ClampedArray(toRgba(picture).rgba), width, height);
      Object.assign(this.pixels, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
    }
    [this.picture, this.size] = [picture, size];
    Object.assign(this.surface.style, { width: `${size.width}px`, height: `${size.height}px` });
    this.element.style.setProperty("--picture-width", `${size.width}px`);
    this.lines.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.paint(picture, size);
  }

  overlay({ grid, marks = [], cursor, crop }: Overlay): void {
    if (!this.picture) return;
    const { width, height } = this.picture;
    const roomy = grid && (grid.width * this.size.width) / width >= CLOSEST_GRID;
    const steps = (length: number, step: number): number[] =>
      Array.from({ length: Math.ceil(length / step) - 1 }, (_, i) => (i + 1) * step);
    const gridLines = roomy
      ? [
          ...steps(width, grid.width).map((x) => `M${x} 0v${height}`),
          ...steps(height, grid.height).map((y) => `M0 ${y}h${width}`),
        ]
      : [];
    const shade = crop ? [{ x: 0, y: 0, width, height }, crop].map(outline) : [];
    const [marked, pointed] = [marks, [cursor ?? [], crop ?? []].flat()].map((areas) => areas.map(outline));
    [shade, gridLines, marked, marked, pointed, pointed].forEach((parts, layer) => {
      const [path, shape] = [this.paths[layer], parts.join("")];
      if (path.getAttribute("d") !== shape) path.setAttribute("d", shape);
    });
  }

  /** The picture's pixel nearest to a pointer. */
  pointAt({ clientX, clientY }: MouseEvent): Point {
    const box = this.surface.getBoundingClientRect();
    const { width = 1, height = 1 } = this.picture ?? {};
    const along = (fraction: number, length: number): number =>
      Math.max(0, Math.min(length - 1, Math.floor(fraction * length)));
    return { x: along((clientX - box.x) / box.width, width), y: along((clientY - box.y) / box.height, height) };
  }

  /** At a fractional scale, enlarging by a whole number and smoothing the rest keeps all pixels the same size. */
  private paint({ width, height }: Size, size: Size): void {
    const scales = [size.width / width, size.height / height].map((scale) => scale * devicePixelRatio);
    const whole = scales.every((scale) => Math.abs(scale - Math.round(scale)) < 1e-3);
    const [across, down] = scales.map((scale) => Math.ceil(scale - 1e-3));
    const smoothed = !whole && (across * down === 1 || width * across * height * down <= MOST_CANVAS_PIXELS);
    const backing = smoothed ? { width: width * across, height: height * down } : { width, height };
    const context = Object.assign(this.canvas, backing).getContext("2d");
    if (!context) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.pixels, 0, 0, backing.width, backing.height);
    this.canvas.style.imageRendering = smoothed ? "auto" : "pixelated";
  }
}
