import type { ByteWriter } from "./writer.ts";

const RUN_SIZE = 3;
const LONGEST = 255;

/** Run-length coding in which one byte value opens a run and every other stands for itself. */
export interface EscapeRle {
  escape: number;
  /** What follows the escape. */
  order: "count-value" | "value-count";
  /** The escape and a count of zero close the stream. Elsewhere that count means 256, as a 6502 loop takes it. */
  endMark?: boolean;
}

export interface Unpacked {
  data: Uint8Array;
  /** Bytes of the stream that were read. */
  used: number;
  /** Whether it reached an end mark. */
  closed: boolean;
}

export function packEscapeRle(out: ByteWriter, data: Uint8Array, { escape: mark, order, endMark }: EscapeRle): void {
  for (let at = 0, run = 1; at < data.length; at += run) {
    const value = data[at];
    for (run = 1; run < LONGEST && data[at + run] === value; ) run++;
    if (run <= RUN_SIZE && value !== mark) out.fill(run, value);
    else out.u8(mark).bytes(order === "count-value" ? [run, value] : [value, run]);
  }
  if (endMark) out.u8(mark).u8(0);
}

/** Unpacks until the stream ends or `limit` bytes are out. It never throws: the caller judges the length. */
export function unpackEscapeRle(stream: Uint8Array, limit: number, coding: EscapeRle): Unpacked {
  const [countAt, valueAt] = coding.order === "count-value" ? [1, 2] : [2, 1];
  const data = new Uint8Array(limit);
  let size = 0;
  let used = 0;
  while (used < stream.length && size < limit) {
    if (stream[used] !== coding.escape) {
      data[size++] = stream[used++];
      continue;
    }
    const count = stream[used + countAt];
    if (count === 0 && coding.endMark) return { data: data.subarray(0, size), used: used + countAt + 1, closed: true };
    if (used + RUN_SIZE > stream.length) break;
    const end = Math.min(limit, size + (count || 256));
    data.fill(stream[used + valueAt], size, end);
    size = end;
    used += RUN_SIZE;
  }
  return { data: data.subarray(0, size), used, closed: false };
}

export function byteCounts(data: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (const value of data) counts[value]++;
  return counts;
}

/** The cheapest escape for some data. */
export function rarestByte(data: Uint8Array): number {
  const counts = byteCounts(data);
  return counts.lastIndexOf(Math.min(...counts));
}
