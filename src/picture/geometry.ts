import { usage } from "../core/errors.ts";
import { type Picture, type Rectangle, type Size, sizeText } from "./picture.ts";

type Pixels = Uint8Array | Uint32Array;

/** A picture of a new size, each of whose arrays `fill` makes from the old. Palette and transparency survive. */
function derive<Kind extends Picture>(
  picture: Kind,
  { width, height }: Size,
  fill: (from: Pixels, to: Pixels) => void,
): Kind {
  const filled = <Values extends Pixels>(from: Values, to: Values): Values => {
    fill(from, to);
    return to;
  };
  if (picture.kind === "rgba") {
    const aligned = picture.rgba.byteOffset % 4 === 0 ? picture.rgba : new Uint8Array(picture.rgba);
    const words = new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
    return { ...picture, width, height, rgba: new Uint8Array(filled(words, new Uint32Array(width * height)).buffer) };
  }
  const bytes = (from: Uint8Array): Uint8Array => filled(from, new Uint8Array(width * height));
  return {
    ...picture,
    width,
    height,
    indices: bytes(picture.indices),
    ...(picture.mask && { mask: bytes(picture.mask) }),
  };
}

/** Builds a picture from the given source columns and rows. */
export function pick<Kind extends Picture>(picture: Kind, columns: Int32Array, rows: Int32Array): Kind {
  const [width, height] = [columns.length, rows.length];
  return derive(picture, { width, height }, (from, to) => {
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0, row = rows[y] * picture.width; x < width; x++) to[at++] = from[row + columns[x]];
    }
  });
}

const series = (length: number, at: (i: number) => number): Int32Array => new Int32Array(length).map((_, i) => at(i));

export function crop<Kind extends Picture>(picture: Kind, area: Rectangle): Kind {
  const { x, y, width, height } = area;
  if (!(x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= picture.width && y + height <= picture.height)) {
    throw usage(`the area ${sizeText(area)} at ${x},${y} is not inside the ${sizeText(picture)} picture`);
  }
  if (width === picture.width && height === picture.height) return picture;
  return derive(picture, area, (from, to) => {
    for (let row = 0, start = y * picture.width + x; row < height; row++, start += picture.width) {
      to.set(from.subarray(start, start + width), row * width);
    }
  });
}

/** Resizes by taking the pixel under each new pixel's centre: exact for whole-number factors, up or down. */
export function resizeNearest<Kind extends Picture>(picture: Kind, width: number, height: number): Kind {
  if (width === picture.width && height === picture.height) return picture;
  const centres = (size: number, from: number): Int32Array =>
    series(size, (i) => Math.floor(((i + 0.5) * from) / size));
  return pick(picture, centres(width, picture.width), centres(height, picture.height));
}

/** Keeps every `across`th column and `down`th row, from the first. */
export function subsample<Kind extends Picture>(picture: Kind, across: number, down: number): Kind {
  const every = (step: number, size: number): Int32Array => series(Math.ceil(size / step), (i) => i * step);
  return pick(picture, every(across, picture.width), every(down, picture.height));
}
