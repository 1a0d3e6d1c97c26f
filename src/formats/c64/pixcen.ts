import { ByteReader } from "../../binary/reader.ts";
import { badInput, type RetroshotError, unsupported } from "../../core/errors.ts";
import { checkSize } from "../../core/limits.ts";
import { SPRITE_HEIGHT, SPRITE_WIDTH } from "../../modes/c64/screen.ts";
import { resizeNearest } from "../../picture/geometry.ts";
import { indexedPicture, type Size } from "../../picture/picture.ts";
import type { Content } from "../document.ts";
import { defineFormat, type FormatContext } from "../format.ts";
import { bitmapContent, deviceColors } from "./bitmap-area.ts";
import { nibbles } from "./layout.ts";
import { readSprites, SPRITE_PITCH, spriteSheet } from "./sprites.ts";
import { checkReferences } from "./tiles.ts";
import { ascending } from "./words.ts";

const NEWEST = 4;
/** By number. An odd one is the same with pixels two wide. */
const KINDS = ["bitmap", "sprites", "characters", undefined, "unrestricted"] as const;
const HEAD_SIZE = 64;
/** In a buffer's head: the border, the background and the two shared colours. */
const REGISTERS_AT = 59;

interface Geometry extends Size {
  kind: NonNullable<(typeof KINDS)[number]>;
  multicolor: boolean;
  /** Bit 0 makes a font's letters two characters tall, and bit 1 two wide. */
  fontDisplay: number;
}

/** One of the pages that the artist switches between. */
interface Page {
  registers: Uint8Array;
  pixels: Uint8Array;
  colors: Uint8Array;
  screen: Uint8Array;
}

/** Pixcen: one zlib stream. Each of its back buffers is a frame. */
export const pixcen = defineFormat({
  id: "pixcen",
  name: "Pixcen",
  family: "c64",
  extensions: ["gpx"],
  // Only unpacking could tell more than that this is zlib.
  sniff: (bytes) =>
    bytes[0] === 0x78 && [0x01, 0x5e, 0x9c, 0xda].includes(bytes[1]) && (bytes[2] & 6) !== 6 ? "possible" : "no",
  async decode(packed, _options, context) {
    const { inflate } = await import("../../binary/zlib.ts");
    const file = new ByteReader(inflate(packed.rest(), context.limits));
    if (file.length < 8) throw notPixcen();
    const [version, mode] = [file.u32le(), file.u32le()];
    const kind = KINDS[mode >> 1];
    if (!kind || version > NEWEST) throw notPixcen();
    if (version < NEWEST)
      throw unsupported(`Pixcen version ${version} is not read`, { remedy: "save it again in Pixcen" });

    const setting = readSettings(file);
    const multicolor = (mode & 1) === 1;
    const size = { width: setting("xsize") * (multicolor ? 2 : 1), height: setting("ysize") };
    const geometry = { kind, multicolor, ...size, fontDisplay: setting("fontdisplay", "0") };
    const pages = setting("backbuffers");
    checkSize(context.limits, geometry.width, geometry.height, pages);
    file.skip(HEAD_SIZE);
    const frames = Array.from({ length: pages }, () => {
      const registers = nibbles(file.window(HEAD_SIZE).subarray(REGISTERS_AT));
      const [pixels, colors, screen] = ["mapsize", "colorsize", "screensize"].map((key) => file.bytes(setting(key)));
      return { content: contentOf({ registers, pixels, colors: nibbles(colors), screen }, geometry, context) };
    });
    if (pages === 0) throw badInput("the picture has no pages", { remedy: "the file is damaged" });
    return { frames, details: { version } };
  },
});

function notPixcen(): RetroshotError {
  return badInput("this is zlib-compressed data, but not a Pixcen picture");
}

/** Pairs of an ASCII key and a UTF-16 value. Those that we need are numbers. */
function readSettings(file: ByteReader): (key: string, absent?: string) => number {
  const settings = new Map<string, string>();
  for (let left = file.u32le(); left > 0; left--) {
    const key = file.cString();
    let value = "";
    for (let unit = file.u16le(); unit !== 0; unit = file.u16le()) value += String.fromCharCode(unit);
    settings.set(key, value);
  }
  return (key, absent = "") => {
    const value = settings.get(key) ?? absent;
    if (!/^\d+$/.test(value)) throw badInput(`the setting "${key}" is not a number`, { remedy: "the file is damaged" });
    return Number(value);
  };
}

/** The parts of a large letter are 64 characters apart, as in the scene's 2x2 fonts. */
function fontCells(columns: number, rows: number, fontDisplay: number): Uint16Array {
  const [across, down] = [fontDisplay & 2 ? 2 : 1, fontDisplay & 1 ? 2 : 1];
  return ascending(columns * rows).map((cell) => {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    const letter = Math.floor(x / across) + Math.floor(y / down) * Math.floor(columns / across);
    const part = (x % across) + (y % down) * across;
    return (letter & 63) + 64 * (part + (letter >> 6) * across * down);
  });
}

function contentOf(page: Page, geometry: Geometry, context: FormatContext): Content {
  const { kind, multicolor, width, height } = geometry;
  const [border, background, ...shared] = page.registers;
  const [columns, rows] = kind === "sprites" ? [width / SPRITE_WIDTH, height / SPRITE_HEIGHT] : [width / 8, height / 8];
  const cells = columns * rows;
  const need = (bytes: Uint8Array, size: number): Uint8Array => {
    const whole = kind === "unrestricted" || (Number.isInteger(columns) && Number.isInteger(rows));
    if (whole && bytes.length >= size) return bytes.slice(0, size);
    throw badInput(`the data does not make ${kind} of ${width}x${height}`, { remedy: "the file is damaged" });
  };
  switch (kind) {
    case "bitmap": {
      const memory = { bitmap: need(page.pixels, cells * 8), screenRam: need(page.screen, cells) };
      const colorRam = multicolor ? need(page.colors, cells) : new Uint8Array(cells);
      const mode = multicolor ? "c64-multicolor" : "c64-hires";
      return bitmapContent({ mode, columns, rows, ...memory, colorRam, background, border }, context);
    }
    case "sprites": {
      const colors = need(page.colors, cells);
      const sprites = readSprites(need(page.pixels, cells * SPRITE_PITCH), false);
      const colored = sprites.map((sprite, i) => ({ ...sprite, multicolor, color: colors[i] }));
      return spriteSheet(colored, [background, shared[0], shared[1]], columns, context.limits);
    }
    case "characters": {
      if (cells > 0x10000) throw unsupported(`${cells} characters are more than a map can number`);
      const charset = need(page.pixels, cells * 8);
      const numbers = fontCells(columns, rows, geometry.fontDisplay);
      checkReferences(numbers, cells, "character");
      const colors = need(page.colors, cells);
      const colorRam = Uint8Array.from(numbers, (number) => colors[number] | (multicolor ? 8 : 0));
      const mode = multicolor ? "c64-chars-multicolor" : "c64-chars";
      const backgrounds = Uint8Array.of(background, ...shared);
      return { mode, columns, rows, charset, cells: numbers, colorRam, backgrounds, border };
    }
    case "unrestricted": {
      const stored = multicolor ? width / 2 : width;
      const indices = nibbles(need(page.pixels, stored * height));
      return resizeNearest(indexedPicture(stored, height, indices, deviceColors(context)), width, height);
    }
  }
}
