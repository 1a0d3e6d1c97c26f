// Indexed drawing for the examples' art. A colour is an index; undefined leaves a pixel as it is.
import { standInFont } from "../../devices/c64/firmware/font.ts";
import { clamp } from "../art/paint.mjs";

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const FONT = standInFont();

/** The colour at a place from 0 to 1 along a ramp, dithered between neighbours. `sharpness` narrows the mixed bands. */
export function dither(ramp, place, x, y, sharpness = 1) {
  const at = clamp(place) * (ramp.length - 1);
  const share = (at - Math.floor(at) - 0.5) * sharpness + 0.5;
  return ramp[Math.min(ramp.length - 1, Math.floor(at) + Number(share > (BAYER[(y & 3) * 4 + (x & 3)] + 0.5) / 16))];
}

function inked(text, x, y) {
  const letter = x >= 0 && y >= 0 && y < 8 ? text[x >> 3] : undefined;
  return letter ? (FONT[(letter.charCodeAt(0) & 63) * 8 + y] >> (7 - (x & 7))) & 1 : 0;
}

/** Whether a place, in the font's pixels, is inside some capitals whose corners are rounded off. */
function insideText(text, x, y) {
  const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
  const [across, down] = [x - 0.5 - left, y - 0.5 - top];
  const along = (row) => inked(text, left, row) * (1 - across) + inked(text, left + 1, row) * across;
  return along(top) * (1 - down) + along(top + 1) * down > 0.36;
}

export class Canvas {
  constructor(width, height, palette) {
    Object.assign(this, { width, height, palette: Uint32Array.from(palette), indices: new Uint8Array(width * height) });
  }

  paint(colorAt) {
    this.indices = this.indices.map((old, i) => colorAt(i % this.width, Math.floor(i / this.width), old) ?? old);
    return this;
  }

  /** Draws rows of letters, each the key of a colour. */
  stamp(drawing, left, top, colors) {
    const rows = drawing.trim().split(/\s+/);
    return this.paint((x, y) => colors[rows[y - top]?.[x - left]]);
  }

  text(text, left, top, color) {
    return this.paint((x, y) => (inked(text, x - left, y - top) ? color : undefined));
  }

  /** Large centred lettering with an outline and a shadow. `fill` gets the share of the way down. */
  heading(text, top, [across, down], outline, fill) {
    const left = (this.width - text.length * 8 * across) / 2;
    const inside = (x, y) => insideText(text, (x + 0.5 - left) / across, (y + 0.5 - top) / down);
    return this.paint((x, y) => {
      if (inside(x, y)) return fill((y - top) / (7 * down), x, y);
      return [-1, 0, 1].some((dx) => [-3, -2, -1, 0, 1].some((dy) => inside(x + dx, y + dy))) ? outline : undefined;
    });
  }

  /** The picture, with each pixel `pixelWidth` wide and one index clear. */
  picture({ pixelWidth = 1, clear } = {}) {
    const { width, height, palette } = this;
    return {
      kind: "indexed",
      width: width * pixelWidth,
      height,
      palette,
      indices: new Uint8Array(width * height * pixelWidth).map((_, i) => this.indices[Math.floor(i / pixelWidth)]),
      ...(clear !== undefined && { paletteAlpha: Uint8Array.from(palette, (_, i) => (i === clear ? 0 : 255)) }),
    };
  }
}
