import type { Point, RgbaPicture } from "../../../picture/picture.ts";

/**
 * Turns Y, Cb and Cr into RGB in place. Halved chroma samples come repeated, which fringes coloured edges, so each
 * is blended with its nearer neighbours, as other decoders do. `halved` is 1 for each axis on which that holds.
 */
export function fromYCbCr({ width, height, rgba }: RgbaPicture, halved: Point): void {
  const out = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.length);
  const rowAt = (y: number): Uint8Array => rgba.slice(y * width * 4, (y + 1) * width * 4);
  let [above, row] = [rowAt(0), rowAt(0)];
  for (let y = 0; y < height; y++) {
    const below = rowAt(Math.min(y + 1, height - 1));
    const near = !halved.y ? row : y & 1 ? below : above;
    for (let x = 0, to = y * width * 4; x < width; x++, to += 4) {
      const own = x * 4;
      const side = Math.max(0, Math.min(width - 1, x + (x & 1 ? halved.x : -halved.x))) * 4;
      const blue = (9 * row[own + 1] + 3 * (row[side + 1] + near[own + 1]) + near[side + 1]) / 16 - 128;
      const red = (9 * row[own + 2] + 3 * (row[side + 2] + near[own + 2]) + near[side + 2]) / 16 - 128;
      out[to] = row[own] + 1.402 * red;
      out[to + 1] = row[own] - 0.344136 * blue - 0.714136 * red;
      out[to + 2] = row[own] + 1.772 * blue;
    }
    [above, row] = [row, below];
  }
}

export function fromGrey({ rgba }: RgbaPicture): void {
  for (let at = 0; at < rgba.length; at += 4) {
    rgba[at + 1] = rgba[at];
    rgba[at + 2] = rgba[at];
  }
}

/** CMYK, in which Adobe stores 255 for no ink. Cyan, magenta and yellow that went through YCbCr are the other way up. */
export function fromInks({ rgba }: RgbaPicture, inverted: boolean): void {
  for (let at = 0; at < rgba.length; at += 4) {
    for (let i = at; i < at + 3; i++) rgba[i] = ((inverted ? 255 - rgba[i] : rgba[i]) * rgba[at + 3]) / 255 + 0.5;
    rgba[at + 3] = 255;
  }
}
