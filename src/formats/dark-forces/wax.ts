import { latin1 } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import { usage } from "../../core/errors.ts";
import { count } from "../../core/text.ts";
import type { IndexedPicture } from "../../picture/picture.ts";
import { type Document, type Frame, keptField } from "../document.ts";
import { defineFormat, type FormatContext } from "../format.ts";
import { copyUnchanged, keepSource, painterFor, paletteHint, readSource, walks, within } from "./pictures.ts";
import {
  type Compression,
  cellBytes,
  FRAME_SIZE,
  findFrame,
  insertionPoint,
  mirrored,
  SPRITE_HOLDS,
  SPRITE_OPTIONS,
  type StoredFrame,
  writeFrame,
} from "./sprite.ts";

const ID = "df-wax";
/** The second is the first with its bytes reversed, as the unofficial specification has it. */
const VERSIONS = [0x00011000, 0x00100100];
const SLOTS = 32;
const HEADER_SIZE = 160;
const ACTION_SIZE = 156;
const SEQUENCE_SIZE = 144;
const UNSCALED = 0x10000;

/** A state such as walking, with a sequence for each of 32 views. */
interface Action {
  worldWidth: number;
  worldHeight: number;
  frameRate: number;
  views: number[];
}

/** What points at what, by place in each list. Two pointers to one part keep it shared. */
interface Layout {
  slots: number[];
  actions: Action[];
  sequences: number[][];
}

const keptLayout = keptField<Layout>("darkForcesWaxLayout");

/** An animated sprite. The document has each of its frames once, in the order in which the pointers reach them. */
export const wax = defineFormat({
  id: ID,
  name: "Dark Forces sprite",
  family: "dark-forces",
  extensions: ["wax"],
  pictures: "indexed",
  holds: { ...SPRITE_HOLDS, frames: "many" },
  options: {
    ...SPRITE_OPTIONS,
    views: {
      type: "integer",
      min: 1,
      max: SLOTS,
      description: "each tag's frames, or all, are this many equal runs: one a view",
    },
    frameRate: { type: "integer", min: 1, max: 255, description: "frames a second; if not set, from the frames" },
  },
  sniff: (bytes) =>
    walks(bytes, (file) => VERSIONS.includes(file.u32le()) && file.seek(32).u32le() >= HEADER_SIZE) ? "certain" : "no",
  decode: (file, _, context) => read(file, context),
  readHints: paletteHint,
  encode(out, document, options, context) {
    const { compression, views, frameRate } = options;
    const asItWas = views === undefined && frameRate === undefined;
    if (asItWas && copyUnchanged(out, document, options, readSource(document, ID, read, context))) return;
    const kept = views === undefined ? keptLayout.of(document) : undefined;
    const layout =
      kept && new Set(kept.sequences.flat()).size === document.frames.length
        ? kept
        : layoutFromTags(document, views ?? 1);
    const actions = layout.actions.map((action) => ({ ...action, frameRate: frameRate ?? action.frameRate }));
    write(out, document, { ...layout, actions }, compression);
  },
});

function read(file: ByteReader, context: FormatContext): Document<IndexedPicture> {
  const painter = painterFor(context);
  const layout: Layout = { slots: [], actions: [], sequences: [] };
  const frames: (StoredFrame & Omit<Frame, "content">)[] = [];
  const seen = new Map<unknown, Map<number, number>>(
    [layout.actions, layout.sequences, frames].map((list) => [list, new Map()]),
  );
  /** Reads the 32 pointers here, up to the first empty one, and each part that is new. */
  const follow = <Part>(list: Part[], readPart: (slot: number) => Part): number[] => {
    const pointers = Array.from({ length: SLOTS }, () => file.u32le());
    const places = seen.get(list) ?? new Map<number, number>();
    return pointers.slice(0, [...pointers, 0].indexOf(0)).map((pointer, slot) => {
      file.seek(pointer);
      if (!places.has(pointer)) places.set(pointer, list.push(readPart(slot)) - 1);
      return places.get(pointer) ?? 0;
    });
  };

  file.seek(32);
  layout.slots = follow(layout.actions, (action) => {
    const [worldWidth, worldHeight, frameRate] = [file.i32le(), file.i32le(), file.i32le()];
    file.skip(16);
    const views = follow(layout.sequences, (view) => {
      file.skip(16);
      return follow(frames, (frame) => {
        const name = `action ${action}, view ${view}, frame ${frame}`;
        return { ...findFrame(file, painter), name, ...(frameRate > 0 && { duration: 1000 / frameRate }) };
      });
    });
    return { worldWidth, worldHeight, frameRate, views };
  });
  if (frames.length === 0) throw file.seek(32).error("it has no frames");
  const compressions = new Set(frames.map(({ compression }) => compression));
  return {
    frames: frames.map(({ read, compression: _, ...frame }) => ({ ...frame, content: read() })),
    options: { compression: compressions.size === 1 ? [...compressions][0] : "smallest" },
    details: { actions: layout.slots.length, sequences: layout.sequences.length },
    kept: { ...keepSource(file), ...keptLayout.keep(layout) },
  };
}

/** An action for each tag, or one for all the frames. */
function layoutFromTags({ frames, tags = [] }: Document, viewCount: number): Layout {
  const inOrder =
    tags.every(({ from }, i) => from === (tags[i - 1]?.to ?? -1) + 1) && tags.at(-1)?.to === frames.length - 1;
  const runs = inOrder ? tags : [{ from: 0, to: frames.length - 1 }];
  within("the number of actions", runs.length, 1, SLOTS);
  const sequences: number[][] = [];
  const actions = runs.map(({ from, to }): Action => {
    const length = (to - from + 1) / viewCount;
    if (!Number.isInteger(length))
      throw usage(`${count(to - from + 1, "frame")} cannot be split into ${viewCount} views`);
    within("the number of frames in a sequence", length, 1, SLOTS);
    const first = sequences.length;
    for (let view = 0; view < viewCount; view++)
      sequences.push(Array.from({ length }, (_, i) => from + view * length + i));
    const views = Array.from(
      { length: SLOTS },
      (_, slot) => first + (Math.round((slot * viewCount) / SLOTS) % viewCount),
    );
    const frameRate = Math.max(1, Math.round(1000 / (frames[from].duration || 100)));
    return { worldWidth: UNSCALED, worldHeight: UNSCALED, frameRate, views };
  });
  return { slots: actions.map((_, i) => i), actions, sequences };
}

function write(
  out: ByteWriter,
  document: Document<IndexedPicture>,
  { slots, actions, sequences }: Layout,
  compression: Compression,
): void {
  const sequencesAt = HEADER_SIZE + actions.length * ACTION_SIZE;
  const framesAt = sequencesAt + sequences.length * SEQUENCE_SIZE;
  const pointers = (places: readonly number[], start: number, size: number): void => {
    for (let slot = 0; slot < SLOTS; slot++) out.u32le(slot < places.length ? start + places[slot] * size : 0);
  };
  const { cells, uses } = shareCells(document, compression);

  out.u32le(VERSIONS[0]).u32le(sequences.length).u32le(uses.length).u32le(cells.length).fill(16);
  pointers(slots, HEADER_SIZE, ACTION_SIZE);
  for (const { worldWidth, worldHeight, frameRate, views } of actions) {
    out.u32le(worldWidth).u32le(worldHeight).u32le(frameRate).fill(16);
    pointers(views, sequencesAt, SEQUENCE_SIZE);
  }
  for (const sequence of sequences) {
    out.fill(16);
    pointers(sequence, framesAt, FRAME_SIZE);
  }
  const cellsAt = framesAt + uses.length * FRAME_SIZE;
  uses.forEach(({ start, flipped }, i) => {
    writeFrame(out, insertionPoint(document.frames[i].content, document), flipped, cellsAt + start);
  });
  for (const cell of cells) out.bytes(cell);
}

/** Frames that are equal, or each other's mirror image, get one cell. */
function shareCells(
  { frames }: Document<IndexedPicture>,
  compression: Compression,
): { cells: Uint8Array[]; uses: { start: number; flipped: boolean }[] } {
  const keyOf = ({ width, indices }: IndexedPicture): string => `${width}:${latin1(indices)}`;
  const known = new Map<string, { start: number; flipped: boolean }>();
  const cells: Uint8Array[] = [];
  let start = 0;
  const uses = frames.map(({ content }) => {
    const use = known.get(keyOf(content));
    if (use) return use;
    const own = { start, flipped: false };
    known.set(keyOf(mirrored(content)), { start, flipped: true }).set(keyOf(content), own);
    start += cells[cells.push(cellBytes(content, compression)) - 1].length;
    return own;
  });
  return { cells, uses };
}
