import { PNG } from "pngjs";

/** An RGBA picture from a function of x and y that gives 0xRRGGBB, or [0xRRGGBB, alpha]. */
export function paint(width, height, colorAt) {
  const rgba = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const [color, alpha = 255] = [colorAt(i % width, Math.floor(i / width))].flat();
    rgba.set([color >> 16, color >> 8, color, alpha], i * 4);
  }
  return { kind: "rgba", width, height, rgba };
}

/** Smooth and colourful, so that it fits no mode as it is. */
export const photo = (width, height) =>
  paint(width, height, (x, y) => (((x * 255) / width) << 16) | (((y * 255) / height) << 8) | ((x + y) & 255));

/** PNG bytes made and read without any of our code. */
export const toPng = ({ width, height, rgba }) =>
  PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(rgba) }));

export function fromPng(bytes) {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  return { kind: "rgba", width, height, rgba: new Uint8Array(data) };
}

export function colorAt({ width, rgba }, x, y) {
  const at = (y * width + x) * 4;
  return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
}

export const alphaAt = ({ width, rgba }, x, y) => rgba[(y * width + x) * 4 + 3];
