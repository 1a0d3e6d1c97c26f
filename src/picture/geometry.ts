import { usage } from "../core/errors.ts";
import { type Picture, type Rectangle, sizeText } from "./picture.ts";

/** Builds a picture from the given source columns and rows. Indices, palette and transparency survive. */
export function pick<Kind extends Picture>(picture: Kind, columns: Int32Array, rows: Int32Array): Kind {
  const gather = (source: Uint8Array, channels: number): Uint8Array => {
    const result = new Uint8Array(columns.length * rows.length * channels);
    for (let y = 0, to = 0; y < rows.length; y++) {
      const row = rows[y] * picture.width;
      for (let x = 0; x < columns.length; x++) {
        for (let c = 0, from = (row + columns[x]) * channels; c < channels; c++) result[to++] = source[from + c];
      }
    }
    return result;
  };
  const sized = { ...picture, width: columns.length, height: rows.length };
  if (picture.kind === "rgba") return { ...sized, rgba: gather(picture.rgba, 4) };
  return { ...sized, indices: gather(picture.indices, 1), ...(picture.mask && { mask: gather(picture.mask, 1) }) };
}

const series = (length: number, at: (i: number) => number): Int32Array => new Int32Array(length).map((_, i) => at(i));

export function crop<Kind extends Picture>(picture: Kind, area: Rectangle): Kind {
  const { x, y, width, height } = area;
  if (!(x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= picture.width && y + height <= picture.height)) {
    throw usage(`the area ${sizeText(area)} at ${x},${y} is not inside the ${sizeText(picture)} picture`);
  }
  if (width === picture.width && height === picture.height) return picture;
  return pick(
    picture,
    series(width, (i) => x + i),
    series(height, (i) => y + i),
  );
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
