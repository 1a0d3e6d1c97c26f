import { hasMagic } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { badInput, unsupported } from "../../../core/errors.ts";

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  pageName: 285,
  group3Options: 292,
  resolutionUnit: 296,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

export const TYPE = { text: 2, short: 3, long: 4, rational: 5 } as const;
export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 } as const;
export const COMPRESSION = {
  none: 1,
  huffman: 2,
  group3: 3,
  group4: 4,
  lzw: 5,
  jpeg: 7,
  deflate: 8,
  packbits: 32_773,
  oldDeflate: 32_946,
} as const;
export const EXTRA_SAMPLE = { premultipliedAlpha: 1, alpha: 2 } as const;
export const UNIT = { none: 1, inch: 2, centimetre: 3 } as const;
export const HORIZONTAL_PREDICTOR = 2;

/** Bytes in a value, by the number of its type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const BIG_TIFF = 43;

/** One page's tags. Values are read when asked for, so a damaged tag that nobody needs does no harm. */
export interface Directory {
  littleEndian: boolean;
  numbers(tag: number): number[] | undefined;
  /** The tag's first value. Without a fallback, the tag must be there. */
  number(tag: number, fallback?: number): number;
  bytes(tag: number): Uint8Array | undefined;
}

/** Pages may share their tables, which lets a small file ask for any amount of reading. */
const SHARED_VALUES = 1_000_000;

/** Follows the chain of directories in a TIFF, a BigTIFF or an Exif block. */
export function* readDirectories(file: ByteReader): Generator<Directory> {
  const littleEndian = hasMagic(file.data, "II");
  file.expect(littleEndian ? "II" : "MM", "a TIFF file");
  let readsLeft = 2 * file.length + SHARED_VALUES;
  const unsigned = (size: number): number => {
    if (readsLeft-- === 0) throw unsupported("the pages' tables overlap too much", { remedy: "save the file again" });
    const bytes = file.window(size);
    const append = (value: number, byte: number): number => value * 256 + byte;
    return littleEndian ? bytes.reduceRight(append, 0) : bytes.reduce(append, 0);
  };
  const big = unsigned(2) === BIG_TIFF;
  const offsetSize = big ? 8 : 4;
  const visited = new Set<number>();
  file.seek(offsetSize);
  for (let offset = unsigned(offsetSize); offset !== 0; ) {
    if (visited.has(offset)) throw file.error("the chain of pages runs in a circle");
    visited.add(offset);
    file.seek(offset);
    const entries = new Map<number, { type: number; length: number; position: number }>();
    for (let left = unsigned(big ? 8 : 2); left > 0; left--) {
      const [tag, type, length] = [unsigned(2), unsigned(2), unsigned(offsetSize)];
      const [inPlace, pointer] = [file.position, unsigned(offsetSize)];
      if (!TYPE_SIZES[type] || length === 0 || entries.has(tag)) continue;
      entries.set(tag, { type, length, position: length * TYPE_SIZES[type] <= offsetSize ? inPlace : pointer });
    }
    const link = file.position;

    const numbers = (tag: number, most = Number.POSITIVE_INFINITY): number[] | undefined => {
      const entry = entries.get(tag);
      if (!entry) return undefined;
      const values: number[] = [];
      file.seek(entry.position);
      while (values.length < Math.min(entry.length, most)) {
        values.push(entry.type === TYPE.rational ? unsigned(4) / unsigned(4) : unsigned(TYPE_SIZES[entry.type]));
      }
      if (entry.type === TYPE.rational && tag !== TAG.xResolution && tag !== TAG.yResolution) {
        throw badInput(`the tag ${nameOf(tag)} is not a whole number`);
      }
      return values;
    };
    yield {
      littleEndian,
      numbers,
      number(tag, fallback) {
        const value = numbers(tag, 1)?.[0] ?? fallback;
        if (value === undefined) throw badInput(`the tag ${nameOf(tag)} is missing`);
        return value;
      },
      bytes(tag) {
        const entry = entries.get(tag);
        return entry && file.seek(entry.position).window(entry.length);
      },
    };
    file.seek(link);
    offset = unsigned(offsetSize);
  }
}

function nameOf(tag: number): string | undefined {
  return Object.entries(TAG).find(([, number]) => number === tag)?.[0];
}
