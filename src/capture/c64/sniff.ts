import { hasMagic } from "../../binary/bytes.ts";
import type { Confidence } from "../../core/confidence.ts";

export const CRT_MAGIC = "C64 CARTRIDGE   ";
export const VSF_MAGIC = "VICE Snapshot File\x1a";
/** PC64's wrapper, which keeps a program's name. */
const P00_MAGIC = "C64File\0";
const P00_HEADER_SIZE = 26;
const LARGEST_PRG = 0x10002;

const SYS_TOKEN = 0x9e;

/** Tracks by file size. Each size comes with and without an error byte for every sector. */
export const D64_TRACKS = new Map([
  [174_848, 35],
  [175_531, 35],
  [196_608, 40],
  [197_376, 40],
  [205_312, 42],
  [206_114, 42],
]);

/** A program's load address and bytes, out of PC64's wrapper if it has one. */
export function withoutP00Header(bytes: Uint8Array): Uint8Array {
  return hasMagic(bytes, P00_MAGIC) ? bytes.subarray(P00_HEADER_SIZE) : bytes;
}

export function sniffPrg(bytes: Uint8Array): Confidence {
  if (hasMagic(bytes, P00_MAGIC)) return "certain";
  if (bytes.length < 3 || bytes.length > LARGEST_PRG) return "no";
  const startsWithBasic = hasMagic(bytes, [0x01, 0x08]) && bytes[3] === 0x08;
  return startsWithBasic && bytes.subarray(6, 80).includes(SYS_TOKEN) ? "likely" : "by-name";
}

export function sniffD64(bytes: Uint8Array): Confidence {
  return D64_TRACKS.has(bytes.length) ? "likely" : "no";
}
