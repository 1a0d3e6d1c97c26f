import { LCD_HEIGHT, LCD_WIDTH } from "../../../devices/cybiko/hd66421.ts";
import { packedRowBytes } from "../../binary/packed-pixels.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import { DUMP_OPTIONS, readDump, sniffFramebuffer } from "../../capture/cybiko/dump.ts";
import { usage } from "../../core/errors.ts";
import { checkSize } from "../../core/limits.ts";
import { count } from "../../core/text.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "../../modes/cybiko/screen.ts";
import { type Document, single } from "../document.ts";
import { defineFormat } from "../format.ts";
import { CYBIKO_MODES, commonMode, modeOfDepth, warnOfOverflow } from "./screens.ts";

/** The screen as programs keep it in memory: 100 rows of 40 bytes, top first. */
export const cybikoFramebuffer = defineFormat({
  id: "cybiko-framebuffer",
  name: "Cybiko framebuffer",
  family: "cybiko",
  extensions: ["fb", "bin", "raw"],
  modes: ["cybiko"],
  holds: { size: { width: LCD_WIDTH, height: LCD_HEIGHT } },
  readOptions: DUMP_OPTIONS,
  sniff: sniffFramebuffer,
  decode: (file, options) =>
    single({ mode: "cybiko", width: LCD_WIDTH, height: LCD_HEIGHT, data: readDump(file, options) }),
  encode: writeRows,
});

/** Packed rows with no header, one frame after another. */
export const cybikoRaw = defineFormat({
  id: "cybiko-raw",
  name: "Cybiko packed rows",
  family: "cybiko",
  extensions: ["bin", "raw"],
  modes: CYBIKO_MODES,
  holds: { frames: "many" },
  readOptions: {
    width: { type: "integer", min: 1, max: 0xffff, default: LCD_WIDTH, description: "pixels in a row" },
    height: { type: "integer", min: 1, max: 0xffff, description: "rows in a frame; all of them if absent" },
    depth: { type: "integer", min: 1, max: 4, default: 2, description: "bits a pixel: 1, 2 or 4" },
  },
  sniff: () => "no",
  decode(file, { width, height: givenHeight, depth }, task) {
    const mode = modeOfDepth(depth);
    if (!mode) throw usage(`depth cannot be ${depth}`, { remedy: "give 1, 2 or 4" });
    const rowBytes = packedRowBytes(width, depth);
    const height = givenHeight ?? Math.max(1, Math.floor(file.length / rowBytes));
    const frames = file.length / (rowBytes * height);
    if (frames === 0 || !Number.isInteger(frames)) {
      const unit = givenHeight ? `frames of ${rowBytes * height}` : `rows of ${rowBytes}`;
      throw file.error(`${count(file.length, "byte")} cannot be whole ${unit}`, "--set the width, height and depth");
    }
    checkSize(task.limits, width, height, frames);
    const screens = Array.from({ length: frames }, () => ({
      mode,
      width,
      height,
      data: file.bytes(rowBytes * height),
    }));
    warnOfOverflow(screens, task);
    return { frames: screens.map((content) => ({ content })) };
  },
  encode: writeRows,
  readHints({ frames: [{ content }] }) {
    return { options: { width: content.width, height: content.height, depth: CYBIKO_DEPTHS[content.mode] } };
  },
});

function writeRows(out: ByteWriter, { frames }: Document<CybikoScreen>): void {
  const screens = frames.map(({ content }) => content);
  const depth = CYBIKO_DEPTHS[commonMode(screens)];
  const [{ width, height }] = screens;
  if (screens.some((screen) => screen.width !== width || screen.height !== height)) {
    throw usage("raw frames must all have one size", { remedy: "leave them untrimmed, or write a .pic" });
  }
  out.section("bitmap");
  for (const { data } of screens) out.bytes(data);
  out.constant("width", width).constant("height", height).constant("depth", depth);
  out.constant("rowBytes", packedRowBytes(width, depth)).constant("frames", screens.length);
}
