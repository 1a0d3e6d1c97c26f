import type { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture, Rectangle } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { bytesOf, wholeArea } from "../regions.ts";
import { fingerprintOf, isSafeToCopy, type KeptChunk, keptChunks } from "./ancillary.ts";
import { packChunk } from "./chunks.ts";
import { COLOR_TYPES, type ColorType, type Header, passesOf } from "./header.ts";
import { chooseLayout } from "./layout.ts";
import type { PngOptions } from "./options.ts";
import { startPixelStream } from "./pixel-stream.ts";
import { type Inherited, packPreamble } from "./preamble.ts";

/** Where each of a pixel's samples lies in the picture's own bytes. */
const SOURCES: Record<ColorType, number[]> = {
  indexed: [0],
  grey: [0],
  "grey-alpha": [0, 3],
  rgb: [0, 1, 2],
  rgba: [0, 1, 2, 3],
};

export function writePng(out: ByteWriter, document: Document<Picture>, options: PngOptions, task: Task): void {
  const { header, pictures } = chooseLayout([document.frames[0].content], options);
  out.bytes(packPreamble(header, options, inheritedFrom(document, header, options, task)));
  writePixels(pictures[0], wholeArea(header), header, options, {
    onBody: (body) => out.bytes(packChunk("IDAT", body)),
    onProgress: (fraction) => task.progress("encode", fraction),
  });
  out.bytes(packChunk("IEND", new Uint8Array(0)));
}

/** Compresses one area of a picture as a zlib stream of its own. */
export function writePixels(
  picture: Picture,
  area: Rectangle,
  whole: Header,
  options: PngOptions,
  { onBody, onProgress }: { onBody(body: Uint8Array): void; onProgress(fraction: number): void },
): void {
  const header = { ...whole, width: area.width, height: area.height };
  const stream = startPixelStream(header, options, onBody);
  const passes = passesOf(header);
  passes.forEach((pass, number) => {
    const writeRow = stream.startPass(pass);
    const size = pass.width * COLOR_TYPES[header.colorType].channels;
    const samples = header.depth === 16 ? new Uint16Array(size) : new Uint8Array(size);
    for (let line = 0; line < pass.height; line++) {
      if (line % 64 === 0) onProgress((number + line / pass.height) / passes.length);
      const y = area.y + pass.top + line * pass.stepY;
      gatherRow(samples, picture, header, y * picture.width + area.x + pass.left, pass.stepX);
      writeRow(samples);
    }
  });
  stream.end();
}

function gatherRow(
  samples: Uint8Array | Uint16Array,
  picture: Picture,
  header: Header,
  first: number,
  stepX: number,
): void {
  const [bytes, pixelBytes] = bytesOf(picture);
  const sources = SOURCES[header.colorType];
  const highest = header.palette ? 255 : 2 ** header.depth - 1;
  sources.forEach((source, channel) => {
    let from = first * pixelBytes + source;
    for (let to = channel; to < samples.length; to += sources.length, from += stepX * pixelBytes) {
      samples[to] = highest === 255 ? bytes[from] : (bytes[from] * highest) / 255;
    }
  });
}

export function inheritedFrom(document: Document<Picture>, header: Header, options: PngOptions, task: Task): Inherited {
  const picture = document.frames[0].content;
  const kept = keptChunks.of(document);
  if (!kept || options.keepChunks === "none") return { aspect: picture.aspect };
  const unchanged = kept.fingerprint !== undefined && kept.fingerprint === fingerprintOf(picture);
  const sameLayout = kept.colorType === header.colorType && kept.depth === header.depth;
  const applies = (chunk: KeptChunk): boolean => {
    if (chunk.type === "sBIT") return unchanged && sameLayout;
    if (chunk.type === "hIST") return unchanged && sameLayout && chunk.data.length / 2 === header.palette?.length;
    if (chunk.type === "iCCP" && kept.colorType.startsWith("grey") !== header.colorType.startsWith("grey"))
      return false;
    return unchanged || options.keepChunks === "all" || isSafeToCopy(chunk);
  };
  // These two are written afresh, for the new colour type and aspect.
  const candidates = kept.chunks.filter(({ type }) => type !== "bKGD" && type !== "pHYs");
  const dropped = new Set(candidates.filter((chunk) => !applies(chunk)).map(({ type }) => type));
  if (dropped.size > 0 && options.keepChunks === "all") {
    task.lose(`the source's ${[...dropped].join(", ")} no longer applies and is dropped`);
  }
  return { aspect: picture.aspect, background: kept.background, chunks: candidates.filter(applies) };
}
