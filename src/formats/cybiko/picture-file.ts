/**
 * The container of .pic, .ico, .fnt and .xpic files:
 *
 *     file:    depth, count, canvas width, canvas height, then the records
 *     record:  x, y, width, height, then packed rows
 */
import { hasMagic, sameValues } from "../../binary/bytes.ts";
import { packedRowBytes } from "../../binary/packed-pixels.ts";
import { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import type { Confidence } from "../../core/confidence.ts";
import { usage } from "../../core/errors.ts";
import { checkLimit, checkSize } from "../../core/limits.ts";
import { startTask, type Task } from "../../core/task.ts";
import { count } from "../../core/text.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "../../modes/cybiko/screen.ts";
import type { Size } from "../../picture/picture.ts";
import { type Document, keptField } from "../document.ts";
import { commonMode, modeOfDepth, warnOfOverflow } from "./screens.ts";

/** Every number in a header is one byte. */
export const LARGEST = 255;

/** A widely copied screenshot routine writes this and the screen, leaving out the record's size. */
const SHORT_HEADER = [2, 1, 160, 100, 0, 0];

const hasShortHeader = (bytes: Uint8Array): boolean => bytes.length === 4006 && hasMagic(bytes, SHORT_HEADER);

/** A file that its pictures alone would not give back. */
const irregularFile = keptField<Uint8Array>("cybikoPictureFile");

export function sniffPictureFile(bytes: Uint8Array): Confidence {
  const [depth, records, canvasWidth, canvasHeight] = bytes;
  if (!modeOfDepth(depth) || !records) return "no";
  if (hasShortHeader(bytes)) return "likely";
  let [at, right, bottom] = [4, 0, 0];
  for (let i = 0; i < records; i++) {
    const [x, y, width, height] = bytes.subarray(at, at + 4);
    if (!width || !height) return "by-name";
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
    at += 4 + packedRowBytes(width, depth) * height;
  }
  if (at === bytes.length) return right <= canvasWidth && bottom <= canvasHeight ? "likely" : "possible";
  return at < bytes.length && right === canvasWidth && bottom === canvasHeight ? "possible" : "by-name";
}

export function readPictureFile(file: ByteReader, task: Task): Document<CybikoScreen> {
  const shortHeader = hasShortHeader(file.data);
  const mode = modeOfDepth(file.u8());
  if (!mode) throw file.seek(0).error("this is not a Cybiko picture, whose first byte is 1, 2 or 4");
  const depth = CYBIKO_DEPTHS[mode];
  const records = file.u8();
  if (records === 0) throw file.seek(1).error("the file holds no pictures");
  checkLimit(task.limits, "maxFrames", records);
  const canvas = { width: file.u8(), height: file.u8() };

  const screens = Array.from({ length: records }, (): CybikoScreen => {
    const [x, y] = file.window(2);
    const [width, height] = shortHeader ? [canvas.width, canvas.height] : file.window(2);
    if (width === 0 || height === 0) throw file.error(`a picture cannot be ${width}x${height}`, "the file is damaged");
    checkSize(task.limits, width, height);
    const data = file.bytes(packedRowBytes(width, depth) * height);
    return { mode, width, height, data, ...(x + y > 0 && { offset: { x, y } }) };
  });

  if (shortHeader) task.warn("the header lacks the picture's size, so it is taken to be the screen's");
  if (file.remaining > 0) task.warn(`ignored ${count(file.remaining, "byte")} after the last picture`);
  warnOfOverflow(screens, task);
  const document = { frames: screens.map((content) => ({ content })), canvas: canvasAround(screens, canvas) };
  const isRegular = sameValues(regularBytes(document), file.data);
  return {
    ...document,
    details: { bitsPerPixel: depth },
    ...(!isRegular && { kept: irregularFile.keep(file.data.slice()) }),
  };
}

export function writePictureFile(out: ByteWriter, document: Document<CybikoScreen>): void {
  const bytes = regularBytes(document);
  const original = irregularFile.of(document);
  const isUnchanged =
    original && sameValues(bytes, regularBytes(readPictureFile(new ByteReader(original), startTask())));
  const [, frames, width, height] = bytes;
  out.bytes(isUnchanged ? original : bytes);
  out.constant("width", width).constant("height", height).constant("frames", frames);
}

function regularBytes({ frames, canvas }: Document<CybikoScreen>): Uint8Array {
  const screens = frames.map(({ content }) => content);
  if (screens.length > LARGEST) {
    throw usage(`a Cybiko picture file holds up to ${LARGEST} pictures, not ${screens.length}`, {
      remedy: "crop the sheet, or divide it between files",
    });
  }
  const { width, height } = canvasAround(screens, canvas);
  const out = new ByteWriter().bytes([CYBIKO_DEPTHS[commonMode(screens)], screens.length, width, height]);
  for (const { offset: { x, y } = { x: 0, y: 0 }, width, height, data } of screens) {
    const header = [x, y, width, height];
    if (header.some((value) => value < 0 || value > LARGEST)) {
      throw usage(`a Cybiko picture cannot be ${width}x${height} at ${x},${y}`, {
        remedy: `keep each of these between 0 and ${LARGEST}`,
      });
    }
    out.bytes(header).bytes(data);
  }
  return out.finish();
}

/** The given canvas, grown to hold every picture as far as a header can say. */
function canvasAround(screens: readonly CybikoScreen[], canvas: Size = { width: 0, height: 0 }): Size {
  const right = Math.max(canvas.width, ...screens.map(({ offset, width }) => (offset?.x ?? 0) + width));
  const bottom = Math.max(canvas.height, ...screens.map(({ offset, height }) => (offset?.y ?? 0) + height));
  return { width: Math.min(right, LARGEST), height: Math.min(bottom, LARGEST) };
}
