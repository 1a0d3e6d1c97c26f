import jpegJs from "jpeg-js";
import { concatBytes } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { ByteWriter } from "../../../binary/writer.ts";
import { badInput, messageOf } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { upright } from "../orientation.ts";
import { aspectFromDensity, dpiOption } from "../resolution.ts";
import { fromYCbCr } from "./chroma.ts";
import { type JpegOutline, readOutline } from "./segments.ts";

/** JFIF's units of length in an inch; the first is no unit at all. */
const PER_INCH = [0, 1, 2.54];
/** The decoder holds a 32-bit coefficient and two bytes for each sample. */
const WORKING_BYTES = 6;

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

export function decodeJpeg({ frame, adobeTransform, density, essentials }: JpegOutline, task: Task): RgbaPicture {
  const { width, height, components } = frame;
  checkSize(task.limits, width, height, 1, components.length * WORKING_BYTES);
  // Every block of 8x8 pixels takes a bit at the least.
  if ((width * height) / 64 > essentials.reduce((bits, part) => bits + part.length * 8, 0)) {
    throw badInput("the pixel data ends early", { remedy: "the file is cut off or damaged" });
  }
  const plainRgb = components === "RGB" && !density;
  const transform = adobeTransform ?? Number(components.length === 3 && !plainRgb);
  // The decoder learns the colour space from Adobe's segment. It converts four components; three are left to us.
  const adobe = new ByteWriter().u16be(0xffee).u16be(14).latin1("Adobe").u16be(100).fill(4);
  adobe.u8(components.length === 4 ? transform : 0);
  task.progress("decode", 0);
  const picture = rgbaPicture(width, height, runDecoder(concatBytes(essentials.toSpliced(1, 0, adobe.finish()))));
  if (components.length === 3 && transform !== 0) fromYCbCr(picture, frame.halvedChroma);
  return picture;
}

function runDecoder(bytes: Uint8Array): Uint8Array {
  try {
    const ourLimitsApply = {
      maxResolutionInMP: Number.POSITIVE_INFINITY,
      maxMemoryUsageInMB: Number.POSITIVE_INFINITY,
    };
    return jpegJs.decode(bytes, { useTArray: true, colorTransform: false, ...ourLimitsApply }).data;
  } catch (cause) {
    const why = cause instanceof TypeError ? "a table or component is missing" : messageOf(cause);
    throw badInput(`the JPEG data cannot be decoded (${why})`, { remedy: "the file is cut off or damaged", cause });
  }
}
