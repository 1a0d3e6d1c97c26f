import type { ByteReader } from "../../../binary/reader.ts";
import type { Point, Size } from "../../../picture/picture.ts";
import { chunk, type IffChunk } from "../iff.ts";

export const Masking = { none: 0, plane: 1, color: 2 } as const;
export const Compression = { none: 0, byteRun1: 1, vdat: 2 } as const;

/** Bits of CAMG. The others are monitor ids or leftovers. */
export const ViewMode = { lace: 0x0004, halfBright: 0x0080, ham: 0x0800, hires: 0x8000 } as const;

const CMAP_IS_8_BIT = 0x80;

/** The BMHD chunk. */
export interface BitmapHeader extends Size {
  position: Point;
  depth: number;
  masking: number;
  compression: number;
  /** CMAP's low nibbles count even if they are all zero. */
  fullColorMap: boolean;
  transparentColor: number;
  aspect: Point;
  page: Size;
}

export function readHeader(file: ByteReader): BitmapHeader {
  return {
    width: file.u16be(),
    height: file.u16be(),
    position: { x: file.i16be(), y: file.i16be() },
    depth: file.u8(),
    masking: file.u8(),
    compression: file.u8(),
    fullColorMap: (file.u8() & CMAP_IS_8_BIT) !== 0,
    transparentColor: file.u16be(),
    aspect: { x: file.u8(), y: file.u8() },
    page: { width: file.u16be(), height: file.u16be() },
  };
}

export function headerChunk(header: BitmapHeader): IffChunk {
  const { width, height, position, depth, masking, compression, transparentColor, aspect, page } = header;
  return chunk("BMHD", (out) => {
    out.u16be(width).u16be(height).u16be(position.x).u16be(position.y);
    out.u8(depth).u8(masking).u8(compression);
    out.u8(header.fullColorMap ? CMAP_IS_8_BIT : 0);
    out.u16be(transparentColor).u8(aspect.x).u8(aspect.y).u16be(page.width).u16be(page.height);
  });
}

/** Whether the picture fills a screen, as a painting does and a brush does not. */
export function fillsScreen({ width, height, page }: BitmapHeader): boolean {
  return width >= Math.max(320, page.width) && height >= Math.max(200, page.height);
}
