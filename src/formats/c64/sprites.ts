import type { ByteWriter } from "../../binary/writer.ts";
import { checkSize, type Limits } from "../../core/limits.ts";
import type { OptionValues } from "../../core/options.ts";
import {
  type C64Sprite,
  type C64SpriteScreen,
  SPRITE_HEIGHT,
  SPRITE_SIZE,
  SPRITE_WIDTH,
} from "../../modes/c64/screen.ts";

/** The VIC-II finds sprites 64 bytes apart. By SpritePad's custom, the spare byte holds these and the colour. */
export const SPRITE_PITCH = 64;
export const OVERLAID = 0x10;
export const EXPANDED = 0x60;
const MULTICOLOR = 0x80;

const USUAL_COLUMNS = 16;

export const SPRITE_MODES = ["c64-sprites-multicolor", "c64-sprites"] as const;

export const SHEET_OPTIONS = {
  columns: {
    type: "integer",
    min: 1,
    max: 65_535,
    description: `sprites across the sheet (up to ${USUAL_COLUMNS} if unset)`,
  },
  showOverlays: { type: "boolean", default: false, description: "draw each overlay on its sprite, not beside it" },
} as const;

export function readSprites(records: Uint8Array, showOverlays: boolean): C64Sprite[] {
  return Array.from({ length: Math.floor(records.length / SPRITE_PITCH) }, (_, i) => {
    const spare = records[i * SPRITE_PITCH + SPRITE_SIZE];
    return {
      data: records.slice(i * SPRITE_PITCH, i * SPRITE_PITCH + SPRITE_SIZE),
      color: spare & 15,
      multicolor: !!(spare & MULTICOLOR),
      overlaid: showOverlays && !!(spare & OVERLAID),
    };
  });
}

/** `flags` are further bits for each spare byte. */
export function writeSprites(out: ByteWriter, sprites: readonly C64Sprite[], flags: ArrayLike<number> = []): void {
  sprites.forEach(({ data, color, multicolor, overlaid }, i) => {
    out.bytes(data).u8(color | (multicolor ? MULTICOLOR : 0) | (overlaid ? OVERLAID : 0) | (flags[i] ?? 0));
  });
}

/** `colors` are the background, $D025 and $D026. */
export function spriteSheet(
  sprites: C64Sprite[],
  colors: Iterable<number>,
  across: number | undefined,
  limits: Limits,
): C64SpriteScreen {
  const [background, ...shared] = Array.from(colors, (color) => color & 15);
  const places = sprites.filter(({ overlaid }, i) => !overlaid || i === sprites.length - 1).length;
  const columns = across ?? Math.min(USUAL_COLUMNS, places);
  checkSize(limits, columns * SPRITE_WIDTH, Math.ceil(places / (columns || 1)) * SPRITE_HEIGHT);
  const mode = sprites.some(({ multicolor }) => multicolor) ? "c64-sprites-multicolor" : "c64-sprites";
  return { mode, sprites, columns, background, sharedColors: Uint8Array.from(shared) };
}

export function sheetHints({ columns, sprites }: C64SpriteScreen): OptionValues {
  return { columns, showOverlays: sprites.some(({ overlaid }) => overlaid) };
}
