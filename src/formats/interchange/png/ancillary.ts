import { concatBytes, latin1 } from "../../../binary/bytes.ts";
import { crc32 } from "../../../binary/crc32.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, RetroshotError } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import { colorText, rgb } from "../../../picture/color.ts";
import type { Picture, Placement } from "../../../picture/picture.ts";
import { keptField } from "../../document.ts";
import { aspectFromDensity, dpiFromMetres, dpiOption } from "../resolution.ts";
import { oneLine } from "../text-lines.ts";
import type { Chunk } from "./chunks.ts";
import { COLOR_TYPES, type Header } from "./header.ts";
import { inflatePieces } from "./platform.ts";

export interface KeptChunk {
  type: string;
  data: Uint8Array;
}

/** A source's ancillary chunks, with what is needed to tell whether they still apply. */
export interface KeptChunks {
  chunks: KeptChunk[];
  colorType: Header["colorType"];
  depth: number;
  background?: number;
  /** Of the first picture, where some chunk depends on the pixels. */
  fingerprint?: number;
}

export const keptChunks = keptField<KeptChunks>("pngChunks");

export interface Ancillary {
  chunks: KeptChunk[];
  details: Record<string, string | number>;
  placement: Placement;
  resolution: { dpi?: number };
  background?: number;
}

/** The reader itself deals with these. */
const STRUCTURAL = ["IHDR", "PLTE", "IDAT", "tRNS", "acTL", "fcTL", "fdAT"];
const FIXED_SIZES: Readonly<Record<string, number>> = {
  cHRM: 32,
  cICP: 4,
  gAMA: 4,
  oFFs: 9,
  pHYs: 9,
  sRGB: 1,
  tIME: 7,
};
export const TEXT_TYPES = ["tEXt", "zTXt", "iTXt"];
export const KEYWORD = /^[\x20-\x7e\xa1-\xff]{1,79}$/;
export const GAMMA_UNIT = 100_000;
/** `inspect` shows this much of a text, and no more is unpacked. */
const SHOWN_TEXT = 200;
const SHOWN_DETAILS = 64;

/** The fourth letter's case tells whether a chunk survives a change to the pixels. */
export function isSafeToCopy({ type }: KeptChunk): boolean {
  return /[a-z]$/.test(type);
}

export function fingerprintOf(picture: Picture): number {
  if (picture.kind === "rgba") return crc32(picture.rgba, picture.width);
  return crc32(picture.indices, crc32(new Uint8Array(picture.palette.slice().buffer), picture.width));
}

/** Reads what describes the picture. A malformed chunk is dropped with a warning. */
export async function readAncillary(chunks: readonly Chunk[], header: Header, task: Task): Promise<Ancillary> {
  const found: Ancillary = { chunks: [], details: {}, placement: {}, resolution: {} };
  for (const chunk of chunks) {
    if (STRUCTURAL.includes(chunk.type)) continue;
    try {
      await interpret(chunk, header, found);
      found.chunks.push({ type: chunk.type, data: chunk.body.data.slice() });
    } catch (error) {
      if (!(error instanceof RetroshotError)) throw error;
      task.warn(`the ${chunk.type} chunk is malformed and is ignored: ${error.problem}`);
    }
  }
  return found;
}

async function interpret({ type, body }: Chunk, header: Header, found: Ancillary): Promise<void> {
  const size = expectedSize(type, header) ?? body.length;
  if (body.length !== size) throw badInput(`it has ${body.length} bytes, not ${size}`);
  if (type === "pHYs") {
    const [across, down, inMetres] = [body.u32be(), body.u32be(), body.u8() === 1];
    found.placement = aspectFromDensity(across, down);
    if (inMetres) found.resolution = dpiOption(dpiFromMetres(across));
  } else if (type === "gAMA") {
    const gamma = body.u32be() / GAMMA_UNIT;
    if (gamma === 0) throw badInput("its gamma is 0");
    found.details.gamma = gamma;
  } else if (type === "bKGD") {
    found.background = readBackground(body, header);
    found.details.background = colorText(found.background);
  } else if (type === "iCCP") {
    found.details.colorProfile = readKeyword(body);
  } else if (TEXT_TYPES.includes(type) && found.chunks.length < SHOWN_DETAILS) {
    const name = readKeyword(body).replace(/[^a-z\d]/gi, "");
    found.details[`text${name.charAt(0).toUpperCase()}${name.slice(1)}`] = oneLine(await readText(type, body));
  }
}

function expectedSize(type: string, { colorType, palette }: Header): number | undefined {
  const { channels } = COLOR_TYPES[colorType];
  if (type === "bKGD") return palette ? 1 : channels > 2 ? 6 : 2;
  if (type === "sBIT") return palette ? 3 : channels;
  if (type === "hIST" && palette) return palette.length * 2;
  return FIXED_SIZES[type];
}

function readBackground(body: ByteReader, { palette, depth }: Header): number {
  if (palette) {
    const color = palette.at(body.u8());
    if (color === undefined) throw badInput("its colour lies beyond the palette");
    return color;
  }
  const highest = 2 ** depth - 1;
  const level = (): number => Math.round(((body.u16be() & highest) * 255) / highest);
  return body.length === 2 ? level() * 0x010101 : rgb(level(), level(), level());
}

function readKeyword(body: ByteReader): string {
  const keyword = body.cString();
  if (!KEYWORD.test(keyword)) throw badInput("its keyword is not 1 to 79 printable characters");
  return keyword;
}

export function keywordOf({ data }: KeptChunk): string {
  return latin1(data.subarray(0, Math.max(0, data.indexOf(0))));
}

async function readText(type: string, body: ByteReader): Promise<string> {
  const packed = type === "zTXt" || (type === "iTXt" && body.u8() !== 0);
  if (type !== "tEXt" && body.u8() !== 0 && packed) throw badInput("its compression method is unknown");
  if (type === "iTXt") for (const _ of ["language", "translated keyword"]) body.cString();
  const bytes = (packed ? await inflateStart(body.rest()) : body.rest()).subarray(0, SHOWN_TEXT);
  return type === "iTXt" ? new TextDecoder().decode(bytes, { stream: true }) : latin1(bytes);
}

async function inflateStart(packed: Uint8Array): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  await inflatePieces([packed], (piece) => {
    pieces.push(piece.subarray(0, SHOWN_TEXT));
    return piece.length < SHOWN_TEXT;
  });
  return concatBytes(pieces);
}
