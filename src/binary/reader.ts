import { badInput, type RetroshotError } from "../core/errors.ts";
import { hasMagic, latin1 } from "./bytes.ts";

/** Reads bytes in order. Reading past the end throws an error that names the offset. */
export class ByteReader {
  readonly data: Uint8Array;
  position = 0;
  private readonly view: DataView;
  private readonly origin: number;

  /** `origin` is where `data` starts in its file, so that a chunk's errors give file offsets. */
  constructor(data: Uint8Array, origin = 0) {
    // A plain view, since a Node Buffer's slice() would share memory where callers expect a copy.
    this.data = new Uint8Array(data.buffer, data.byteOffset, data.length);
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.origin = origin;
  }

  get length(): number {
    return this.data.length;
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** An error about the data at the current position. */
  error(problem: string, remedy?: string): RetroshotError {
    return badInput(problem, { place: `offset ${this.origin + this.position}`, remedy });
  }

  seek(position: number): this {
    if (!(position >= 0 && position <= this.length)) throw this.error(`offset ${position} is outside the data`);
    this.position = position;
    return this;
  }

  skip(size: number): this {
    this.advance(size);
    return this;
  }

  u8(): number {
    return this.data[this.advance(1)];
  }

  i8(): number {
    return this.view.getInt8(this.advance(1));
  }

  u16le(): number {
    return this.view.getUint16(this.advance(2), true);
  }

  u16be(): number {
    return this.view.getUint16(this.advance(2));
  }

  i16le(): number {
    return this.view.getInt16(this.advance(2), true);
  }

  i16be(): number {
    return this.view.getInt16(this.advance(2));
  }

  u32le(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  u32be(): number {
    return this.view.getUint32(this.advance(4));
  }

  i32le(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  i32be(): number {
    return this.view.getInt32(this.advance(4));
  }

  /** A copy of the next bytes. */
  bytes(size: number): Uint8Array {
    return this.window(size).slice();
  }

  /** The next bytes without a copy: do not change them. */
  window(size: number): Uint8Array {
    const start = this.advance(size);
    return this.data.subarray(start, start + size);
  }

  rest(): Uint8Array {
    return this.window(this.remaining);
  }

  /** A reader confined to the next bytes. */
  chunk(size: number): ByteReader {
    const origin = this.origin + this.position;
    return new ByteReader(this.window(size), origin);
  }

  latin1(size: number): string {
    return latin1(this.window(size));
  }

  /** Latin-1 text up to a zero byte, which is consumed. */
  cString(): string {
    const end = this.data.indexOf(0, this.position);
    if (end < 0) throw this.error("a name has no end");
    return this.latin1(end + 1 - this.position).slice(0, -1);
  }

  /** Consumes a signature, or throws that this is not `what` ("a PNG file"). */
  expect(magic: string | readonly number[], what: string): this {
    if (!hasMagic(this.data, magic, this.position)) throw this.error(`this is not ${what}`);
    return this.skip(magic.length);
  }

  private advance(size: number): number {
    const start = this.position;
    if (!(size >= 0 && size <= this.data.length - start)) {
      throw this.error(
        `the data ends early (${size} more bytes needed, ${this.remaining} left)`,
        "the file is cut off or damaged",
      );
    }
    this.position += size;
    return start;
  }
}
