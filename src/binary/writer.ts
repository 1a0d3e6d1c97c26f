/** A named run of the output, such as a bitmap: a label in source output, a file of its own when split. */
export interface Section {
  name: string;
  bytes: Uint8Array;
}

/** Builds bytes in order. Signed values are written by the same methods, in two's complement. */
export class ByteWriter {
  /** Sizes and counts that a program needs beside the bytes; source output defines them. */
  readonly constants = new Map<string, number>();
  private buffer = new Uint8Array(1024);
  private size = 0;
  private readonly marks: { name: string; start: number }[] = [];

  get length(): number {
    return this.size;
  }

  u8(value: number): this {
    const at = this.grow(1);
    this.buffer[at] = value;
    return this;
  }

  u16le(value: number): this {
    return this.u8(value).u8(value >> 8);
  }

  u16be(value: number): this {
    return this.u8(value >> 8).u8(value);
  }

  u32le(value: number): this {
    return this.u16le(value).u16le(value >>> 16);
  }

  u32be(value: number): this {
    return this.u16be(value >>> 16).u16be(value);
  }

  bytes(values: ArrayLike<number>): this {
    const at = this.grow(values.length);
    this.buffer.set(values, at);
    return this;
  }

  fill(size: number, value = 0): this {
    const at = this.grow(size);
    this.buffer.fill(value, at, at + size);
    return this;
  }

  latin1(text: string): this {
    for (let i = 0; i < text.length; i++) this.u8(text.charCodeAt(i));
    return this;
  }

  utf8(text: string): this {
    return this.bytes(new TextEncoder().encode(text));
  }

  /** Writes over earlier bytes, for a size or offset that is known only later. */
  patch(position: number, write: (out: ByteWriter) => void): this {
    const end = this.size;
    this.size = position;
    write(this);
    this.size = Math.max(end, this.size);
    return this;
  }

  /** Starts a section, which lasts until the next. Bytes before the first belong to one named "data". */
  section(name: string): this {
    this.marks.push({ name, start: this.size });
    return this;
  }

  constant(name: string, value: number): this {
    this.constants.set(name, value);
    return this;
  }

  sections(): Section[] {
    const marks = [{ name: "data", start: 0 }, ...this.marks];
    return marks
      .map(({ name, start }, i) => ({ name, bytes: this.buffer.slice(start, marks[i + 1]?.start ?? this.size) }))
      .filter(({ bytes }) => bytes.length > 0);
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.size);
  }

  private grow(size: number): number {
    const start = this.size;
    this.size += size;
    if (this.size > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.size, this.buffer.length * 2));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return start;
  }
}
