import { hasMagic } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import { usage } from "../../core/errors.ts";
import { type IndexedPicture, sizeText } from "../../picture/picture.ts";
import { transparencyOf } from "../../picture/pixels.ts";
import type { Document } from "../document.ts";
import { defineFormat, type FormatContext } from "../format.ts";
import { packColumns, readPackedColumns, readPlainColumns, writePlainColumns } from "./columns.ts";
import { shortest } from "./packets.ts";
import { copyUnchanged, keepSource, type Painter, painterFor, paletteHint, readSource, within } from "./pictures.ts";

const ID = "df-bm";
const MAGIC = "BM \x1e";
const HEADER_SIZE = 32;
/** Pages' offsets count from their table. */
const PAGE_TABLE = 34;
const PAGE_HEADER_SIZE = 28;
const COMPRESSIONS = ["none", "rle", "rle0"] as const;
const FLAGS = { opaque: 0x36, transparent: 0x3e, weapon: 0x08 };
const ZERO_IS_CLEAR = 0x08;

type Kind = keyof typeof FLAGS;

/** A texture: one picture, or the pages of an animation or switch. */
export const darkForcesBm = defineFormat({
  id: ID,
  name: "Dark Forces texture",
  family: "dark-forces",
  extensions: ["bm"],
  pictures: "indexed",
  holds: {
    frames: "many",
    transparency: "binary",
    indicesOnly: "zero-may-be-clear",
    largest: { width: 32_767, height: 32_767 },
  },
  options: {
    compression: {
      type: "choice",
      choices: ["smallest", ...COMPRESSIONS],
      default: "smallest",
      description: "packing of a single picture",
    },
    weapon: { type: "boolean", default: false, description: "a weapon in the player's hands, not a wall or floor" },
    frameRate: {
      type: "integer",
      min: 0,
      max: 255,
      description: "pages a second, or 0 for a switch; if not set, from the frames",
    },
  },
  sniff: (bytes) => (hasMagic(bytes, MAGIC) ? "certain" : "no"),
  decode: (file, _, context) => read(file, context),
  readHints: paletteHint,
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, ID, read, context))) return;
    const { compression, weapon, frameRate } = options;
    const pictures = document.frames.map(({ content }) => content);
    const kindOf = (picture: IndexedPicture): Kind =>
      weapon && picture.paletteAlpha ? "weapon" : transparencyOf(picture) === "none" ? "opaque" : "transparent";
    const misfit = pictures.find(({ height }) => height & (height - 1));
    if (misfit && !weapon)
      context.warn(`a wall texture's height must be a power of two, and this is ${sizeText(misfit)}`);

    // A single picture one pixel wide would be taken for a list of pages.
    if (pictures.length === 1 && (pictures[0].width > 1 || pictures[0].height === 1)) {
      const tried = compression === "smallest" ? COMPRESSIONS : [compression];
      out.bytes(shortest(tried.map((method) => writeSingle(pictures[0], kindOf(pictures[0]), method))));
    } else if (compression === "rle" || compression === "rle0") {
      throw usage("a BM of several pages cannot be compressed", { remedy: "set compression=none" });
    } else {
      const { duration } = document.frames[0];
      writePages(
        out,
        pictures,
        kindOf,
        frameRate ?? (duration ? Math.min(255, Math.max(1, Math.round(1000 / duration))) : 0),
      );
    }
  },
});

function read(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  const size = { width: file.expect(MAGIC, "a Dark Forces BM").u16le(), height: file.u16le() };
  const pageCount = file.skip(2).u16le();
  const flags = file.u8();
  const compression = COMPRESSIONS[file.skip(1).u8()];
  const dataSize = file.skip(1).u32le();
  const painter = painterFor(context);
  const kept = keepSource(file);
  file.seek(HEADER_SIZE);

  if (size.width === 1 && size.height !== 1) {
    const frameRate = file.u8();
    if (pageCount === 0) throw file.error("it has no pages");
    const table = file.skip(1).chunk(pageCount * 4);
    const pages = Array.from({ length: pageCount }, () => findPage(file.seek(PAGE_TABLE + table.u32le()), painter));
    const frames = pages.map((readPage) => ({
      content: readPage(),
      ...(frameRate > 0 && { duration: 1000 / frameRate }),
    }));
    return { frames, options: { frameRate }, kept };
  }
  if (!compression) throw file.seek(14).error("the compression is unknown");
  painter.reserve(size);
  const indices =
    compression === "none"
      ? readPlainColumns(file, size)
      : readPackedColumns(file.skip(dataSize), size, HEADER_SIZE, compression);
  const content = painter.picture(size, indices, (flags & ZERO_IS_CLEAR) !== 0);
  return { frames: [{ content }], options: { compression, weapon: flags === FLAGS.weapon }, kept };
}

function findPage(file: ByteReader, painter: Painter): () => IndexedPicture {
  const size = { width: file.u16le(), height: file.u16le() };
  const flags = file.skip(20).u8();
  painter.reserve(size);
  const columns = file.skip(3).chunk(size.width * size.height);
  return () => painter.picture(size, readPlainColumns(columns, size), (flags & ZERO_IS_CLEAR) !== 0);
}

const heightLog = ({ height }: IndexedPicture, kind: Kind): number => (kind === "weapon" ? 0 : 31 - Math.clz32(height));

function writeSingle(picture: IndexedPicture, kind: Kind, compression: (typeof COMPRESSIONS)[number]): Uint8Array {
  const { width, height } = picture;
  const packed = compression === "none" ? undefined : packColumns(picture, compression);
  const out = new ByteWriter().latin1(MAGIC).u16le(width).u16le(height).u16le(width).u16le(height);
  out.u8(FLAGS[kind]).u8(heightLog(picture, kind)).u16le(COMPRESSIONS.indexOf(compression));
  out.u32le(packed?.data.length ?? width * height).fill(12);
  if (packed) out.bytes(packed.data);
  else writePlainColumns(out, picture);
  for (const start of packed?.starts ?? []) out.u32le(start);
  return out.finish();
}

function writePages(
  out: ByteWriter,
  pages: readonly IndexedPicture[],
  kindOf: (page: IndexedPicture) => Kind,
  frameRate: number,
): void {
  const sizes = pages.map(({ width, height }) => PAGE_HEADER_SIZE + width * height);
  const bodySize = sizes.reduce((total, size) => total + 4 + size, 2);
  out
    .latin1(MAGIC)
    .u16le(1)
    .u16le(within("the size of the pages in bytes", bodySize, 2, 0xffff))
    .u16le(-2)
    .u16le(pages.length);
  out.u8(FLAGS[kindOf(pages[0])]).fill(19).u8(frameRate).u8(2);
  let start = pages.length * 4;
  for (const size of sizes) {
    out.u32le(start);
    start += size;
  }
  for (const page of pages) {
    const { width, height } = page;
    out
      .u16le(width)
      .u16le(height)
      .u16le(width)
      .u16le(height)
      .u32le(width * height);
    out
      .u8(heightLog(page, kindOf(page)))
      .fill(11)
      .u8(FLAGS[kindOf(page)])
      .fill(3);
    writePlainColumns(out, page);
  }
}
