import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { count } from "../../../core/text.ts";
import { indexedPicture, type Picture, type Rectangle, rgbaPicture, sizeText } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { Document, Frame } from "../../document.ts";
import { bytesOf, forEachRow } from "../regions.ts";
import type { Chunk } from "./chunks.ts";
import type { Header } from "./header.ts";
import { type FrameReader, readPng, readStill } from "./read.ts";
import { readPixels } from "./read-pixels.ts";

const DISPOSALS = ["keep", "clear", "restore"] as const;

interface Patch extends Rectangle {
  duration: number;
  disposal: (typeof DISPOSALS)[number];
  blends: boolean;
  parts: Uint8Array[];
}

export function readApng(file: ByteReader, task: Task): Promise<Document<Picture>> {
  return readPng(file, task, readAnimation);
}

const readAnimation: FrameReader = async (header, chunks, task) => {
  const control = chunks.find(({ type }) => type === "acTL")?.body;
  if (!control) return readStill(header, chunks, task);
  const patches = readPatches(header, chunks, task);
  if (control.length !== 8 || patches.length === 0) {
    task.warn("the animation is malformed, so only the still picture is read");
    return readStill(header, chunks, task);
  }
  const [announced, plays] = [control.u32be(), control.u32be()];
  if (announced !== patches.length)
    task.warn(`the file announces ${count(announced, "frame")} and has ${patches.length}`);
  return { frames: await compose(header, patches, task), ...(plays > 0 && { plays }) };
};

function readPatches(header: Header, chunks: readonly Chunk[], task: Task): Patch[] {
  const patches: Patch[] = [];
  let sequence = 0;
  for (const { type, body } of chunks) {
    if ((type === "fcTL" || type === "fdAT") && body.u32be() !== sequence++) {
      throw body.error("the animation's chunks are out of order", "read its still picture with --from png");
    }
    if (type === "fcTL") patches.push(readControl(body, header));
    if (type === "fdAT" || type === "IDAT") patches.at(-1)?.parts.push(body.rest());
    if (type === "IDAT" && patches.length === 0) {
      task.note("the still picture is not part of the animation; --from png reads it");
    }
  }
  return patches;
}

function readControl(body: ByteReader, header: Header): Patch {
  const [width, height, x, y] = [body.u32be(), body.u32be(), body.u32be(), body.u32be()];
  const duration = (1000 * body.u16be()) / (body.u16be() || 100);
  const [disposal, blend] = [DISPOSALS[body.u8()], body.u8()];
  if (!width || !height || x + width > header.width || y + height > header.height) {
    throw body.error(`a frame of ${width}x${height} at ${x},${y} does not fit the ${sizeText(header)} picture`);
  }
  if (!disposal || blend > 1) throw badInput("a frame has an unknown way of disposal or blending");
  return { x, y, width, height, duration, disposal, blends: blend === 1, parts: [] };
}

async function compose(header: Header, patches: readonly Patch[], task: Task): Promise<Frame<Picture>[]> {
  const { width, height, paletteAlpha } = header;
  const palette = canKeepIndices(header, patches) ? header.palette : undefined;
  const pixelBytes = palette ? 1 : 4;
  checkSize(task.limits, width, height, patches.length, pixelBytes);
  const clear = palette ? Math.max(0, paletteAlpha?.indexOf(0) ?? 0) : 0;
  let base = new Uint8Array(width * height * pixelBytes).fill(clear);
  const frames: Frame<Picture>[] = [];
  for (const patch of patches) {
    task.progress("decode", frames.length / patches.length);
    const quiet = { ...task, progress: () => {} };
    const picture = await readPixels({ ...header, width: patch.width, height: patch.height }, patch.parts, quiet);
    const [source] = bytesOf(palette ? picture : toRgba(picture));
    const canvas = base.slice();
    forEachRow(header, patch, (to, from, length) => {
      const row = source.subarray(from * pixelBytes, (from + length) * pixelBytes);
      if (!patch.blends) canvas.set(row, to * pixelBytes);
      else if (!palette) blendRow(row, canvas.subarray(to * 4));
      else for (let x = 0; x < length; x++) if (paletteAlpha?.[row[x]] !== 0) canvas[to + x] = row[x];
    });
    if (palette && picture.kind === "indexed" && picture.palette.length > palette.length) {
      throw badInput(`frame ${frames.length} has pixels beyond the palette`);
    }
    const content = palette
      ? { ...indexedPicture(width, height, canvas, palette), ...(paletteAlpha && { paletteAlpha }) }
      : rgbaPicture(width, height, canvas);
    frames.push({ content, duration: patch.duration });
    if (patch.disposal !== "restore") base = canvas.slice();
    if (patch.disposal === "clear") {
      forEachRow(header, patch, (to, _, length) => base.fill(clear, to * pixelBytes, (to + length) * pixelBytes));
    }
  }
  return frames;
}

/** Blending can make colours, and clearing can need a transparency, that the palette lacks. */
function canKeepIndices({ width, height, paletteAlpha }: Header, patches: readonly Patch[]): boolean {
  const [first, ...later] = patches;
  const translucent = paletteAlpha?.some((alpha) => alpha > 0 && alpha < 255);
  if (translucent && patches.some(({ blends }) => blends)) return false;
  const startsWhole = first.width === width && first.height === height && (first.disposal === "keep" || !later.length);
  return Boolean(paletteAlpha?.includes(0)) || (startsWhole && patches.every(({ disposal }) => disposal !== "clear"));
}

function blendRow(source: Uint8Array, canvas: Uint8Array): void {
  for (let at = 0; at < source.length; at += 4) {
    const over = source[at + 3];
    if (over === 0) continue;
    const under = (canvas[at + 3] * (255 - over)) / 255;
    for (let i = at; i < at + 3; i++) canvas[i] = (source[i] * over + canvas[i] * under) / (over + under) + 0.5;
    canvas[at + 3] = over + under + 0.5;
  }
}
