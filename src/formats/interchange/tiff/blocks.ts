import { concatBytes } from "../../../binary/bytes.ts";
import { unpackBits } from "../../../binary/packbits.ts";
import { packedRowBytes, unpackPixels } from "../../../binary/packed-pixels.ts";
import { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { Size } from "../../../picture/picture.ts";
import { unpackLzw } from "../lzw.ts";
import { COMPRESSION, PHOTOMETRIC } from "./directory.ts";
import type { Page } from "./page.ts";

export type Samples = Uint8Array | Uint16Array | Uint32Array;

function newSamples(depth: number, length: number): Samples {
  return new (depth <= 8 ? Uint8Array : depth <= 16 ? Uint16Array : Uint32Array)(length);
}

/** Gathers a page's strips or tiles into one array, with each pixel's channels together. */
export async function readSamples(file: ByteReader, page: Page, task: Task): Promise<Samples> {
  const { width, height, depth, channels, block, offsets, sizes } = page;
  checkSize(task.limits, block.width, block.height, 1, channels * Math.ceil(depth / 8));
  const [across, down] = [Math.ceil(width / block.width), Math.ceil(height / block.height)];
  const [planes, inBlock] = page.planar ? [channels, 1] : [1, channels];
  const blocks = across * down * planes;
  if (offsets.length < blocks) throw badInput(`there are ${offsets.length} of ${blocks} strips or tiles`);
  checkSize(task.limits, across * block.width, page.tiled ? down * block.height : height);
  const samples = newSamples(depth, width * height * channels);
  const rowBytes = packedRowBytes(block.width * inBlock, depth);
  for (let number = 0; number < blocks; number++) {
    task.progress("decode", number / blocks);
    const [left, top] = [(number % across) * block.width, (Math.floor(number / across) % down) * block.height];
    const rows = Math.min(block.height, height - top);
    file.seek(offsets[number]);
    // Byte counts are often wrong in uncompressed files, which have no need of them.
    const size = page.compression === COMPRESSION.none ? rowBytes * rows : sizes?.[number] || file.remaining;
    const stored = file.chunk(Math.min(size, file.remaining));
    const bytes = await unpack(stored, page, { width: block.width, height: rows }, rowBytes * rows, task);
    const visible = Math.min(block.width, width - left) * inBlock;
    const row = newSamples(depth, visible);
    for (let y = 0; y < rows; y++) {
      splitRow(bytes.subarray(y * rowBytes), row, page);
      if (page.predicted)
        for (let i = inBlock; i < visible; i++) row[i] = (row[i] + row[i - inBlock]) & (2 ** depth - 1);
      const start = ((top + y) * width + left) * channels + Math.floor(number / (across * down));
      if (planes === 1) samples.set(row, start);
      else for (let i = 0; i < visible; i++) samples[start + i * planes] = row[i];
    }
  }
  return samples;
}

async function unpack(stored: ByteReader, page: Page, area: Size, size: number, task: Task): Promise<Uint8Array> {
  if (page.compression === COMPRESSION.jpeg) return unpackJpeg(stored.data, page, area, task);
  const block = page.lowBitFirst ? new ByteReader(stored.data.map(reverseBits)) : stored;
  if (page.fax) return (await import("./fax.ts")).unpackFax(block, area, page.fax);
  switch (page.compression) {
    case COMPRESSION.none:
      return block.window(size);
    case COMPRESSION.packbits:
      return unpackBits(block, size);
    case COMPRESSION.lzw: {
      // Data starts with a clear code, which shows the dialect.
      const oldStyle = block.data[0] === 0 && block.data[1] & 1;
      const bytes = unpackLzw(block.data, size, { valueBits: 8, tiffStyle: !oldStyle });
      if (bytes.length < size) throw stored.error("the LZW data ends early", "the file is cut off or damaged");
      return bytes;
    }
    default:
      return (await import("../../../binary/zlib.ts")).inflateExactly(block.data, size);
  }
}

async function unpackJpeg(stored: Uint8Array, page: Page, { width, height }: Size, task: Task): Promise<Uint8Array> {
  const [{ readOutline }, { decodeJpeg }] = await Promise.all([
    import("../jpeg/segments.ts"),
    import("../jpeg/read.ts"),
  ]);
  const { jpegTables, channels, block } = page;
  const outline = readOutline(
    new ByteReader(jpegTables ? concatBytes([jpegTables.subarray(0, -2), stored]) : stored),
    task,
  );
  if (outline.frame.width !== width || outline.frame.height < height || outline.frame.height > block.height + 16) {
    throw badInput("a JPEG strip or tile has the wrong size");
  }
  const adobeTransform = Number(page.photometric === PHOTOMETRIC.yCbCr);
  const { rgba } = decodeJpeg({ ...outline, adobeTransform }, { ...task, progress: () => {} });
  return new Uint8Array((rgba.length / 4) * channels).map(
    (_, at) => rgba[Math.floor(at / channels) * 4 + (at % channels)],
  );
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

/** Samples of whole bytes follow the file's byte order; all others are a stream of bits from the top. */
function splitRow(bytes: Uint8Array, row: Samples, { depth, littleEndian }: Page): void {
  if (8 % depth === 0) {
    row.set(depth === 8 ? bytes.subarray(0, row.length) : unpackPixels(bytes, row.length, 1, depth));
    return;
  }
  const size = depth / 8;
  for (let i = 0; i < row.length; i++) {
    let value = 0;
    if (depth % 8 === 0) {
      for (let byte = 0; byte < size; byte++)
        value = (value << 8) | bytes[i * size + (littleEndian ? size - 1 - byte : byte)];
    } else {
      for (let bit = i * depth; bit < (i + 1) * depth; bit++)
        value = (value << 1) | ((bytes[bit >>> 3] >> (~bit & 7)) & 1);
    }
    row[i] = value;
  }
}
