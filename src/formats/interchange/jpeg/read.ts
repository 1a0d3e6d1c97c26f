import type { ByteReader } from "../../../binary/reader.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { upright } from "../orientation.ts";
import { aspectFromDensity, dpiOption } from "../resolution.ts";
import { BLOCK_SIZE } from "./block-reader.ts";
import { fromGrey, fromInks, fromYCbCr } from "./color-spaces.ts";
import { damaged } from "./huffman.ts";
import { toSamples } from "./inverse-dct.ts";
import { type Plane, readPlanes } from "./scans.ts";
import { type JpegFrame, type JpegOutline, readOutline } from "./segments.ts";

/** JFIF's units of length in an inch; the first is no unit at all. */
const PER_INCH = [0, 1, 2.54];
/** A 16-bit coefficient and a byte for each sample. jpeg-js takes three times that, so it only writes. */
const WORKING_BYTES = 3;

export function readJpeg(file: ByteReader, task: Task): Document<Picture> {
  const outline = readOutline(file, task);
  const { frame, density, orientation = 1 } = outline;
  const picture = { ...decodeJpeg(outline, task), ...(density && aspectFromDensity(density.across, density.down)) };
  return {
    frames: [{ content: upright(picture, orientation) }],
    options: density && dpiOption(density.across * PER_INCH[density.unit]),
    details: { progressive: frame.progressive, components: frame.components.length, orientation },
  };
}

export function decodeJpeg(outline: JpegOutline, task: Task): RgbaPicture {
  const { frame, adobeTransform, density, segments } = outline;
  const { width, height, components } = frame;
  checkSize(task.limits, width, height, 1, components.length * WORKING_BYTES + 4);
  // Every block of 8x8 pixels takes a bit at the least.
  if ((width * height) / BLOCK_SIZE > segments.reduce((bits, { data }) => bits + data.length * 8, 0)) {
    throw damaged("the pixel data ends early");
  }
  const picture = rgbaPicture(width, height, new Uint8Array(width * height * 4).fill(255));
  for (const [channel, plane] of readPlanes(outline, task).entries()) spread(plane, frame, picture.rgba, channel);

  const plainRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB" && !density;
  const isYCbCr = components.length > 1 && (adobeTransform ?? Number(components.length === 3 && !plainRgb)) !== 0;
  if (isYCbCr) fromYCbCr(picture, frame.halvedChroma);
  if (components.length === 1) fromGrey(picture);
  if (components.length === 4) fromInks(picture, isYCbCr);
  return picture;
}

/** Puts a component in one channel of every pixel, repeating its samples where it has fewer. */
function spread(plane: Plane, { width, height, unit }: JpegFrame, rgba: Uint8Array, channel: number): void {
  const { blocks, columns, steps, across, down } = plane;
  if (!steps) throw damaged("a component has no scan");
  const samples = toSamples(blocks, columns, steps);
  const sources = new Int32Array(width).map((_, x) => (x * across * 8) / unit.width);
  for (let y = 0, to = channel; y < height; y++) {
    const row = Math.floor((y * down * 8) / unit.height) * columns * 8;
    for (let x = 0; x < width; x++, to += 4) rgba[to] = samples[row + sources[x]];
  }
}
