import { sameValues } from "../../../binary/bytes.ts";
import { packBits } from "../../../binary/packbits.ts";
import { packPixels } from "../../../binary/packed-pixels.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { deflate } from "../../../binary/zlib.ts";
import { usage } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import { encodeText } from "../../../core/text.ts";
import type { Palette, Picture, Point, Rectangle, Size } from "../../../picture/picture.ts";
import { toRgba, transparencyOf } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { greyDepth, isGrey, needGrey, needPalettized } from "../palettized.ts";
import { bytesOf, forEachRow } from "../regions.ts";
import { densityFor } from "../resolution.ts";
import { greyRamp, smallestDepth } from "../samples.ts";
import { COMPRESSION, EXTRA_SAMPLE, HORIZONTAL_PREDICTOR, PHOTOMETRIC, TAG, TYPE, UNIT } from "./directory.ts";
import type { TiffOptions } from "./options.ts";
import { type Field, startDirectories } from "./write-directory.ts";

const STRIP_BYTES = 65_536;
const ONE_PAGE_OF_MANY = 2;

interface Layout {
  picture: Picture;
  photometric: number;
  channels: number;
  depth: number;
  /** Each sample is stored as its difference from the pixel before, which Deflate packs better. */
  predicted: boolean;
}

export function writeTiff(out: ByteWriter, { frames }: Document<Picture>, options: TiffOptions, task: Task): void {
  const tile = tileSize(options);
  const writeDirectory = startDirectories(out, options.byteOrder === "little");
  frames.forEach(({ content, name }, page) => {
    const layout = chooseLayout(content, options);
    const { width, height } = content;
    const rows = options.rowsPerStrip ?? Math.ceil(STRIP_BYTES / ((width * layout.channels * layout.depth) / 8));
    const block = tile ?? { width, height: Math.min(height, rows) };
    const [offsets, sizes]: number[][] = [[], []];
    for (let y = 0; y < height; y += block.height) {
      task.progress("encode", (page + y / height) / frames.length);
      for (let x = 0; x < width; x += block.width) {
        const start = out.length;
        writeBlock(out, layout, { x, y, ...(tile ?? { width, height: Math.min(block.height, height - y) }) }, options);
        offsets.push(start);
        sizes.push(out.length - start);
      }
    }
    const fields = [...layoutFields(layout), ...resolutionFields(content.aspect, options.dpi)];
    fields.push(
      [TAG.compression, TYPE.short, [COMPRESSION[options.compression]]],
      [tile ? TAG.tileHeight : TAG.rowsPerStrip, TYPE.long, [block.height]],
      [tile ? TAG.tileOffsets : TAG.stripOffsets, TYPE.long, offsets],
      [tile ? TAG.tileByteCounts : TAG.stripByteCounts, TYPE.long, sizes],
    );
    if (tile) fields.push([TAG.tileWidth, TYPE.long, [tile.width]]);
    if (name) fields.push([TAG.pageName, TYPE.text, [...encodeText(name), 0]]);
    if (frames.length > 1) fields.push([TAG.subfileType, TYPE.long, [ONE_PAGE_OF_MANY]]);
    writeDirectory(fields);
  });
}

function tileSize({ tileWidth, tileHeight, rowsPerStrip }: TiffOptions): Size | undefined {
  const [width, height] = [tileWidth ?? tileHeight, tileHeight ?? tileWidth];
  if (!width || !height) return undefined;
  if (rowsPerStrip) throw usage("a TIFF has strips or tiles, not both", { remedy: "leave out rowsPerStrip" });
  if (width % 16 || height % 16) throw usage(`a tile cannot be ${width}x${height}`, { remedy: "give multiples of 16" });
  return { width, height };
}

function chooseLayout(source: Picture, options: TiffOptions): Layout {
  const opaque = transparencyOf(source) === "none";
  const colorType = options.colorType !== "auto" ? options.colorType : opaque ? smallestType(source) : "rgba";
  if (!opaque && colorType !== "rgba") {
    throw usage(`a TIFF of colorType ${colorType} cannot hold transparency`, { remedy: "set colorType=rgba" });
  }
  if (colorType === "indexed") {
    const picture = needPalettized(source, 256, "an indexed TIFF");
    const depth = smallestDepth(picture.palette.length, [4, 8]);
    return { picture, photometric: PHOTOMETRIC.palette, channels: 1, depth, predicted: false };
  }
  const picture = toRgba(source);
  const depth = colorType === "bilevel" ? 1 : 8;
  const predicted = depth === 8 && options.compression === "deflate";
  if (colorType === "rgb" || colorType === "rgba") {
    return { picture, photometric: PHOTOMETRIC.rgb, channels: colorType === "rgb" ? 3 : 4, depth, predicted };
  }
  if (depth === 1 && !(isGrey(picture) && greyDepth(picture, [1]) === 1)) {
    throw usage("a bilevel TIFF holds only black and white", { remedy: "choose another colorType" });
  }
  needGrey(picture, depth, "a grey TIFF");
  return { picture, photometric: PHOTOMETRIC.blackIsZero, channels: 1, depth, predicted };
}

function smallestType(picture: Picture): TiffOptions["colorType"] {
  if (picture.kind === "indexed") return sameValues(picture.palette, greyRamp(2)) ? "bilevel" : "indexed";
  return !isGrey(picture) ? "rgb" : greyDepth(picture, [1]) === 1 ? "bilevel" : "grey";
}

function writeBlock(out: ByteWriter, layout: Layout, area: Rectangle, { compression, level }: TiffOptions): void {
  const { picture, channels, depth, predicted } = layout;
  const [source, pixelBytes] = bytesOf(picture);
  const samples = new Uint8Array(area.width * area.height * channels);
  const mask = (1 << depth) - 1;
  forEachRow(picture, area, (from, to, length) => {
    for (let x = 0; x < length; x++) {
      for (let channel = 0, at = (from + x) * pixelBytes; channel < channels; channel++, at++) {
        samples[(to + x) * channels + channel] =
          (source[at] - (predicted && x > 0 ? source[at - pixelBytes] : 0)) & mask;
      }
    }
  });
  const bytes = depth === 8 ? samples : packPixels(samples, area.width, area.height, depth);
  if (compression === "packbits") {
    const rowBytes = bytes.length / area.height;
    for (let at = 0; at < bytes.length; at += rowBytes) packBits(out, bytes.subarray(at, at + rowBytes));
  } else {
    out.bytes(compression === "deflate" ? deflate(bytes, { level }) : bytes);
  }
}

function layoutFields({ picture, photometric, channels, depth, predicted }: Layout): Field[] {
  const fields: Field[] = [
    [TAG.width, TYPE.long, [picture.width]],
    [TAG.height, TYPE.long, [picture.height]],
    [TAG.bitsPerSample, TYPE.short, new Array(channels).fill(depth)],
    [TAG.photometric, TYPE.short, [photometric]],
    [TAG.samplesPerPixel, TYPE.short, [channels]],
    [TAG.planarConfiguration, TYPE.short, [1]],
  ];
  if (predicted) fields.push([TAG.predictor, TYPE.short, [HORIZONTAL_PREDICTOR]]);
  if (channels === 4) fields.push([TAG.extraSamples, TYPE.short, [EXTRA_SAMPLE.alpha]]);
  if (picture.kind === "indexed") fields.push([TAG.colorMap, TYPE.short, colorMap(picture.palette, 1 << depth)]);
  return fields;
}

function colorMap(palette: Palette, length: number): number[] {
  return [16, 8, 0].flatMap((shift) => Array.from({ length }, (_, i) => (((palette[i] ?? 0) >> shift) & 255) * 257));
}

function resolutionFields(aspect: Point | undefined, dpi: number | undefined): Field[] {
  const denominator = dpi ? 1000 : 1;
  const { x, y } = densityFor(aspect, dpi && dpi * denominator);
  return [
    [TAG.xResolution, TYPE.rational, [x, denominator]],
    [TAG.yResolution, TYPE.rational, [y, denominator]],
    [TAG.resolutionUnit, TYPE.short, [dpi ? UNIT.inch : UNIT.none]],
  ];
}
