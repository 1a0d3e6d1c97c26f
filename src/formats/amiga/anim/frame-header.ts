import type { ByteReader } from "../../../binary/reader.ts";
import type { Size } from "../../../picture/picture.ts";
import { chunk, type IffChunk } from "../iff.ts";

export const JIFFIES_PER_SECOND = 60;

/** The ANHD chunk. */
export interface FrameHeader {
  operation: number;
  /** In jiffies. */
  delay: number;
  /** How many frames back the delta's base lies. */
  interleave: number;
  /** Columns are 32 bits wide, not 16. */
  longData: boolean;
  /** The delta's values flip bits, as in Deluxe Paint's animated brushes. */
  xor: boolean;
}

export function readFrameHeader(file: ByteReader): FrameHeader {
  const operation = file.u8();
  const delay = file.seek(14).u32be();
  const interleave = file.u8() || 2;
  const flags = file.seek(20).u32be();
  return { operation, delay, interleave, longData: (flags & 1) !== 0, xor: (flags & 2) !== 0 };
}

/** For double buffering with no flags, which every player takes. `time` is the sum of the delays so far. */
export function frameHeaderChunk(operation: number, { width, height }: Size, time: number, delay: number): IffChunk {
  return chunk("ANHD", (out) => {
    out.u8(operation).u8(0).u16be(width).u16be(height).u32be(0);
    out.u32be(time).u32be(delay).fill(22);
  });
}
