// This module loads pako: bring it in with `await import()`.
import {
  Deflate,
  Inflate,
  gzip as pakoGzip,
  Z_BUF_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_FILTERED,
  Z_FIXED,
  Z_HUFFMAN_ONLY,
  Z_RLE,
  Z_SYNC_FLUSH,
} from "pako";
import { badInput, type RetroshotError } from "../core/errors.ts";
import { checkLimit, type Limits } from "../core/limits.ts";
import { concatBytes } from "./bytes.ts";
import { DEFLATE_BEST_RATIO, inflatedSize } from "./inflated-size.ts";

const STRATEGIES = {
  default: Z_DEFAULT_STRATEGY,
  filtered: Z_FILTERED,
  huffman: Z_HUFFMAN_ONLY,
  rle: Z_RLE,
  fixed: Z_FIXED,
} as const;

const PIECE_SIZE = 65_536;

export interface DeflateSettings {
  /** From 0 (stored) to 9. */
  level?: number;
  strategy?: keyof typeof STRATEGIES;
}

export interface Deflater {
  write(data: Uint8Array): void;
  end(): void;
}

/** Compresses to a zlib stream, handed over in pieces of at most `pieceSize` bytes. */
export function startDeflate(
  onPiece: (piece: Uint8Array) => void,
  { level = 6, strategy = "default" }: DeflateSettings = {},
  pieceSize = PIECE_SIZE,
): Deflater {
  const stream = new Deflate({ level, strategy: STRATEGIES[strategy], chunkSize: pieceSize });
  stream.onData = onPiece;
  return { write: (data) => stream.push(data), end: () => stream.push(new Uint8Array(0), true) };
}

export function deflate(data: Uint8Array, settings?: DeflateSettings): Uint8Array {
  const pieces: Uint8Array[] = [];
  const deflater = startDeflate((piece) => pieces.push(piece), settings);
  deflater.write(data);
  deflater.end();
  return concatBytes(pieces);
}

export function gzip(data: Uint8Array): Uint8Array {
  return pakoGzip(data, { level: 9 });
}

/** Unpacks a whole zlib or gzip stream, unless it would pass `limits.maxBytes`. */
export function inflate(packed: Uint8Array, limits: Limits): Uint8Array {
  if (packed.length * DEFLATE_BEST_RATIO > limits.maxBytes)
    checkLimit(limits, "maxBytes", inflatedSize(packed, limits.maxBytes));
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate();
  stream.onData = (piece) => {
    size += piece.length;
    checkLimit(limits, "maxBytes", size);
    pieces.push(piece);
  };
  if (!stream.push(packed, true)) throw failureOf(stream);
  return concatBytes(pieces);
}

export const gunzip: typeof inflate = inflate;

/** Unpacks the first `size` bytes of a zlib stream, which must have that many. */
export function inflateExactly(packed: Uint8Array, size: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let missing = size;
  inflatePieces([packed], (piece) => {
    pieces.push(piece.subarray(0, missing));
    missing -= piece.length;
    return missing >= 0;
  });
  if (missing > 0) throw badInput(`the compressed data gives ${size - missing} bytes where ${size} are needed`);
  return concatBytes(pieces);
}

/** Unpacks a zlib stream for as long as `onPiece` returns true. The caller judges whether it was long enough. */
export function inflatePieces(parts: readonly Uint8Array[], onPiece: (piece: Uint8Array) => boolean): void {
  const enough = Symbol();
  const stream = new Inflate({ windowBits: 15 });
  stream.onData = (piece) => {
    if (!onPiece(piece)) throw enough;
  };
  try {
    for (const part of parts) if (part.length > 0 && !stream.push(part, Z_SYNC_FLUSH)) throw failureOf(stream);
  } catch (thrown) {
    if (thrown !== enough) throw thrown;
  }
}

function failureOf({ err, msg }: Inflate): RetroshotError {
  return badInput(err === Z_BUF_ERROR ? "the compressed data ends early" : `the compressed data is damaged (${msg})`);
}
