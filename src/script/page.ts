import { sameValues } from "../binary/bytes.ts";
import { type IndexedPicture, indexedPicture, type Palette, placementOf } from "../picture/picture.ts";

/** A picture, brush or spare page as GrafX2 has it: layers of indices of one size, and 256 colours. */
export class Page {
  width: number;
  height: number;
  layers: Uint8Array[];
  /** The layer that is drawn on. */
  pixels: Uint8Array;
  readonly palette = new Uint32Array(256);
  /** The palette's entries that mean something. */
  colors: number;
  /** The index of clear pixels, which is also what lies outside the page. */
  readonly clearIndex: number;
  private readonly sources: readonly IndexedPicture[];

  /** The pictures have one size and palette. */
  constructor(pictures: readonly IndexedPicture[]) {
    const [{ width, height, palette, paletteAlpha }] = pictures;
    [this.width, this.height, this.colors, this.sources] = [width, height, palette.length, pictures];
    this.layers = pictures.map(({ indices }) => indices.slice());
    this.pixels = this.layers[0];
    this.palette.set(palette);
    this.clearIndex = Math.max(0, paletteAlpha?.indexOf(0) ?? 0);
  }

  get(x: number, y: number, outside = this.clearIndex): number {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? this.pixels[y * this.width + x] : outside;
  }

  put(x: number, y: number, index: number): void {
    if (x >= 0 && y >= 0 && x < this.width && y < this.height) this.pixels[y * this.width + x] = index;
  }

  /** Fills from `left` to `right`, both included. */
  span(left: number, right: number, y: number, index: number): void {
    if (y < 0 || y >= this.height || right < 0 || left >= this.width) return;
    this.pixels.fill(index, y * this.width + Math.max(0, left), y * this.width + Math.min(this.width, right + 1));
  }

  /** Keeps the top left corner of every layer. */
  resize(width: number, height: number): void {
    const current = this.layers.indexOf(this.pixels);
    this.layers = this.layers.map((old) => {
      const layer = new Uint8Array(width * height).fill(this.clearIndex);
      for (let y = 0; y < Math.min(height, this.height); y++) {
        layer.set(old.subarray(y * this.width, y * this.width + Math.min(width, this.width)), y * width);
      }
      return layer;
    });
    [this.width, this.height, this.pixels] = [width, height, this.layers[current]];
  }

  copy(): Page {
    const copy = new Page(this.pictures());
    copy.pixels = copy.layers[this.layers.indexOf(this.pixels)];
    return copy;
  }

  get redrawn(): boolean {
    return this.sources.some(({ width, indices }, i) => width !== this.width || !sameValues(indices, this.layers[i]));
  }

  /** Each layer as a picture, in this page's colours or another's. */
  pictures({ palette, colors }: { palette: Palette; colors: number } = this): IndexedPicture[] {
    const used = this.layers.reduce((most, layer) => layer.reduce((a, b) => Math.max(a, b + 1), most), colors);
    return this.layers.map((layer, i) => {
      const { paletteAlpha } = this.sources[i];
      const picture = indexedPicture(this.width, this.height, layer, palette.slice(0, used));
      return { ...picture, ...placementOf(this.sources[i]), ...(paletteAlpha && { paletteAlpha }) };
    });
  }
}
