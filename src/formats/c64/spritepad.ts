import { hasMagic, sameValues } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import type { Confidence } from "../../core/confidence.ts";
import { unsupported, usage } from "../../core/errors.ts";
import { type C64Sprite, SPRITE_SIZE } from "../../modes/c64/screen.ts";
import { keptField, single } from "../document.ts";
import { defineFormat } from "../format.ts";
import { CLEAR, coherence } from "./likeness.ts";
import {
  EXPANDED,
  OVERLAID,
  readSprites,
  SHEET_OPTIONS,
  SPRITE_MODES,
  SPRITE_PITCH,
  sheetHints,
  spriteSheet,
  writeSprites,
} from "./sprites.ts";

const MAGIC = "SPD";
const NEWEST = 5;
/** The background, $D025 and $D026. */
const COLORS = 3;
/** Version 1 counts sprites in a byte. */
const MOST_IN_VERSION_1 = 256;
/** From version 4: how many sprites after its own an overlay is, as a word for sprites and one for tiles. */
const NEXT_IS_OVERLAY = [1, 0, 1, 0];

/** What a file has around its colours and sprites. */
interface Surround {
  header: Uint8Array;
  overlayDistances: Uint8Array;
  /** Tiles and animations. */
  tables: Uint8Array;
}

const original = keptField<Surround & { records: Uint8Array }>("spritepad");

/** SpritePad: every version is read. New files are version 1, which all tools open, or 5 above 256 sprites. */
export const spritepad = defineFormat({
  id: "spritepad",
  name: "SpritePad",
  family: "c64",
  extensions: ["spd"],
  modes: SPRITE_MODES,
  readOptions: SHEET_OPTIONS,
  sniff: (bytes) => (hasMagic(bytes, MAGIC) && bytes[3] < 32 ? "certain" : sniffHeaderless(bytes)),
  decode(file, { columns, showOverlays }, context) {
    const { version, amount } = readHeader(file);
    const header = file.data.slice(0, file.position);
    const colors = file.bytes(COLORS);
    const overlayDistances = file.bytes(version >= 4 ? NEXT_IS_OVERLAY.length : 0);
    const records = file.bytes(amount * SPRITE_PITCH);
    const adjacent = version < 4 || hasMagic(overlayDistances, [1, 0]);
    if (showOverlays && !adjacent) context.warn("these overlays do not follow their sprites, and are shown apart");
    return {
      ...single(spriteSheet(readSprites(records, showOverlays && adjacent), colors, columns, context.limits)),
      details: { version, sprites: amount },
      kept: original.keep({ header, overlayDistances, records, tables: file.bytes(file.remaining) }),
    };
  },
  encode(out, document, _options, context) {
    const { sprites, background, sharedColors } = document.frames[0].content;
    const kept = original.of(document);
    const colors = [background, ...sharedColors];
    if (kept && sameSprites(readSprites(kept.records, false), sprites)) {
      const flags = sprites.map((_, i) => kept.records[i * SPRITE_PITCH + SPRITE_SIZE] & (OVERLAID | EXPANDED));
      writeSprites(out.bytes(kept.header).bytes(colors).bytes(kept.overlayDistances), sprites, flags);
      out.bytes(kept.tables);
      return;
    }
    if (kept && kept.tables.length > NO_ANIMATION.length)
      context.lose("animations are dropped, because the sprites have changed");
    writeNew(out, sprites, colors);
  },
  readHints: ({ frames }) => ({ options: sheetHints(frames[0].content) }),
});

/** Leaves the reader at the colours. SpritePad 1.x wrote no header, which is version 0 here. */
function readHeader(file: ByteReader): { version: number; amount: number } {
  if (!hasMagic(file.data, MAGIC)) {
    if (file.length % SPRITE_PITCH !== COLORS) throw file.error("this is not a SpritePad file");
    return { version: 0, amount: (file.length - COLORS) / SPRITE_PITCH };
  }
  const version = file.skip(MAGIC.length).u8();
  if (version < 1 || version > NEWEST) {
    throw unsupported(`SpritePad version ${version} is unknown`, {
      place: "offset 3",
      remedy: `save it as version ${NEWEST} or older`,
    });
  }
  const amount = version === 1 ? file.u8() + 1 : file.skip(1).u16le();
  file.seek(version === 1 ? 6 : 13);
  return { version, amount };
}

/** Version 1 always has one: first and last sprite, delay, flags. */
const NO_ANIMATION = [0, 0, 1, 0];

function writeNew(out: ByteWriter, sprites: readonly C64Sprite[], colors: readonly number[]): void {
  if (sprites.length > 0xffff) throw usage(`SpritePad holds 65535 sprites, not ${sprites.length}`);
  out.latin1(MAGIC);
  if (sprites.length <= MOST_IN_VERSION_1) {
    writeSprites(out.bytes([1, sprites.length - 1, 0]).bytes(colors), sprites);
    out.bytes(NO_ANIMATION);
  } else {
    // No flags, and after the count no tiles, animations or tile size.
    writeSprites(out.u8(NEWEST).u8(0).u16le(sprites.length).fill(6).bytes(colors).bytes(NEXT_IS_OVERLAY), sprites);
  }
}

function sameSprites(a: readonly C64Sprite[], b: readonly C64Sprite[]): boolean {
  return a.length === b.length && a.every(({ data }, i) => sameValues(data, b[i].data));
}

function sniffHeaderless(bytes: Uint8Array): Confidence {
  const fits =
    bytes.length % SPRITE_PITCH === COLORS &&
    bytes.length > COLORS &&
    bytes.length <= COLORS + MOST_IN_VERSION_1 * SPRITE_PITCH;
  if (!fits || bytes.subarray(0, COLORS).some((color) => color > 15)) return "no";
  // Rows are three bytes long, and art repeats from row to row.
  return (coherence(bytes, [3, 6]) ?? 0) > CLEAR ? "likely" : "by-name";
}
