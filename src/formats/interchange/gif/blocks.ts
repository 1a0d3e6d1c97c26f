import { concatBytes, hasMagic } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { RetroshotError } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { count, decodeText, hex } from "../../../core/text.ts";
import type { Palette, Rectangle, Size } from "../../../picture/picture.ts";
import { paletteFromRgb } from "../samples.ts";
import { oneLine } from "../text-lines.ts";

export const DISPOSAL = { keep: 1, clear: 2, restore: 3 };

const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [PLAIN_TEXT, GRAPHIC_CONTROL, COMMENT, APPLICATION] = [0x01, 0xf9, 0xfe, 0xff];

interface Control {
  disposal: number;
  centiseconds: number;
  transparent?: number;
}

export interface GifImage extends Rectangle, Control {
  localPalette?: Palette;
  interlaced: boolean;
  valueBits: number;
  packed: Uint8Array;
}

export interface GifFile extends Size {
  globalPalette?: Palette;
  aspectByte: number;
  images: GifImage[];
  /** Plays after the first, 0 meaning for ever. */
  repeats?: number;
  comment?: string;
}

const NO_CONTROL: Control = { disposal: DISPOSAL.keep, centiseconds: 0 };

export function readBlocks(file: ByteReader, task: Task): GifFile {
  file.expect("GIF8", "a GIF file").skip(2);
  const [width, height, flags] = [file.u16le(), file.u16le(), file.u8()];
  const aspectByte = file.skip(1).u8();
  const gif: GifFile = { width, height, aspectByte, globalPalette: readPalette(file, flags), images: [] };
  try {
    let control = NO_CONTROL;
    for (let kind = file.u8(); kind !== TRAILER; kind = file.u8()) {
      if (kind === EXTENSION) {
        control = readExtension(file, gif, task) ?? control;
      } else if (kind === IMAGE) {
        checkLimit(task.limits, "maxFrames", gif.images.length + 1);
        gif.images.push(readImage(file, control));
        control = NO_CONTROL;
      } else if (kind !== 0) {
        throw file.error(`no block starts with ${hex(kind, 2)}`, "the file is damaged");
      }
    }
  } catch (error) {
    if (gif.images.length === 0 || !(error instanceof RetroshotError) || error.code !== "bad-input") throw error;
    task.warn(`the file is cut off or damaged after ${count(gif.images.length, "whole frame")}, at ${error.place}`);
  }
  return gif;
}

function readPalette(file: ByteReader, flags: number): Palette | undefined {
  return flags & 0x80 ? paletteFromRgb(file.window(6 << (flags & 7))) : undefined;
}

function readSubBlocks(file: ByteReader): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let size = file.u8(); size > 0; size = file.u8()) parts.push(file.window(size));
  return concatBytes(parts);
}

function readImage(file: ByteReader, control: Control): GifImage {
  const [x, y, width, height, flags] = [file.u16le(), file.u16le(), file.u16le(), file.u16le(), file.u8()];
  const localPalette = readPalette(file, flags);
  const valueBits = file.u8();
  if (valueBits < 1 || valueBits > 11) throw file.error(`LZW cannot start with values of ${valueBits} bits`);
  const interlaced = Boolean(flags & 0x40);
  return { x, y, width, height, ...control, localPalette, interlaced, valueBits, packed: readSubBlocks(file) };
}

/** Notes what concerns the whole file, and returns the next image's control if the extension changes it. */
function readExtension(file: ByteReader, gif: GifFile, task: Task): Control | undefined {
  const label = file.u8();
  const data = readSubBlocks(file);
  if (label === GRAPHIC_CONTROL && data.length >= 4) {
    const transparent = data[0] & 1 ? data[3] : undefined;
    // Some early writers put "restore" a bit too high, and browsers follow them.
    const disposal = (data[0] >> 2) & 7;
    return {
      disposal: disposal === 4 ? DISPOSAL.restore : disposal,
      centiseconds: data[1] | (data[2] << 8),
      transparent,
    };
  }
  if (label === APPLICATION && (hasMagic(data, "NETSCAPE2.0\x01") || hasMagic(data, "ANIMEXTS1.0\x01"))) {
    gif.repeats ??= data[12] | (data[13] << 8);
  }
  if (label === COMMENT) gif.comment ??= oneLine(decodeText(data.subarray(0, 200)));
  if (label !== PLAIN_TEXT) return undefined;
  task.lose("text that the viewer is asked to draw is left out");
  return NO_CONTROL;
}
