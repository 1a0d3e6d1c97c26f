import { unpackPixels } from "../../../binary/packed-pixels.ts";
import type { Task } from "../../../core/task.ts";
import { type Palette, type Picture, rgbaPicture } from "../../../picture/picture.ts";
import { checkedIndexed, DEEP_SAMPLES_LOSS, toByte } from "../samples.ts";
import { COLOR_TYPES, type Header } from "./header.ts";
import { checkEnoughData, readScanlines } from "./scanlines.ts";

/** The picture in one zlib stream, given as the bodies of its chunks. */
export function readPixels(header: Header, parts: readonly Uint8Array[], task: Task): Promise<Picture> {
  checkEnoughData(header, parts);
  return header.palette ? readIndexed(header, header.palette, parts, task) : readDirect(header, parts, task);
}

async function readIndexed(
  header: Header,
  palette: Palette,
  parts: readonly Uint8Array[],
  task: Task,
): Promise<Picture> {
  const { width, height, depth, paletteAlpha } = header;
  const indices = new Uint8Array(width * height);
  await readScanlines(header, parts, task, (row, pass, y) => {
    const values = depth === 8 ? row : unpackPixels(row, pass.width, 1, depth);
    if (pass.stepX === 1) indices.set(values, y * width);
    else for (let x = 0; x < pass.width; x++) indices[y * width + pass.left + x * pass.stepX] = values[x];
  });
  return { ...checkedIndexed(header, indices, palette, task), ...(paletteAlpha && { paletteAlpha }) };
}

async function readDirect(header: Header, parts: readonly Uint8Array[], task: Task): Promise<Picture> {
  const { width, height, depth, colorKey } = header;
  const { channels } = COLOR_TYPES[header.colorType];
  const rgba = new Uint8Array(width * height * 4);
  let rounded = false;
  await readScanlines(header, parts, task, (row, pass, y) => {
    const [start, step] = [(y * width + pass.left) * 4, pass.stepX * 4];
    const samples = depth === 8 ? row : depth === 16 ? toWords(row) : unpackPixels(row, pass.width, 1, depth);
    if (depth === 16) rounded ||= samples.some((sample) => sample % 257 !== 0);
    const levels = depth === 8 ? row : toLevels(samples, depth);
    if (channels === 4 && step === 4) rgba.set(levels, start);
    else spreadRow(levels, channels, rgba, start, step);
    if (colorKey) clearKeyed(samples, channels, colorKey, rgba, start, step);
  });
  if (rounded) task.lose(DEEP_SAMPLES_LOSS);
  return rgbaPicture(width, height, rgba);
}

type Samples = Uint8Array | Uint16Array;

function toWords(row: Uint8Array): Uint16Array {
  const words = new Uint16Array(row.length / 2);
  for (let i = 0; i < words.length; i++) words[i] = (row[i * 2] << 8) | row[i * 2 + 1];
  return words;
}

function toLevels(samples: Samples, depth: number): Uint8Array {
  const levels = new Uint8Array(samples.length);
  const scale = 255 / ((1 << depth) - 1);
  for (let i = 0; i < levels.length; i++) levels[i] = depth === 16 ? toByte(samples[i]) : samples[i] * scale;
  return levels;
}

function spreadRow(levels: Uint8Array, channels: number, rgba: Uint8Array, start: number, step: number): void {
  const next = channels > 2 ? 1 : 0;
  const hasAlpha = channels % 2 === 0;
  for (let from = 0, to = start; from < levels.length; from += channels, to += step) {
    rgba[to] = levels[from];
    rgba[to + 1] = levels[from + next];
    rgba[to + 2] = levels[from + next + next];
    rgba[to + 3] = hasAlpha ? levels[from + channels - 1] : 255;
  }
}

function clearKeyed(
  samples: Samples,
  channels: number,
  [red, green, blue]: readonly number[],
  rgba: Uint8Array,
  start: number,
  step: number,
): void {
  for (let from = 0, to = start; from < samples.length; from += channels, to += step) {
    if (samples[from] !== red) continue;
    if (channels === 1 || (samples[from + 1] === green && samples[from + 2] === blue)) rgba[to + 3] = 0;
  }
}
