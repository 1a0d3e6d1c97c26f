/** Big-endian memory whose size is a power of two. Higher address lines are not connected, so it repeats. */
export class Ram {
  readonly bytes: Uint8Array;
  readonly mask: number;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.mask = size - 1;
  }

  read16(address: number): number {
    const at = address & this.mask & ~1;
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  write16(address: number, value: number): void {
    const at = address & this.mask & ~1;
    this.bytes[at] = value >> 8;
    this.bytes[at + 1] = value;
  }
}
