import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, RetroshotError } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { count, decodeText } from "../../../core/text.ts";
import { indexedPicture, type Picture, rgbaPicture } from "../../../picture/picture.ts";
import type { Document, Frame } from "../../document.ts";
import { upright } from "../orientation.ts";
import { aspectFromDensity, dpiOption } from "../resolution.ts";
import { DEEP_SAMPLES_LOSS } from "../samples.ts";
import { readSamples, type Samples } from "./blocks.ts";
import { COMPRESSION, type Directory, PHOTOMETRIC, readDirectories, TAG, UNIT } from "./directory.ts";
import { TIFF_OPTIONS } from "./options.ts";
import { type Page, readPage } from "./page.ts";

/** Subfile types that are a thumbnail or a mask of another page. */
const NOT_A_PAGE = 0b101;
const PER_INCH: Readonly<Record<number, number>> = { [UNIT.inch]: 1, [UNIT.centimetre]: 2.54 };

export async function readTiff(file: ByteReader, task: Task): Promise<Document<Picture>> {
  const directories = findPages(file, task);
  const frames: Frame<Picture>[] = [];
  const pages = directories.map(readPage);
  for (const { width, height } of pages) checkSize(task.limits, width, height);
  checkLimit(
    task.limits,
    "maxBytes",
    pages.reduce((total, page) => total + decodedBytes(page), 0),
  );
  for (const [i, tags] of directories.entries()) {
    const page = pages[i];
    const progress: Task["progress"] = (stage, part) =>
      task.progress(stage, (frames.length + part) / directories.length);
    const picture = pictureOf(await readSamples(file, page, { ...task, progress }), page, task);
    const placement = aspectFromDensity(tags.number(TAG.xResolution, 0), tags.number(TAG.yResolution, 0));
    const name = decodeText(tags.bytes(TAG.pageName)?.filter(Boolean) ?? new Uint8Array(0));
    frames.push({
      content: upright({ ...picture, ...placement }, tags.number(TAG.orientation, 1)),
      ...(name && { name }),
    });
  }
  return { frames, ...describe(directories[0]) };
}

/** Tiles are unpacked whole, however little of them is in the picture. */
function decodedBytes({ width, height, block, palette, alpha, channels, depth }: Page): number {
  return (
    Math.ceil(width / block.width) *
    block.width *
    height *
    Math.max(palette && !alpha ? 1 : 4, channels * Math.ceil(depth / 8))
  );
}

function findPages(file: ByteReader, task: Task): Directory[] {
  const directories: Directory[] = [];
  try {
    for (const directory of readDirectories(file)) checkLimit(task.limits, "maxFrames", directories.push(directory));
  } catch (error) {
    if (directories.length === 0 || !(error instanceof RetroshotError) || error.code !== "bad-input") throw error;
    task.warn(`the file is cut off or damaged after ${count(directories.length, "page")}: ${error.problem}`);
  }
  if (directories.length === 0) throw badInput("the TIFF has no page");
  const pages = directories.filter((tags) => !(tags.number(TAG.subfileType, 0) & NOT_A_PAGE));
  return pages.length > 0 ? pages : directories;
}

function describe(tags: Directory): Pick<Document, "options" | "details"> {
  const { depth, channels, tiled, littleEndian, ...page } = readPage(tags);
  const named = Object.entries(COMPRESSION).find(([, code]) => code === page.compression)?.[0];
  const compression = named === "oldDeflate" || !named ? "deflate" : named;
  const dpi = tags.number(TAG.xResolution, 0) * PER_INCH[tags.number(TAG.resolutionUnit, UNIT.inch)];
  const writable = TIFF_OPTIONS.compression.choices.some((choice) => choice === compression);
  return {
    options: { ...(writable && { compression }), byteOrder: littleEndian ? "little" : "big", ...dpiOption(dpi) },
    details: { depth, channels, compression, tiled },
  };
}

function pictureOf(samples: Samples, page: Page, task: Task): Picture {
  const { width, height, depth, channels, photometric, palette, alpha } = page;
  if (palette && channels === 1 && samples instanceof Uint8Array)
    return indexedPicture(width, height, samples, palette);
  const highest = 2 ** depth - 1;
  const scale = 255 / highest;
  if (depth > 8 && !palette && samples.some((value) => Math.round(Math.round(value * scale) / scale) !== value)) {
    task.lose(DEEP_SAMPLES_LOSS);
  }
  const rgba = new Uint8ClampedArray(width * height * 4);
  const next = photometric === PHOTOMETRIC.whiteIsZero || photometric === PHOTOMETRIC.blackIsZero ? 0 : 1;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    const opacity = alpha ? samples[from + alpha.channel] : highest;
    const gain = alpha?.premultiplied && opacity > 0 ? 255 / opacity : scale;
    for (let channel = 0; channel < 3; channel++) {
      const value = samples[from + channel * next];
      if (palette) rgba[to + channel] = (palette[samples[from]] >> (16 - channel * 8)) & 255;
      else if (photometric === PHOTOMETRIC.cmyk)
        rgba[to + channel] = (255 - value * gain) * (1 - (samples[from + 3] * gain) / 255);
      else rgba[to + channel] = photometric === PHOTOMETRIC.whiteIsZero ? 255 - value * gain : value * gain;
    }
    rgba[to + 3] = opacity * scale;
  }
  return rgbaPicture(width, height, new Uint8Array(rgba.buffer));
}
