// Both kinds of font are a frame for each character: all of one height, and each of its own width.
import { hasMagic } from "../../binary/bytes.ts";
import { packPixels, unpackPixels } from "../../binary/packed-pixels.ts";
import type { ByteReader } from "../../binary/reader.ts";
import { checkLimit } from "../../core/limits.ts";
import { compose } from "../../picture/compose.ts";
import { type IndexedPicture, indexedPicture, type Picture } from "../../picture/picture.ts";
import { alphaOf, colorsOf, transparencyOf } from "../../picture/pixels.ts";
import type { Document } from "../document.ts";
import { defineFormat, type FormatContext } from "../format.ts";
import { readPlainColumns, writePlainColumns } from "./columns.ts";
import { copyUnchanged, keepSource, painterFor, paletteHint, readSource, walks, within } from "./pictures.ts";

const FNT_MAGIC = "FNT\x15";
const FNT_HEADER_SIZE = 32;
const FONT_HEADER_SIZE = 12;
/** The game refuses a taller cutscene font. */
const TALLEST_FONT = 22;

const byte = (description: string, usual: number) =>
  ({ type: "integer", min: 0, max: 255, default: usual, description }) as const;

const glyphName = (code: number): string => `character ${code}`;

/** Trimmed glyphs go back to their places on the line, and keep their own widths. */
function onLine<Kind extends Picture>({ frames, canvas }: Document<Kind>): Picture[] {
  const bottoms = frames.map(({ content }) => (content.offset?.y ?? 0) + content.height);
  const height = Math.max(canvas?.height ?? 0, ...bottoms);
  return frames.map(({ content: picture }) =>
    compose({ width: picture.width, height }, [{ picture, x: 0, y: picture.offset?.y ?? 0 }]),
  );
}

const asDocument = (glyphs: readonly Picture[]): Document => ({ frames: glyphs.map((content) => ({ content })) });

export const fnt = defineFormat({
  id: "df-fnt",
  name: "Dark Forces font",
  family: "dark-forces",
  extensions: ["fnt"],
  pictures: "indexed",
  holds: {
    frames: "many",
    transparency: "binary",
    indicesOnly: "zero-is-clear",
    offsets: true,
    largest: { width: 255, height: 255 },
  },
  options: {
    first: byte("the first character's code", 33),
    gap: byte("pixels between characters", 1),
    space: byte("the width of a space", 2),
  },
  sniff: (bytes) => (hasMagic(bytes, FNT_MAGIC) ? "certain" : "no"),
  decode: (file, _, context) => readFnt(file, context),
  readHints: paletteHint,
  storedPart: (document) => asDocument(onLine(document)),
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, "df-fnt", readFnt, context))) return;
    const { first, gap, space } = options;
    const glyphs = onLine(document).filter((glyph) => glyph.kind === "indexed");
    const last = within("the last character's code", first + glyphs.length - 1, 0, 255);
    out
      .latin1(FNT_MAGIC)
      .u8(within("the height", glyphs[0].height, 1, 255))
      .u8(gap)
      .u8(space)
      .u8(2)
      .u8(first)
      .u8(last)
      .fill(22);
    for (const glyph of glyphs) writePlainColumns(out.u8(glyph.width), glyph);
  },
});

function readFnt(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  const [height, gap, space] = [file.expect(FNT_MAGIC, "a Dark Forces font").u8(), file.u8(), file.u8()];
  const [first, last] = [file.skip(1).u8(), file.u8()];
  if (height === 0 || last < first) throw file.error("the font has no characters");
  const painter = painterFor(context);
  file.seek(FNT_HEADER_SIZE);
  const frames = Array.from({ length: last - first + 1 }, (_, i) => {
    const size = { width: file.u8(), height };
    return { content: painter.picture(size, readPlainColumns(file, size), true), name: glyphName(first + i) };
  });
  return { frames, options: { first, gap, space }, kept: keepSource(file) };
}

/** The cutscenes' font has one bit a pixel, drawn in the text's colour. It is shown as white on clear. */
export const font = defineFormat({
  id: "df-font",
  name: "Dark Forces cutscene font",
  family: "dark-forces",
  extensions: ["fon", "font"],
  pictures: "any",
  holds: { frames: "many", transparency: "binary", offsets: true, largest: { width: 255, height: 255 } },
  options: {
    first: byte("the first character's code", 32),
    baseline: {
      type: "integer",
      min: 0,
      max: 0xffff,
      description: "the row on which letters stand; if not set, the last",
    },
  },
  sniff: (bytes) => (walks(bytes, isFont) ? "likely" : "no"),
  decode: (file, _, context) => readFont(file, context),
  storedPart: (document) => asDocument(inkOf(document).glyphs),
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, "df-font", readFont, context))) return;
    const { glyphs, colors } = inkOf(document);
    if (colors > 1) context.lose("the font's colours reduced to one");
    const { height } = glyphs[0];
    if (height > TALLEST_FONT) context.warn(`the game refuses a font over ${TALLEST_FONT} pixels high`);
    const rowBytes = Math.max(1, ...glyphs.map(({ width }) => Math.ceil(width / 8)));
    within("the last character's code", options.first + glyphs.length - 1, 0, 255);
    out
      .u16le(options.first)
      .u16le(glyphs.length)
      .u16le(rowBytes * 8)
      .u16le(height)
      .u16le(options.baseline ?? height - 1)
      .u16le(0);
    for (const { width } of glyphs) out.u8(width);
    for (const { indices, width } of glyphs) out.bytes(packPixels(indices, width, height, 1, rowBytes));
  },
});

function isFont(file: ByteReader): boolean {
  const [first, length, bits, height] = [file.u16le(), file.u16le(), file.u16le(), file.u16le()];
  const sized = file.length === FONT_HEADER_SIZE + length * (1 + Math.ceil(bits / 8) * height);
  return sized && first + length <= 256 && length * bits * height > 0;
}

function inkPicture(width: number, height: number, ink: Uint8Array): IndexedPicture {
  return { ...indexedPicture(width, height, ink, Uint32Array.of(0, 0xffffff)), paletteAlpha: Uint8Array.of(0) };
}

function readFont(file: ByteReader, { limits }: FormatContext): Document<IndexedPicture> {
  const [first, length, bits, height, baseline] = [
    file.u16le(),
    file.u16le(),
    file.u16le(),
    file.u16le(),
    file.u16le(),
  ];
  if (length * bits * height === 0 || first + length > 256) throw file.error("this is not a Dark Forces cutscene font");
  const rowBytes = Math.ceil(bits / 8);
  checkLimit(limits, "maxBytes", length * rowBytes * 8 * height);
  const frames = [...file.skip(2).window(length)].map((stated, i) => {
    const width = Math.min(stated, rowBytes * 8);
    const ink = unpackPixels(file.window(rowBytes * height), width, height, 1, rowBytes);
    return { content: inkPicture(width, height, ink), name: glyphName(first + i) };
  });
  return { frames, options: { first, baseline }, kept: keepSource(file) };
}

/** Ink is what is not clear, or in an opaque sheet what differs from the first glyph's corner. */
function inkOf(document: Document<Picture>): { glyphs: IndexedPicture[]; colors: number } {
  const opaque = document.frames.every(({ content }) => transparencyOf(content) === "none");
  const colors = document.frames.map(({ content }) => colorsOf(content));
  const [corner] = colors[0];
  // Trimming can leave nothing but ink.
  const paper = opaque && colors.some((glyph) => glyph.some((color) => color !== corner)) ? corner : undefined;
  const inks = new Set<number>();
  const glyphs = onLine(document).map((glyph) => {
    const alpha = alphaOf(glyph);
    const ink = Uint8Array.from(colorsOf(glyph), (color, i) =>
      alpha?.[i] === 0 || color === paper ? 0 : inks.add(color) && 1,
    );
    return inkPicture(glyph.width, glyph.height, ink);
  });
  return { glyphs, colors: inks.size };
}
