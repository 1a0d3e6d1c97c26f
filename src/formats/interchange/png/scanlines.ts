/// <reference path="./pngjs.d.ts" />
// pngjs's front door expands palettes, copies the picture four times and inflates interlaced files without bound,
// so its scanline decoder is fed directly, a row at a time.
import ScanlineDecoder from "pngjs/lib/filter-parse.js";
import { packedRowBytes } from "../../../binary/packed-pixels.ts";
import { badInput } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import { withBuffer } from "../with-buffer.ts";
import { bitsPerPixel, COLOR_TYPES, type Header, type Pass, passesOf } from "./header.ts";
import { inflatePieces } from "./platform.ts";

const LAST_FILTER = 4;
const DEFLATE_BEST_RATIO = 1032;

const cutOff = () => badInput("the pixel data ends early", { remedy: "the file is cut off or damaged" });

/** Refuses a size that the data could not fill, before memory is taken for it. */
export function checkEnoughData(header: Header, parts: readonly Uint8Array[]): void {
  const packedSize = parts.reduce((size, part) => size + part.length, 0);
  if (packedRowBytes(header.width * header.height, bitsPerPixel(header)) > packedSize * DEFLATE_BEST_RATIO) {
    throw cutOff();
  }
}

/** Hands over each unfiltered row in the order stored, with its pass and its line in the picture. */
export async function readScanlines(
  header: Header,
  parts: readonly Uint8Array[],
  task: Task,
  onRow: (row: Uint8Array, pass: Pass, y: number) => void,
): Promise<void> {
  const passes = passesOf(header);
  let [passNumber, line, filled] = [0, 0, 0];
  let scanline = new Uint8Array(0);
  let unfilter: (scanline: Uint8Array) => void;
  const done = (): boolean => passNumber === passes.length;

  new ScanlineDecoder(
    { ...header, bpp: COLOR_TYPES[header.colorType].channels },
    {
      read(size, take) {
        if (size !== scanline.length) scanline = new Uint8Array(size);
        unfilter = take;
        filled = 0;
      },
      write(row) {
        const pass = passes[passNumber];
        onRow(row, pass, pass.top + line * pass.stepY);
        if (++line === pass.height) [passNumber, line] = [passNumber + 1, 0];
      },
      complete() {},
    },
  ).start();

  await inflatePieces(parts, (piece) => {
    let at = 0;
    withBuffer(() => {
      while (at < piece.length && !done()) {
        const taken = piece.subarray(at, at + scanline.length - filled);
        scanline.set(taken, filled);
        at += taken.length;
        filled += taken.length;
        if (filled < scanline.length) return;
        if (scanline[0] > LAST_FILTER) throw badInput(`PNG has no filter ${scanline[0]}`, { place: `row ${line}` });
        unfilter(scanline);
      }
    });
    task.progress("decode", done() ? 1 : (passNumber + line / passes[passNumber].height) / passes.length);
    if (at < piece.length) task.warn("there is more pixel data than the picture takes");
    return at === piece.length;
  });
  if (!done()) throw cutOff();
}
