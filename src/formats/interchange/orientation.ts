import type { Picture } from "../../picture/picture.ts";
import { bytesOf } from "./regions.ts";

/** Turns a picture upright, given the orientation (1 to 8) that TIFF and Exif store. */
export function upright(picture: Picture, orientation: number): Picture {
  if (!(orientation >= 2 && orientation <= 8)) return picture;
  const transposed = orientation > 4;
  const [width, height] = transposed ? [picture.height, picture.width] : [picture.width, picture.height];
  const mirrorsX = [2, 3, 6, 7].includes(orientation);
  const mirrorsY = [3, 4, 7, 8].includes(orientation);
  const [source, size] = bytesOf(picture);
  const turned = new Uint8Array(source.length);
  for (let y = 0, to = 0; y < height; y++) {
    const row = mirrorsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorsX ? width - 1 - x : x;
      const from = (transposed ? column * picture.width + row : row * picture.width + column) * size;
      for (let byte = 0; byte < size; byte++) turned[to++] = source[from + byte];
    }
  }
  const { aspect } = picture;
  const shape = { width, height, ...(aspect && transposed && { aspect: { x: aspect.y, y: aspect.x } }) };
  return picture.kind === "rgba" ? { ...picture, ...shape, rgba: turned } : { ...picture, ...shape, indices: turned };
}
