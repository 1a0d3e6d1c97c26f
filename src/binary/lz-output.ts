import type { ByteReader } from "./reader.ts";

/** What an LZ unpacker has made so far. It refuses to overrun, or to copy from before its start. */
export class LzOutput {
  readonly data: Uint8Array;
  length = 0;
  private readonly source: ByteReader;

  /** `source` only places errors. */
  constructor(size: number, source: ByteReader) {
    this.data = new Uint8Array(size);
    this.source = source;
  }

  get remaining(): number {
    return this.data.length - this.length;
  }

  push(byte: number): void {
    if (this.remaining === 0) throw this.damaged();
    this.data[this.length++] = byte;
  }

  repeat(distance: number, count: number): void {
    if (distance < 1 || distance > this.length || count > this.remaining) throw this.damaged();
    for (const end = this.length + count; this.length < end; this.length++) {
      this.data[this.length] = this.data[this.length - distance];
    }
  }

  private damaged(): Error {
    return this.source.error("the packed data does not add up", "the file is cut off or damaged");
  }
}
