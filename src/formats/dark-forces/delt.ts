// The cutscenes' pictures: a box, then spans that each cover a part of one row. What no span covers is clear.
import type { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import type { OptionSpecs } from "../../core/options.ts";
import type { IndexedPicture, Rectangle } from "../../picture/picture.ts";
import { alphaOf } from "../../picture/pixels.ts";
import type { Document } from "../document.ts";
import { defineFormat, type FormatContext, type Holds } from "../format.ts";
import { planPackets, shortest } from "./packets.ts";
import {
  copyUnchanged,
  keepSource,
  type Painter,
  painterFor,
  paletteHint,
  readSource,
  walks,
  within,
} from "./pictures.ts";

const PACKED = 1;
/** The game keeps 14 bits of a span's length. */
const LONGEST_SPAN = 0x3fff;
const SMALLEST_DELT = 10;

const HOLDS: Holds = {
  transparency: "binary",
  indicesOnly: "any",
  offsets: true,
  largest: { width: LONGEST_SPAN, height: LONGEST_SPAN },
};

const OPTIONS = {
  compression: {
    type: "choice",
    choices: ["smallest", "none"],
    default: "smallest",
    description: "packing of each span",
  },
} as const satisfies OptionSpecs;

export const delt = defineFormat({
  id: "df-delt",
  name: "Dark Forces cutscene picture",
  family: "dark-forces",
  extensions: ["dlt", "delt"],
  pictures: "indexed",
  holds: HOLDS,
  options: OPTIONS,
  sniff: (bytes) =>
    walks(bytes, (file) => isDelt(file) && file.remaining === 0)
      ? bytes.length > SMALLEST_DELT
        ? "likely"
        : "by-name"
      : "by-name",
  decode: (file, _, context) => readDeltFile(file, context),
  readHints: paletteHint,
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, "df-delt", readDeltFile, context))) return;
    out.bytes(deltBytes(document.frames[0].content, options.compression === "smallest"));
  },
});

/** A list of DELTs, each with a box of its own. Their timing is in the cutscene's script. */
export const landruAnim = defineFormat({
  id: "df-anim",
  name: "Dark Forces cutscene animation",
  family: "dark-forces",
  extensions: ["anm", "anim"],
  pictures: "indexed",
  holds: { ...HOLDS, frames: "many" },
  options: OPTIONS,
  sniff: (bytes) => (walks(bytes, isAnim) ? "likely" : "no"),
  decode: (file, _, context) => readAnimFile(file, context),
  readHints: paletteHint,
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, "df-anim", readAnimFile, context))) return;
    out.u16le(within("the number of frames", document.frames.length, 1, 0xffff));
    for (const { content } of document.frames) {
      const frame = deltBytes(content, options.compression === "smallest");
      out.u32le(frame.length).bytes(frame);
    }
  },
});

function isDelt(file: ByteReader): boolean {
  const [left, top, right, bottom] = [file.i16le(), file.i16le(), file.i16le(), file.i16le()];
  if (right < left || bottom < top) return false;
  readSpans(file, () => {});
  return true;
}

function isAnim(file: ByteReader): boolean {
  const frames = Array.from({ length: file.u16le() }, () => file.chunk(file.u32le()));
  const drawn = frames.filter(({ length }) => length > 0);
  return drawn.length > 0 && drawn.slice(0, 4).every((frame) => isDelt(frame) && frame.remaining <= 1);
}

/** Calls `draw` for each span, and says whether any was packed. */
function readSpans(file: ByteReader, draw: (x: number, y: number, pixels: Uint8Array) => void): boolean {
  let anyPacked = false;
  for (let header = file.u16le(); header !== 0; header = file.u16le()) {
    const [x, y, length] = [file.i16le(), file.i16le(), (header >> 1) & LONGEST_SPAN];
    anyPacked ||= (header & PACKED) !== 0;
    draw(x, y, header & PACKED ? unpackSpan(file, length) : file.window(length));
  }
  return anyPacked;
}

function unpackSpan(file: ByteReader, length: number): Uint8Array {
  const pixels = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const packet = file.u8();
    const end = at + (packet >> 1);
    if (end > length) throw file.error("a span has more pixels than its length");
    if (packet & 1) pixels.fill(file.u8(), at, end);
    else pixels.set(file.window(end - at), at);
    at = end;
  }
  return pixels;
}

function readBox(file: ByteReader, painter: Painter): Rectangle {
  // An empty frame has no bytes, or a box of one pixel off the screen.
  const [left, top, right, bottom] =
    file.length === 0 ? [-1, -1, -1, -1] : [file.i16le(), file.i16le(), file.i16le(), file.i16le()];
  const box = { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  painter.reserve(box);
  return box;
}

function readDelt(
  file: ByteReader,
  { x: left, y: top, ...size }: Rectangle,
  painter: Painter,
  context: FormatContext,
): { content: IndexedPicture; packed: boolean } {
  const [right, bottom] = [left + size.width - 1, top + size.height - 1];
  const [indices, mask] = [new Uint8Array(size.width * size.height), new Uint8Array(size.width * size.height)];
  const draw = (x: number, y: number, pixels: Uint8Array): void => {
    const [from, to] = [Math.max(x, left), Math.min(x + pixels.length, right + 1)];
    const inRows = y >= top && y <= bottom;
    if (!inRows || to - from < pixels.length)
      context.warn("some pixels lie outside their picture's box, and are left out");
    if (!inRows || from >= to) return;
    const start = (y - top) * size.width + from - left;
    indices.set(pixels.subarray(from - x, to - x), start);
    mask.fill(1, start, start + to - from);
  };
  const packed = file.length > 0 && readSpans(file, draw);
  const offset = right === -1 && left === -1 && !mask.includes(1) ? { x: 0, y: 0 } : { x: left, y: top };
  return { content: { ...painter.picture(size, indices, false), offset, ...(mask.includes(0) && { mask }) }, packed };
}

function readDelts(file: ByteReader, parts: readonly ByteReader[], context: FormatContext): Document<IndexedPicture> {
  const painter = painterFor(context);
  const boxes = parts.map((part) => readBox(part, painter));
  const frames = parts.map((part, i) => readDelt(part, boxes[i], painter, context));
  const compression = frames.some(({ packed }) => packed) ? "smallest" : "none";
  return { frames: frames.map(({ content }) => ({ content })), options: { compression }, kept: keepSource(file) };
}

function readDeltFile(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  if (file.length < SMALLEST_DELT) throw file.error("this is too short for a DELT");
  return readDelts(file, [file], context);
}

function readAnimFile(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  const length = file.u16le();
  if (length === 0) throw file.error("it has no frames");
  return readDelts(
    file,
    Array.from({ length }, () => file.chunk(file.u32le())),
    context,
  );
}

function deltBytes(picture: IndexedPicture, pack: boolean): Uint8Array {
  const { width, height, indices, offset: { x: left, y: top } = { x: 0, y: 0 } } = picture;
  const out = new ByteWriter();
  for (const edge of [left, top, left + width - 1, top + height - 1])
    out.u16le(within("an edge of the picture", edge, -32_768, 32_767));
  const alpha = alphaOf(picture);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    for (let x = 0, end = 0; x < width; x = end + 1) {
      for (end = x; end < width && alpha?.[row + end] !== 0; ) end++;
      if (end === x) continue;
      const pixels = indices.subarray(row + x, row + end);
      const body = pack ? shortest([pixels, packSpan(pixels)]) : pixels;
      out
        .u16le((pixels.length << 1) | (body === pixels ? 0 : PACKED))
        .u16le(left + x)
        .u16le(top + y)
        .bytes(body);
    }
  }
  return out.u16le(0).finish();
}

function packSpan(span: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  for (const { run, pixels } of planPackets(span, () => 2))
    out.u8((pixels.length << 1) | Number(run)).bytes(run ? [pixels[0]] : pixels);
  return out.finish();
}
