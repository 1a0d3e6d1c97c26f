import { hasMagic } from "../../binary/bytes.ts";
import { byteCounts, type EscapeRle, packEscapeRle, rarestByte, unpackEscapeRle } from "../../binary/escape-rle.ts";
import type { ByteWriter } from "../../binary/writer.ts";

/** Room for what packers take in beyond the picture, such as Amica Paint's colour cycling table. */
const OVERRUN = 512;
/** Disk sectors and XMODEM blocks leave less than this after a file. */
export const MOST_PADDING = 256;

/**
 * What speaks for a stream having been packed this way:
 * - `signed`: it opens with the packer's signature.
 * - `exact`: it ends just where the picture does, or with an end mark.
 * - `padded`: it ends soon after.
 * - `none`: it only yields enough bytes, as any long file does.
 */
export type Evidence = "signed" | "exact" | "padded" | "none";

export interface Packing {
  name: string;
  /** What a stream yields, however little; undefined if it lacks the signature. `sizes` are a picture's. */
  unpack(stream: Uint8Array, sizes: readonly number[]): { body: Uint8Array; evidence: Evidence } | undefined;
  pack?(out: ByteWriter, body: Uint8Array): void;
}

function unpackBare(stream: Uint8Array, sizes: readonly number[], coding: EscapeRle) {
  const { data, used, closed } = unpackEscapeRle(stream, Math.max(...sizes) + OVERRUN, coding);
  const left = stream.length - used;
  let evidence: Evidence = "none";
  if (left < MOST_PADDING && wasPacked(stream, coding.escape)) {
    const exact = coding.endMark ? closed : left === 0 && sizes.includes(data.length);
    if (exact) evidence = "exact";
    else if (!isUniform(stream)) evidence = "padded";
  }
  return { body: data, evidence };
}

/** A packer leaves runs behind it, and no long stretch of one value except the padding at the end. */
function wasPacked(stream: Uint8Array, mark: number): boolean {
  for (let at = 1, run = 1; at < stream.length - MOST_PADDING; at++) {
    run = stream[at] === stream[at - 1] && stream[at] !== mark ? run + 1 : 1;
    if (run > 16) return false;
  }
  return stream.includes(mark);
}

/** Random bytes unpack to long runs as well, but no value stands out among them. */
function isUniform(stream: Uint8Array): boolean {
  return Math.max(...byteCounts(stream)) < (3 * stream.length) / 256;
}

function bare(name: string, coding: EscapeRle): Packing {
  return {
    name,
    unpack: (stream, sizes) => unpackBare(stream, sizes, coding),
    pack: (out, body) => packEscapeRle(out, body, coding),
  };
}

export const KOALA_PACKING = bare("Koala RLE", { escape: 0xfe, order: "value-count" });

export const AMICA_PACKING = bare("Amica RLE", { escape: 0xc2, order: "count-value", endMark: true });

/** A signature, the escape of the packer's choice, then the runs. The first signature is the one written. */
export function drazPacking(...signatures: string[]): Packing {
  return {
    name: "Draz RLE",
    unpack(stream, [size]) {
      const at = signatures.find((signature) => hasMagic(stream, signature))?.length;
      if (at === undefined) return undefined;
      const { data } = unpackEscapeRle(stream.subarray(at + 1), size, { escape: stream[at], order: "count-value" });
      return { body: data, evidence: "signed" };
    },
    pack(out, body) {
      const coding: EscapeRle = { escape: rarestByte(body), order: "count-value" };
      packEscapeRle(out.latin1(signatures[0]).u8(coding.escape), body, coding);
    },
  };
}

/** The escape, then runs that are read from the end of the file and fill memory downwards. */
export const BACKWARD_PACKING: Packing = {
  name: "backward RLE",
  unpack(stream, [size]) {
    if (stream.length > 2 * size) return undefined;
    const { body, evidence } = unpackBare(Uint8Array.from(stream.subarray(1)).reverse(), [size], {
      escape: stream[0],
      order: "count-value",
    });
    // Any first byte passes for an escape, so nothing but the exact length is evidence.
    return evidence === "exact" ? { body: body.reverse(), evidence } : undefined;
  },
};
