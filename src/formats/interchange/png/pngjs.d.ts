declare module "pngjs/lib/filter-parse.js" {
  interface Stream {
    /** Asks for the next scanline, with its filter byte. */
    read(size: number, take: (scanline: Uint8Array) => void): void;
    write(row: Uint8Array): void;
    complete(): void;
  }

  export default class ScanlineDecoder {
    constructor(
      image: { width: number; height: number; interlace: boolean; bpp: number; depth: number },
      stream: Stream,
    );
    start(): void;
  }
}
