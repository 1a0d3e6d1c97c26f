import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { paletteFromRgb } from "../samples.ts";
import { fingerprintOf, isSafeToCopy, keptChunks, readAncillary } from "./ancillary.ts";
import { type Chunk, readChunks } from "./chunks.ts";
import { COLOR_TYPES, type Header, readHeader } from "./header.ts";
import { readPixels } from "./read-pixels.ts";

export type FrameReader = (header: Header, chunks: readonly Chunk[], task: Task) => Promise<Document<Picture>>;

export const readStill: FrameReader = async (header, chunks, task) => {
  const parts = chunks.filter(({ type }) => type === "IDAT").map(({ body }) => body.data);
  if (parts.length === 0) throw badInput("there is no IDAT chunk", { remedy: "the file is cut off or damaged" });
  return { frames: [{ content: await readPixels(header, parts, task) }] };
};

export async function readPng(file: ByteReader, task: Task, readFrames = readStill): Promise<Document<Picture>> {
  const chunks = readChunks(file, task);
  if (chunks[0]?.type !== "IHDR")
    throw badInput("there is no IHDR chunk", { remedy: "the file is cut off or damaged" });
  const header = withColors(readHeader(chunks[0].body), chunks, task);
  const { width, height, colorType, depth, interlace } = header;
  checkSize(task.limits, width, height, 1, header.palette ? 1 : 4);
  const document = await readFrames(header, chunks, task);
  const { placement, resolution, details, ...kept } = await readAncillary(chunks, header, task);
  const fingerprint = kept.chunks.every(isSafeToCopy) ? undefined : fingerprintOf(document.frames[0].content);
  return {
    ...document,
    frames: document.frames.map((frame) => ({ ...frame, content: { ...frame.content, ...placement } })),
    options: { interlace, ...resolution },
    details: { colorType, depth, ...details },
    ...(kept.chunks.length > 0 && { kept: keptChunks.keep({ ...kept, colorType, depth, fingerprint }) }),
  };
}

function withColors(header: Header, chunks: readonly Chunk[], task: Task): Header {
  const [colors, transparency] = ["PLTE", "tRNS"].map((name) => chunks.find(({ type }) => type === name)?.body);
  if (header.colorType === "indexed") {
    if (!colors || colors.length < 3) throw badInput("an indexed PNG needs a PLTE chunk");
    const palette = paletteFromRgb(colors.data.subarray(0, 3 << header.depth));
    if (transparency && transparency.length > colors.length / 3) task.warn("the tRNS chunk is longer than the palette");
    return { ...header, palette, paletteAlpha: transparency?.data.slice(0, palette.length) };
  }
  if (!transparency) return header;
  const { channels } = COLOR_TYPES[header.colorType];
  if (channels % 2 === 0 || transparency.length !== channels * 2) {
    task.warn("the tRNS chunk does not suit the colour type and is ignored");
    return header;
  }
  return { ...header, colorKey: Array.from({ length: channels }, () => transparency.u16be() % 2 ** header.depth) };
}
