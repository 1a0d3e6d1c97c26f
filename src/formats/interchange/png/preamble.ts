import { ByteWriter } from "../../../binary/writer.ts";
import { deflate } from "../../../binary/zlib.ts";
import { usage } from "../../../core/errors.ts";
import { parseNumber } from "../../../core/options.ts";
import { encodeText } from "../../../core/text.ts";
import { colorText, grey, parseColor } from "../../../picture/color.ts";
import type { Point } from "../../../picture/picture.ts";
import { densityFor, METRES_PER_INCH } from "../resolution.ts";
import { paletteToRgb } from "../samples.ts";
import { GAMMA_UNIT, KEYWORD, type KeptChunk, keywordOf, TEXT_TYPES } from "./ancillary.ts";
import { packChunk } from "./chunks.ts";
import { COLOR_TYPES, type Header, packHeader } from "./header.ts";
import type { PngOptions } from "./options.ts";
import { SIGNATURE } from "./signature.ts";

/** What a picture and its source bring to the file. Options override it. */
export interface Inherited {
  aspect?: Point;
  background?: number;
  chunks?: readonly KeptChunk[];
}

const BEFORE_PALETTE = ["cHRM", "cICP", "cLLI", "gAMA", "iCCP", "mDCV", "sBIT", "sRGB"];
/** Readers that understand these ignore gAMA. */
const OVERRIDE_GAMMA = ["cICP", "gAMA", "iCCP", "sRGB"];
const COMPRESS_TEXT_FROM = 1024;

/** Everything that comes before the pixels. */
export function packPreamble(header: Header, options: PngOptions, inherited: Inherited = {}): Uint8Array {
  const texts = textChunks(options);
  const replaced = (chunk: KeptChunk): boolean =>
    (options.gamma !== undefined && OVERRIDE_GAMMA.includes(chunk.type)) ||
    (TEXT_TYPES.includes(chunk.type) && texts.some((text) => keywordOf(text) === keywordOf(chunk)));
  const ancillary = [
    ...(inherited.chunks ?? []).filter((chunk) => !replaced(chunk)),
    ...(options.gamma ? [chunk("gAMA", new ByteWriter().u32be(Math.round(options.gamma * GAMMA_UNIT)))] : []),
    ...backgroundChunks(header, options, inherited.background),
    ...densityChunks(options, inherited.aspect),
    ...texts,
  ];
  const out = new ByteWriter().latin1(SIGNATURE);
  for (const { type, data } of [
    chunk("IHDR", packHeader(header)),
    ...ancillary.filter(({ type }) => BEFORE_PALETTE.includes(type)),
    ...paletteChunks(header),
    ...ancillary.filter(({ type }) => !BEFORE_PALETTE.includes(type)),
  ]) {
    out.bytes(packChunk(type, data));
  }
  return out.finish();
}

const chunk = (type: string, body: ByteWriter): KeptChunk => ({ type, data: body.finish() });

function paletteChunks({ palette, paletteAlpha = new Uint8Array(0) }: Header): KeptChunk[] {
  if (!palette) return [];
  const opacity = paletteAlpha.subarray(0, palette.length);
  const needed = opacity.subarray(0, opacity.findLastIndex((alpha) => alpha < 255) + 1);
  return [{ type: "PLTE", data: paletteToRgb(palette) }, ...(needed.length ? [{ type: "tRNS", data: needed }] : [])];
}

export function backgroundOf({ backgroundColor }: PngOptions): number | undefined {
  if (backgroundColor === undefined) return undefined;
  const color = parseColor(backgroundColor);
  if (color === undefined) throw usage(`backgroundColor cannot be "${backgroundColor}"`, { remedy: "give #rrggbb" });
  return color;
}

function backgroundChunks(header: Header, options: PngOptions, inherited?: number): KeptChunk[] {
  const asked = backgroundOf(options);
  const color = asked ?? inherited;
  const body = color === undefined ? undefined : packBackground(color, header);
  if (body || asked === undefined) return body ? [chunk("bKGD", body)] : [];
  throw usage(`this ${header.colorType} PNG has no room for the background ${colorText(asked)}`, {
    remedy: "choose one of the picture's colours, or set colorType=rgba",
  });
}

function packBackground(color: number, { palette, colorType, depth }: Header): ByteWriter | undefined {
  const body = new ByteWriter();
  if (palette) return palette.includes(color) ? body.u8(palette.indexOf(color)) : undefined;
  const [red, green, blue] = [16, 8, 0].map((shift) => (((color >> shift) & 255) * (2 ** depth - 1)) / 255);
  if (COLOR_TYPES[colorType].channels > 2) return body.u16be(red).u16be(green).u16be(blue);
  return color === grey(color & 255) && Number.isInteger(blue) ? body.u16be(blue) : undefined;
}

function densityChunks(options: PngOptions, ownAspect: Point | undefined): KeptChunk[] {
  const aspect = options.aspect === undefined ? ownAspect : parseAspect(options.aspect);
  const { x, y } = densityFor(aspect, options.dpi && options.dpi / METRES_PER_INCH);
  if (x === y && !options.dpi) return [];
  const unit = options.dpi ? 1 : 0;
  return [chunk("pHYs", new ByteWriter().u32be(x).u32be(y).u8(unit))];
}

function parseAspect(text: string): Point {
  const [x, y = 1, ...extra] = text.split(":").map((term) => parseNumber(term.trim()));
  if (extra.length === 0 && x > 0 && x / y >= 1 / 16 && x / y <= 16) return { x, y };
  throw usage(`aspect cannot be "${text}"`, { remedy: "give width:height, from 1:16 to 16:1" });
}

function textChunks({ title, author, comment, text = "" }: PngOptions): KeptChunk[] {
  const named = Object.entries({ Title: title, Author: author, Comment: comment });
  const listed = text
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .map((line) => {
      const [keyword, ...value] = line.split("=");
      const tidy = keyword.trim().replace(/ +/g, " ");
      if (value.length > 0 && KEYWORD.test(tidy)) return [tidy, value.join("=")] as const;
      throw usage(`text cannot be "${line}"`, {
        remedy: "give Keyword=text, with a Latin-1 keyword of up to 79 letters",
      });
    });
  return [...named, ...listed].flatMap(([keyword, value]) => (value === undefined ? [] : textChunk(keyword, value)));
}

function textChunk(keyword: string, text: string): KeptChunk {
  if (text.includes("\0")) throw usage(`the text for ${keyword} cannot hold a zero character`);
  const body = new ByteWriter().latin1(keyword).u8(0);
  const packed = text.length >= COMPRESS_TEXT_FROM;
  if (/^[\n\x20-\x7e\xa1-\xff]*$/.test(text)) {
    if (!packed) return chunk("tEXt", body.latin1(text));
    return chunk("zTXt", body.u8(0).bytes(deflate(new ByteWriter().latin1(text).finish())));
  }
  body.u8(Number(packed)).fill(3); // Deflate, no language, no translated keyword.
  return chunk("iTXt", body.bytes(packed ? deflate(encodeText(text)) : encodeText(text)));
}
