import type { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";

export function readWords(file: ByteReader, amount: number): Uint16Array {
  const words = file.chunk(amount * 2);
  return Uint16Array.from({ length: amount }, () => words.u16le());
}

export function readBytesAsWords(file: ByteReader, amount: number): Uint16Array {
  return Uint16Array.from(file.window(amount));
}

export function writeWords(out: ByteWriter, words: Uint16Array): void {
  for (const word of words) out.u16le(word);
}

/** 0, 1, 2 and so on. */
export function ascending(length: number): Uint16Array {
  return Uint16Array.from({ length }, (_, i) => i);
}

export function highest(words: Uint16Array): number {
  return words.reduce((most, word) => Math.max(most, word), 0);
}
