// Small files that claim, or unpack to, more than the default limits allow.
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { concatBytes } from "../../src/binary/bytes.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { encodeText } from "../../src/core/text.ts";
import { pixcen, uaeState, xpk } from "./builders.ts";
import { repairChecksums } from "./repair.ts";

export interface Bomb {
  name: string;
  /** What it does. */
  claim: string;
  /** What the refusal must say. */
  refusal: string;
  make(): Uint8Array;
}

const [PIXELS, BYTES, FRAMES, NESTING] = ["--max-pixels", "--max-bytes", "--max-frames", "--max-nesting"];
const [HUGE, LARGE, MANY] = [30_000, 9000, 10_001];

const start = (): ByteWriter => new ByteWriter();
const repeat = (times: number, part: Uint8Array): Uint8Array => concatBytes(new Array(times).fill(part));
const nest = (times: number, wrap: (inner: Uint8Array) => Uint8Array, inner: Uint8Array): Uint8Array =>
  times === 0 ? inner : nest(times - 1, wrap, wrap(inner));

/** A gigabyte and more of zeros: blocks that end on a byte can be repeated. */
function deflatedZeros(header: number[]): Uint8Array {
  const megabyte = deflateRawSync(new Uint8Array(1 << 20), { finishFlush: constants.Z_FULL_FLUSH });
  return start().bytes(header).bytes(repeat(1100, megabyte)).bytes([3, 0]).fill(8).finish();
}
const gzipOfZeros = (): Uint8Array => deflatedZeros([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);

function png(side: number, frames = 0): Uint8Array {
  const out = start().latin1("\x89PNG\r\n\x1a\n");
  const chunk = (type: string, body: ByteWriter): unknown =>
    out.u32be(body.length).latin1(type).bytes(body.finish()).fill(4);
  chunk("IHDR", start().u32be(side).u32be(side).u8(8).u8(6).fill(3));
  if (frames > 0) chunk("acTL", start().u32be(frames).fill(4));
  chunk("IDAT", start().fill(8));
  for (let i = 0; i < frames; i++) chunk("fcTL", start().u32be(i).u32be(1).u32be(1).fill(14));
  chunk("IEND", start());
  return repairChecksums(out.finish());
}

function gif(side: number, frames: number, imageSide = 1, ownPalette = false): Uint8Array {
  const image = start().u8(0x2c).fill(4).u16le(imageSide).u16le(imageSide);
  image
    .u8(ownPalette ? 0x80 : 0)
    .fill(ownPalette ? 6 : 0)
    .bytes([2, 2, 0x44, 1, 0]);
  const head = start().latin1("GIF89a").u16le(side).u16le(side).u8(0x80).fill(8);
  return head.bytes(repeat(frames, image.finish())).u8(0x3b).finish();
}

function jpeg(side: number): Uint8Array {
  const out = start().u16be(0xffd8).u16be(0xffc0).u16be(17).u8(8).u16be(side).u16be(side);
  out.bytes([3, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0]);
  return out.u16be(0xffda).u16be(8).bytes([1, 1, 0, 0, 63, 0]).u16be(0xffd9).finish();
}

/** Fax pages, whose blank lines take a bit each, all with the same strip. */
function tiff(side: number, pages: number, strips = 1): Uint8Array {
  const strip = 2 * Math.ceil(side / 16) + 4 * strips;
  const out = start()
    .latin1("II*\0")
    .u32le(8 + strip)
    .fill(strip, 0xff);
  const tags = Object.entries({ 256: side, 257: side, 259: 4, 262: 0, 273: 8, 279: strip });
  for (let page = 1; page <= pages; page++) {
    out.u16le(tags.length);
    for (const [tag, value] of tags)
      out
        .u16le(Number(tag))
        .u16le(4)
        .u32le(tag === "273" ? strips : 1)
        .u32le(value);
    out.u32le(page < pages ? out.length + 4 : 0);
  }
  return out.finish();
}

const bmp = (side: number): Uint8Array =>
  start()
    .latin1("BM")
    .u32le(64)
    .fill(4)
    .u32le(62)
    .u32le(40)
    .u32le(side)
    .u32le(side)
    .u16le(1)
    .u16le(8)
    .u32le(1)
    .fill(12)
    .u32le(2)
    .fill(12)
    .bytes([0, 1])
    .finish();

const pcx = (side: number): Uint8Array =>
  start()
    .bytes([10, 5, 1, 8])
    .fill(4)
    .u16le(side - 1)
    .u16le(side - 1)
    .fill(53)
    .u8(1)
    .u16le(side)
    .fill(70)
    .finish();

/** The first frame has one cel in each layer, and the others link to them. */
function aseprite(side: number, frames: number, layers = 0, celSide = 1): Uint8Array {
  const out = start().fill(4).u16le(0xa5e0).u16le(frames).u16le(side).u16le(side).u16le(8).fill(114);
  const chunk = (type: number, body: ByteWriter): Uint8Array =>
    start()
      .u32le(body.length + 6)
      .u16le(type)
      .bytes(body.finish())
      .finish();
  const cel = (layer: number, type: number): ByteWriter => start().u16le(layer).fill(4).u8(255).u16le(type).fill(7);
  for (let frame = 0; frame < frames; frame++) {
    const chunks = Array.from({ length: layers }, (_, layer) =>
      frame > 0
        ? [chunk(0x2005, cel(layer, 1).fill(2))]
        : [chunk(0x2004, start().u16le(1).fill(16)), chunk(0x2005, cel(layer, 2).u16le(celSide).u16le(celSide))],
    ).flat();
    const body = concatBytes(chunks);
    out
      .u32le(body.length + 16)
      .u16le(0xf1fa)
      .u16le(chunks.length)
      .fill(8)
      .bytes(body);
  }
  return out.finish();
}

function iff(id: string, ...parts: (Uint8Array | string)[]): Uint8Array {
  const body = concatBytes(parts.map((part) => (typeof part === "string" ? encodeText(part) : part)));
  return start()
    .latin1(id)
    .u32be(body.length)
    .bytes(body)
    .fill(body.length & 1)
    .finish();
}

function ilbm(width: number, height: number, depth: number, ...more: Uint8Array[]): Uint8Array {
  const header = start().u16be(width).u16be(height).fill(4).bytes([depth, 0, 1]).fill(9).finish();
  return iff("FORM", "ILBM", iff("BMHD", header), ...more, iff("BODY", "\0\0"));
}

const anim = (first: Uint8Array, frames: number): Uint8Array =>
  iff("FORM", "ANIM", first, repeat(frames - 1, iff("FORM", "ILBM", iff("ANHD", new Uint8Array(40)))));

/** Version 5, with one tile of 255x255 cells in a map of 10x10. */
const charpad = (): Uint8Array =>
  start()
    .latin1("CTM\x05")
    .fill(5)
    .u8(1)
    .fill(4)
    .bytes([255, 255])
    .u16le(10)
    .u16le(10)
    .fill(9 + 2 * 255 * 255 + 200)
    .finish();

const delt = (side: number): Uint8Array =>
  start()
    .fill(4)
    .u16le(side - 1)
    .u16le(side - 1)
    .fill(2)
    .finish();

const landruAnim = (side: number, frames: number): Uint8Array =>
  start()
    .u16le(frames)
    .bytes(repeat(frames, start().u32le(10).bytes(delt(side)).finish()))
    .finish();

/** A packed cell whose columns are all the same clear one. */
function clearCell(side: number): Uint8Array {
  const out = start().u32le(side).u32le(side).u32le(1).fill(12);
  for (let x = 0; x < side; x++) out.u32le(24 + 4 * side);
  return out
    .fill(Math.floor(side / 127), 0xff)
    .u8(0x80 | (side % 127))
    .finish();
}

function wax(side: number): Uint8Array {
  const [action, sequence, frames, cell] = [160, 316, 460, 460 + 32 * 32];
  const out = start()
    .u32le(0x11000)
    .fill(28)
    .u32le(action)
    .fill(124 + 28)
    .u32le(sequence)
    .fill(124 + 16);
  for (let i = 0; i < 32; i++) out.u32le(frames + 32 * i);
  return out
    .bytes(repeat(32, start().fill(12).u32le(cell).fill(16).finish()))
    .bytes(clearCell(side))
    .finish();
}

/** Every member is the whole of the data. */
function gob(size: number, members: number): Uint8Array {
  const entry = start().u32le(8).u32le(size).latin1("A").fill(12).finish();
  return start()
    .latin1("GOB\n")
    .u32le(8 + size)
    .fill(size)
    .u32le(members)
    .bytes(repeat(members, entry))
    .finish();
}

function cybikoArchive(size: number, members: number): Uint8Array {
  const names = 6 + 10 * members;
  const entry = start()
    .u16be(names)
    .u32be(names + 2)
    .u32be(5 + size / 100)
    .finish();
  const out = start()
    .latin1("Cy")
    .u16be(members)
    .u16be(names - 4)
    .bytes(repeat(members, entry));
  return out
    .latin1("a\0")
    .u8(2)
    .u32be(size)
    .fill(size / 100)
    .finish();
}

const yziform = (rest: string): Uint8Array => encodeText(`<Begin YZiForm Image Version 1.0>\n${rest}`);

function gzippedYziform(): Uint8Array {
  const packed = gzipOfZeros();
  return concatBytes([encodeText(`<Begin GZIP Compressed YZiForm Image Size=${packed.length}>\n`), packed]);
}

function hunk(longs: number): Uint8Array {
  return [0x3f3, 0, 1, 0, 0, longs, 0x3eb, longs].reduce((out, long) => out.u32be(long), start()).finish();
}

const HAM = iff("CAMG", Uint8Array.of(0, 0, 8, 0));

const TABLE: [name: string, claim: string, refusal: string, make: Bomb["make"]][] = [
  ["a.png", "900 megapixels", PIXELS, () => png(HUGE)],
  ["a.apng", "4 frames of 81 megapixels", BYTES, () => png(LARGE, 4)],
  ["a.apng", "10,001 frames", FRAMES, () => png(1, MANY)],
  ["a.gif", "900 megapixels", PIXELS, () => gif(HUGE, 1)],
  ["a.gif", "a large canvas, 13 times", BYTES, () => gif(LARGE, 13)],
  ["a.gif", "a large canvas in 4 palettes", BYTES, () => gif(LARGE, 4, 1, true)],
  ["a.gif", "large images on a small canvas", BYTES, () => gif(1, 13, LARGE)],
  ["a.gif", "10,001 frames", FRAMES, () => gif(1, MANY)],
  ["a.jpg", "900 megapixels", PIXELS, () => jpeg(HUGE)],
  ["a.jpg", "81 megapixels of coefficients", BYTES, () => jpeg(LARGE)],
  ["a.tif", "900 megapixels", PIXELS, () => tiff(HUGE, 1)],
  ["a.tif", "13 large pages", BYTES, () => tiff(LARGE, 13)],
  ["a.tif", "10,001 pages", FRAMES, () => tiff(1, MANY)],
  ["a.tif", "1,000 pages with one long table", "overlap too much", () => tiff(1, 1000, 20_000)],
  ["a.bmp", "900 megapixels", PIXELS, () => bmp(HUGE)],
  ["a.pcx", "900 megapixels", PIXELS, () => pcx(HUGE)],
  ["a.aseprite", "900 megapixels", PIXELS, () => aseprite(HUGE, 1)],
  ["a.aseprite", "13 large cels", BYTES, () => aseprite(1, 1, 13, LARGE)],
  ["a.aseprite", "a large cel, linked 12 times", BYTES, () => aseprite(1, 13, 1, LARGE)],
  ["a.aseprite", "10,001 frames", FRAMES, () => aseprite(1, MANY)],
  ["a.yzf", "900 megapixels", PIXELS, () => yziform(`<Image ${HUGE}, ${HUGE}>`)],
  ["a.yzf", "a gigabyte of text", BYTES, gzippedYziform],
  ["a.iff", "900 megapixels", PIXELS, () => ilbm(HUGE, HUGE, 1)],
  ["a.iff", "13 large pictures in a CAT", BYTES, () => iff("CAT ", "ILBM", repeat(13, ilbm(LARGE, LARGE, 1)))],
  ["a.iff", "10,001 pictures in a CAT", FRAMES, () => iff("CAT ", "ILBM", repeat(MANY, ilbm(8, 1, 1)))],
  ["a.iff", "40 nested FORMs", NESTING, () => nest(40, (inner) => iff("FORM", "ILBM", inner), ilbm(8, 1, 1))],
  ["a.anim", "4 large HAM frames", BYTES, () => anim(ilbm(LARGE, LARGE, 6, HAM), 4)],
  ["a.anim", "1,000 frames that are all padding", BYTES, () => anim(ilbm(1, 65_535, 8), 1000)],
  [
    "a.anim",
    "line colours, inherited 9,000 times",
    BYTES,
    () => anim(ilbm(1, 1000, 4, iff("CTBL", new Uint8Array(32_000))), 9000),
  ],
  ["a.anim", "10,001 frames", FRAMES, () => anim(ilbm(8, 1, 1), MANY)],
  ["a.ctm", "a map of 416 megapixels", PIXELS, charpad],
  ["a.gpx", "900 megapixels", PIXELS, () => pixcen(0, HUGE, HUGE, [0, 0, 0])],
  ["a.gpx", "10,001 pages", FRAMES, () => pixcen(0, 8, 8, [8, 0, 1], MANY)],
  ["a.gpx", "a gigabyte of zeros", BYTES, () => deflatedZeros([0x78, 0x9c])],
  ["a.bm", "900 megapixels", PIXELS, () => start().latin1("BM \x1e").u16le(HUGE).u16le(HUGE).fill(32).finish()],
  ["a.wax", "32 frames of one large cell", BYTES, () => wax(LARGE)],
  ["a.dlt", "900 megapixels", PIXELS, () => delt(HUGE)],
  ["a.anm", "13 large frames", BYTES, () => landruAnim(LARGE, 13)],
  ["a.anm", "10,001 frames", FRAMES, () => landruAnim(1, MANY)],
  ["a.gob", "members that overlap", BYTES, () => gob(200_000, 6000)],
  ["a.app", "packed members that overlap", BYTES, () => cybikoArchive(1_000_000, 1001)],
  ["a.gz", "a gigabyte of zeros", BYTES, gzipOfZeros],
  ["a.gz", "the same, packed twice", BYTES, () => gzipSync(gzipOfZeros())],
  ["a.gz", "1,100 members of a megabyte", BYTES, () => repeat(1100, gzipSync(new Uint8Array(1 << 20)))],
  ["a.gz", "40 layers", NESTING, () => nest(40, gzipSync, png(1))],
  ["a.xpk", "4 GB", BYTES, () => xpk("NUKE", 0xffffffff, [])],
  ["a.uss", "a chunk of 4 GB", BYTES, () => uaeState({ CHIP: new Uint8Array(8).fill(255) }, ["CHIP"])],
  ["a.exe", "a segment of 4 GB", "out of memory", () => hunk(0x3fffffff)],
  [
    "a.boot",
    "an image of 4 GB",
    "does not fit",
    () => start().bytes([1, 0xc0, 0xff, 0xab]).fill(4).fill(4, 255).finish(),
  ],
];

export const BOMBS: readonly Bomb[] = TABLE.map(([name, claim, refusal, make]) => ({ name, claim, refusal, make }));
