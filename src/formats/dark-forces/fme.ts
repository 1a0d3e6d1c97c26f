import type { ByteReader } from "../../binary/reader.ts";
import type { IndexedPicture } from "../../picture/picture.ts";
import { type Document, single } from "../document.ts";
import { defineFormat, type FormatContext } from "../format.ts";
import { copyUnchanged, keepSource, painterFor, paletteHint, readSource, walks } from "./pictures.ts";
import {
  CELL_HEADER_SIZE,
  cellBytes,
  FRAME_SIZE,
  findFrame,
  insertionPoint,
  SPRITE_HOLDS,
  SPRITE_OPTIONS,
  writeFrame,
} from "./sprite.ts";

const ID = "df-fme";

/** A sprite of one frame. */
export const fme = defineFormat({
  id: ID,
  name: "Dark Forces frame",
  family: "dark-forces",
  extensions: ["fme"],
  pictures: "indexed",
  holds: SPRITE_HOLDS,
  options: SPRITE_OPTIONS,
  sniff: (bytes) => (walks(bytes, isLaidOutAsFrame) ? "likely" : "no"),
  decode: (file, _, context) => read(file, context),
  readHints: paletteHint,
  encode(out, document, options, context) {
    if (copyUnchanged(out, document, options, readSource(document, ID, read, context))) return;
    const [{ content }] = document.frames;
    writeFrame(out, insertionPoint(content, document), false, FRAME_SIZE);
    out.bytes(cellBytes(content, options.compression));
  },
});

function isLaidOutAsFrame(file: ByteReader): boolean {
  const [flipped, cell] = [file.seek(8).u32le(), file.u32le()];
  const [width, height, packed] = [file.seek(FRAME_SIZE).i32le(), file.i32le(), file.u32le()];
  const room = file.length - FRAME_SIZE - CELL_HEADER_SIZE;
  return (
    flipped <= 1 &&
    cell === FRAME_SIZE &&
    packed <= 1 &&
    width > 0 &&
    height > 0 &&
    width * (packed ? 4 : height) <= room
  );
}

function read(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  const frame = findFrame(file, painterFor(context));
  const picture = frame.read();
  return {
    ...single(picture, { compression: frame.compression }),
    details: { insertion: `${picture.offset?.x},${picture.offset?.y}` },
    kept: keepSource(file),
  };
}
