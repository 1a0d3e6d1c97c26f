import { badInput, unsupported } from "../../../core/errors.ts";
import type { Palette, Size } from "../../../picture/picture.ts";
import { greyRamp, toByte } from "../samples.ts";
import { COMPRESSION, type Directory, EXTRA_SAMPLE, HORIZONTAL_PREDICTOR, PHOTOMETRIC, TAG } from "./directory.ts";

export type FaxCoding = "huffman" | "group3" | "group3-2d" | "group4";

/** How a page's samples are stored. */
export interface Page extends Size {
  depth: number;
  channels: number;
  photometric: number;
  compression: number;
  littleEndian: boolean;
  /** Each channel has strips or tiles of its own. */
  planar: boolean;
  predicted: boolean;
  lowBitFirst: boolean;
  tiled: boolean;
  /** Of a strip or a tile. */
  block: Size;
  offsets: number[];
  sizes?: number[];
  alpha?: { channel: number; premultiplied: boolean };
  palette?: Palette;
  jpegTables?: Uint8Array;
  fax?: FaxCoding;
}

const COLOR_CHANNELS: Readonly<Record<number, number>> = {
  [PHOTOMETRIC.whiteIsZero]: 1,
  [PHOTOMETRIC.blackIsZero]: 1,
  [PHOTOMETRIC.rgb]: 3,
  [PHOTOMETRIC.palette]: 1,
  [PHOTOMETRIC.cmyk]: 4,
  [PHOTOMETRIC.yCbCr]: 3,
};

const OTHER_COMPRESSIONS: Readonly<Record<number, string>> = {
  6: "old-style JPEG",
  34925: "LZMA",
  50000: "Zstandard",
  50001: "WebP",
};

function refuse(what: string): never {
  throw unsupported(`a TIFF with ${what} cannot be read`, {
    remedy: "save it as 8-bit RGB with LZW or Deflate, or as PNG",
  });
}

export function readPage(tags: Directory): Page {
  const [width, height] = [tags.number(TAG.width), tags.number(TAG.height)];
  const channels = tags.number(TAG.samplesPerPixel, 1);
  const [depth, ...otherDepths] = tags.numbers(TAG.bitsPerSample) ?? [1];
  const compression = tags.number(TAG.compression, COMPRESSION.none);
  const photometric = tags.number(TAG.photometric, channels >= 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.blackIsZero);
  const planar = channels > 1 && tags.number(TAG.planarConfiguration, 1) === 2;
  const takesPredictor = compression !== COMPRESSION.none && compression !== COMPRESSION.packbits;
  const predictor = takesPredictor ? tags.number(TAG.predictor, 1) : 1;
  const colorChannels = COLOR_CHANNELS[photometric];
  const jpeg = compression === COMPRESSION.jpeg;
  const fax = faxCodingOf(tags, compression);

  if (!Object.values<number>(COMPRESSION).includes(compression)) {
    refuse(`${OTHER_COMPRESSIONS[compression] ?? `type ${compression}`} compression`);
  }
  if (!colorChannels || (photometric === PHOTOMETRIC.yCbCr && !jpeg)) refuse(`colour space ${photometric}`);
  if (![1, 4].includes(tags.number(TAG.sampleFormat, 1))) refuse("signed or floating-point samples");
  if (depth < 1 || depth > 32 || otherDepths.slice(0, channels - 1).some((other) => other !== depth)) {
    refuse(`samples of ${[...new Set([depth, ...otherDepths])].slice(0, 4).join(" and ")} bits`);
  }
  if (predictor > HORIZONTAL_PREDICTOR) refuse(`predictor ${predictor}`);
  if (jpeg && (planar || channels === 2 || channels > 3 || depth !== 8)) refuse("JPEG data other than grey or RGB");
  if (fax && depth * channels > 1) throw badInput("fax compression is for pixels of one bit");
  if (channels < colorChannels)
    throw badInput(`the colour space needs ${colorChannels} samples a pixel, not ${channels}`);

  const tileWidth = tags.number(TAG.tileWidth, 0);
  const block = tileWidth
    ? { width: tileWidth, height: tags.number(TAG.tileHeight) }
    : { width, height: Math.min(height, tags.number(TAG.rowsPerStrip, 0) || height) };
  const offsets = tags.numbers(TAG.tileOffsets) ?? tags.numbers(TAG.stripOffsets) ?? [];
  return {
    width,
    height,
    depth,
    channels,
    photometric,
    compression,
    littleEndian: tags.littleEndian,
    planar,
    predicted: predictor === HORIZONTAL_PREDICTOR,
    lowBitFirst: tags.number(TAG.fillOrder, 1) === 2,
    tiled: tileWidth > 0,
    block,
    offsets,
    sizes: tags.numbers(TAG.tileByteCounts) ?? tags.numbers(TAG.stripByteCounts),
    alpha: findAlpha(tags, channels, colorChannels),
    palette:
      photometric === PHOTOMETRIC.palette ? readColorMap(tags, depth) : bilevelPalette(photometric, depth * channels),
    fax,
    jpegTables: jpeg ? tags.bytes(TAG.jpegTables) : undefined,
  };
}

function faxCodingOf(tags: Directory, compression: number): FaxCoding | undefined {
  if (compression === COMPRESSION.group3) return tags.number(TAG.group3Options, 0) & 1 ? "group3-2d" : "group3";
  return (["huffman", "group4"] as const).find((coding) => COMPRESSION[coding] === compression);
}

function findAlpha(tags: Directory, channels: number, colorChannels: number): Page["alpha"] {
  // Early writers gave RGBA no tag.
  const extras = tags.numbers(TAG.extraSamples) ?? [EXTRA_SAMPLE.alpha];
  const place = extras.findIndex((kind) => kind === EXTRA_SAMPLE.alpha || kind === EXTRA_SAMPLE.premultipliedAlpha);
  if (place < 0 || colorChannels + place >= channels) return undefined;
  return { channel: colorChannels + place, premultiplied: extras[place] === EXTRA_SAMPLE.premultipliedAlpha };
}

/** A scanned page is large, and takes a quarter of the memory as indices. */
function bilevelPalette(photometric: number, bitsPerPixel: number): Palette | undefined {
  if (bitsPerPixel !== 1) return undefined;
  return photometric === PHOTOMETRIC.whiteIsZero ? greyRamp(2).reverse() : greyRamp(2);
}

function readColorMap(tags: Directory, depth: number): Palette {
  if (depth > 16) refuse(`a palette of ${depth} bits`);
  const levels = tags.numbers(TAG.colorMap) ?? [];
  const length = Math.floor(levels.length / 3);
  if (length < 1 << depth) throw badInput(`the colour map has ${length} of ${1 << depth} colours`);
  // Some writers store 8-bit levels, and some shift them up without filling the low byte.
  const eightBit = levels.every((level) => level < 256);
  const shifted = levels.every((level) => level % 256 === 0);
  const at = (i: number): number => (eightBit ? levels[i] : shifted ? levels[i] >> 8 : toByte(levels[i])) & 255;
  return Uint32Array.from({ length: 1 << depth }, (_, i) => (at(i) << 16) | (at(length + i) << 8) | at(2 * length + i));
}
