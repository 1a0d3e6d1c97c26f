import { hasMagic, latin1 } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { rgb } from "../../../picture/color.ts";
import { indexedPicture, type Picture, type Size } from "../../../picture/picture.ts";
import { fromColors } from "../../../picture/pixels.ts";
import type { Document, Frame } from "../../document.ts";
import { DEEP_SAMPLES_LOSS, toByte } from "../samples.ts";
import { type Line, lineError, linesOf, quoted } from "../text-lines.ts";
import { BEGIN, CLEAR_PIXEL, GZIP_BEGIN, isComment } from "./syntax.ts";

const DEFINITIONS = /^<Definitions>$/i;
const DEFINITION = /^(?:"([1-z]+)"|([1-z]))\s*=\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)$/;
const IMAGE = /^<Image\s+(\d+)\s*,\s*(\d+)\s*>$/i;
const END = /^<End\b.*>$/i;
const PIXEL = /"([^"]*)"|\S/g;
const IN_PLACE = /^#([\da-f]{4})([\da-f]{4})([\da-f]{4})$/i;
/** Stands in for a colour. */
const CLEAR = 1 << 24;
/** The longest string that every JavaScript engine holds. */
const LONGEST_TEXT = 2 ** 29 - 24;

export async function readYziform(file: ByteReader, task: Task): Promise<Document<Picture>> {
  const gzip = hasMagic(file.data, GZIP_BEGIN);
  const bytes = gzip ? await unwrap(file, task) : file.data;
  const lines = linesOf(bytes).filter((line) => !isComment(line));
  const version = BEGIN.exec(lines[0]?.text ?? "")?.[1];
  if (!version)
    throw badInput('it does not start with "<Begin YZiForm Image Version ...>"', {
      place: `line ${lines[0]?.number ?? 1}`,
    });

  const labels = new Map<string, number>();
  const frames: Frame<Picture>[] = [];
  let decoded = 0;
  for (let at = 1; at < lines.length; at++) {
    const line = lines[at];
    const image = IMAGE.exec(line.text);
    if (image) {
      const size = { width: Number(image[1]), height: Number(image[2]) };
      checkSize(task.limits, size.width, size.height);
      checkLimit(task.limits, "maxFrames", frames.length + 1);
      decoded += size.width * size.height * 4;
      checkLimit(task.limits, "maxBytes", decoded);
      const rows = lines.slice(at + 1, at + 1 + size.height);
      if (rows.length < size.height) throw lineError(line, `the picture has ${rows.length} of its ${size.height} rows`);
      frames.push({ content: readPicture(rows, size, labels, task) });
      at += size.height;
    } else if (BEGIN.test(line.text)) {
      labels.clear();
    } else if (!DEFINITIONS.test(line.text) && !END.test(line.text)) {
      readDefinition(line, labels, task);
    }
  }
  if (frames.length === 0) throw badInput("there is no <Image width, height> line");
  return { frames, options: { gzip }, details: { version } };
}

async function unwrap(file: ByteReader, task: Task): Promise<Uint8Array> {
  file.skip(GZIP_BEGIN.length);
  const size = /^(\d+)>\s*/.exec(latin1(file.data.subarray(file.position, file.position + 24)));
  if (!size) throw file.error("the size of the compressed data is not a number");
  const { gunzip } = await import("../../../binary/zlib.ts");
  const maxBytes = Math.min(task.limits.maxBytes, LONGEST_TEXT);
  return gunzip(file.skip(size[0].length).window(Number(size[1])), { ...task.limits, maxBytes });
}

function readDefinition(line: Line, labels: Map<string, number>, task: Task): void {
  const match = DEFINITION.exec(line.text);
  if (!match) {
    throw lineError(line, `${quoted(line.text)} is not a definition or a tag`, "write label = red, green, blue");
  }
  const levels = match.slice(3).map(Number);
  if (levels.some((level) => level > 0xffff)) throw lineError(line, "a level is above 65535");
  labels.set(match[1] ?? match[2], colorOf(levels, task));
}

function colorOf(levels: readonly number[], task: Task): number {
  if (levels.some((level) => level % 257 !== 0)) task.lose(DEEP_SAMPLES_LOSS);
  return rgb(toByte(levels[0]), toByte(levels[1]), toByte(levels[2]));
}

/** The palette is the definitions in order, then whatever else the rows use. */
function readPicture(rows: readonly Line[], size: Size, labels: ReadonlyMap<string, number>, task: Task): Picture {
  const { width, height } = size;
  const short = rows.find(({ text }) => text.length < width);
  if (short) throw lineError(short, `the row is too short for ${width} pixels`);
  const colors = [...labels.values()];
  const entryOf = new Map([...labels.keys()].map((label, entry) => [label, entry]));
  const entries = new Uint32Array(width * height);
  rows.forEach((row, y) => {
    task.progress("decode", y / height);
    let x = 0;
    for (const [whole, label = whole] of row.text.matchAll(PIXEL)) {
      if (x === width) throw lineError(row, `the row has more than ${width} pixels`);
      if (!entryOf.has(label)) entryOf.set(label, colors.push(unlabelledColor(label, row, task)) - 1);
      entries[y * width + x++] = entryOf.get(label) ?? 0;
    }
    if (x < width) throw lineError(row, `the row has ${x} of its ${width} pixels`);
  });

  const clear = colors.indexOf(CLEAR);
  if (colors.length <= 256) {
    const palette = Uint32Array.from(colors, (color) => color & 0xffffff);
    const picture = indexedPicture(width, height, new Uint8Array(entries), palette);
    return clear < 0 ? picture : { ...picture, paletteAlpha: new Uint8Array(clear + 1).fill(255, 0, clear) };
  }
  const picture = fromColors(
    size,
    entries.map((entry) => colors[entry]),
  );
  for (let i = 0; i < entries.length; i++) if (entries[i] === clear) picture.rgba[i * 4 + 3] = 0;
  return picture;
}

function unlabelledColor(label: string, row: Line, task: Task): number {
  if (label === CLEAR_PIXEL) return CLEAR;
  const levels = IN_PLACE.exec(label)?.slice(1);
  if (levels)
    return colorOf(
      levels.map((level) => Number.parseInt(level, 16)),
      task,
    );
  if (label === '"') throw lineError(row, "a quotation mark is not closed");
  throw lineError(row, `the label ${quoted(label)} is not defined`);
}
