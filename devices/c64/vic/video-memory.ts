/** What the VIC-II sees: a bank of four 4 KB pages, which the board chooses, and the colour RAM beside it. */
export class VideoMemory {
  readonly pages: Uint8Array[] = Array.from({ length: 4 }, () => new Uint8Array(0x1000));
  readonly colorRam = new Uint8Array(0x400);
  /** A bit for each page that is the character ROM. */
  romPages = 0;

  read(address: number): number {
    return this.pages[address >> 12][address & 0xfff];
  }

  isRom(address: number): boolean {
    return ((this.romPages >> (address >> 12)) & 1) === 1;
  }
}
