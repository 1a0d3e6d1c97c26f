import { planeRowBytes } from "../../../binary/planar.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { OptionSpecs, Resolved } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { Document } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { PALETTE_MODES, resizeRows } from "../screens.ts";
import { given, hintsFor, plainScreens, RAW_EXTENSIONS, rawScreen, SIZE_OPTIONS, wholeCount } from "./geometry.ts";
import { type SpriteArt, toSpriteColors } from "./sprite-colors.ts";

const LAYOUT_OPTIONS = {
  spriteWidth: { type: "choice", choices: ["16", "32", "64"], default: "16", description: "32 and 64 need AGA" },
  attached: { type: "boolean", description: "pairs of sprites give 15 colours; if not set, when the art has over 3" },
  controlWords: {
    type: "choice",
    choices: ["position", "zero", "none"],
    default: "position",
    description: "POS and CTL before each sprite and zeros after it: filled in, left zero, or left out",
  },
} as const satisfies OptionSpecs;

const SPRITE_OPTIONS = {
  ...LAYOUT_OPTIONS,
  spriteX: { type: "integer", min: -128, max: 383, default: 0, description: "position from the display's left edge" },
  spriteY: { type: "integer", min: -44, max: 467, default: 0, description: "position from the display's top" },
} as const satisfies OptionSpecs;

/** The beam's position at the top left of a standard display. */
const ORIGIN = { x: 0x80, y: 0x2c };
const LAST_POSITION = 511;
const CHANNELS = 8;
const ATTACH = 0x80;

export const amigaSprite = defineFormat({
  id: "amiga-sprite",
  name: "Amiga hardware sprites",
  family: "amiga",
  extensions: RAW_EXTENSIONS,
  modes: PALETTE_MODES,
  holds: { frames: "animation", transparency: "binary", sharedPalette: true },
  options: SPRITE_OPTIONS,
  readOptions: { ...SIZE_OPTIONS, ...LAYOUT_OPTIONS },
  sniff: () => "no",
  decode(file, options, context) {
    const unit = Number(options.spriteWidth) / 8;
    const controlBytes = options.controlWords === "none" ? 0 : 2 * unit;
    const first = controlBytes > 0 ? readControlWords(file.data, 0, unit) : undefined;
    const height = given(options.height ?? first?.height, "height");
    const spriteBytes = 2 * controlBytes + 2 * unit * height;
    const attached = options.attached ?? (first && readControlWords(file.data, spriteBytes, unit)?.attached) ?? false;
    const geometry = { width: options.width ?? unit * 8, height, depth: attached ? 4 : 2 };
    const columns = Math.ceil(geometry.width / (unit * 8));
    const count = wholeCount(file, file.length, (spriteBytes * columns * geometry.depth) / 2, "frames");
    checkSize(context.limits, geometry.width, height, count);

    const frames = Array.from({ length: count }, () => {
      const planes = new Uint8Array(columns * unit * height * geometry.depth);
      for (const { rows } of spritesOf(columns, unit, geometry)) {
        file.skip(controlBytes);
        for (const offset of rows) planes.set(file.window(unit), offset);
        file.skip(controlBytes);
      }
      const trimmed = resizeRows(planes, columns * unit, planeRowBytes(geometry.width));
      return { content: rawScreen(geometry, trimmed, { colorMode: "indexed", transparentIndex: 0 }, context) };
    });
    return { frames, options: { spriteWidth: options.spriteWidth, controlWords: options.controlWords, attached } };
  },
  encode(out, document, options, context) {
    const { screens, renumbered } = storedArt(document, options);
    if (renumbered) context.note(`registers ${renumbered.join(", ")} become the sprite's colours, from 1`);
    const [{ width, height, depth }] = screens;
    const unit = Number(options.spriteWidth) / 8;
    const columns = Math.ceil(width / (unit * 8));
    const sprites = spritesOf(columns, unit, screens[0]);
    if (sprites.length > CHANNELS) context.warn(`a frame takes ${sprites.length} sprites, and a line has ${CHANNELS}`);
    const controlBytes = options.controlWords === "none" ? 0 : 2 * unit;
    const spriteBytes = 2 * controlBytes + 2 * unit * height;

    out
      .constant("width", width)
      .constant("height", height)
      .constant("attached", Number(depth === 4));
    out.constant("frames", screens.length).constant("frame_sprites", sprites.length);
    out.constant("sprite_bytes", spriteBytes).constant("frame_bytes", spriteBytes * sprites.length);
    out.section("sprites");
    for (const screen of screens) {
      const planes = resizeRows(screen.planes, planeRowBytes(width), columns * unit);
      for (const { x, isOdd, rows } of sprites) {
        if (options.controlWords !== "position") out.fill(controlBytes);
        else writeControlWords(out, ORIGIN.x + options.spriteX + x, ORIGIN.y + options.spriteY, height, isOdd, unit);
        for (const offset of rows) out.bytes(planes.subarray(offset, offset + unit));
        out.fill(controlBytes);
      }
    }
  },
  readHints(document, options) {
    const [screen] = storedArt(document, options).screens;
    return hintsFor(screen, { ...options, attached: screen.depth === 4 });
  },
  storedPart: (document, options) => ({ frames: storedArt(document, options).screens.map((content) => ({ content })) }),
});

function storedArt(document: Document<AmigaScreen>, { attached }: Resolved<typeof SPRITE_OPTIONS>): SpriteArt {
  return toSpriteColors(plainScreens(document), attached);
}

interface SpriteLayout {
  x: number;
  /** The second of an attached pair, which has planes 2 and 3. */
  isOdd: boolean;
  /** Where each `unit` bytes of its data lie in planes that are a whole number of sprites wide. */
  rows: number[];
}

/** The sprites of one frame, from left to right. */
function spritesOf(
  columns: number,
  unit: number,
  { height, depth }: { height: number; depth: number },
): SpriteLayout[] {
  const pairs = depth / 2;
  return Array.from({ length: columns * pairs }, (_, sprite) => {
    const [column, firstPlane] = [Math.floor(sprite / pairs), (sprite % pairs) * 2];
    const offsetOf = (_: unknown, i: number): number =>
      (((firstPlane + (i & 1)) * height + (i >> 1)) * columns + column) * unit;
    return { x: column * unit * 8, isOdd: firstPlane > 0, rows: Array.from({ length: height * 2 }, offsetOf) };
  });
}

/** POS and CTL, each padded to the width of a fetch. */
function writeControlWords(
  out: ByteWriter,
  left: number,
  top: number,
  height: number,
  attach: boolean,
  unit: number,
): void {
  const stop = top + height;
  if (left > LAST_POSITION || stop > LAST_POSITION) {
    throw usage("the sprites reach beyond the last position that control words can name", {
      remedy: "cut the sheet into frames, or set controlWords=zero",
    });
  }
  out
    .u8(top)
    .u8(left >> 1)
    .fill(unit - 2);
  out.u8(stop).u8((attach ? ATTACH : 0) | ((top >> 8) << 2) | ((stop >> 8) << 1) | (left & 1));
  out.fill(unit - 2);
}

/** Undefined if the words are missing or were left for the program to fill in. */
function readControlWords(
  data: Uint8Array,
  offset: number,
  unit: number,
): { height: number; attached: boolean } | undefined {
  const flags = data[offset + unit + 1];
  const height = data[offset + unit] + ((flags & 2) << 7) - data[offset] - ((flags & 4) << 6);
  return height > 0 ? { height, attached: (flags & ATTACH) !== 0 } : undefined;
}
