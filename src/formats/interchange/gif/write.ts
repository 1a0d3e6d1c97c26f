import omggif from "omggif";
import type { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { IndexedPicture, Picture, Point } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { Document, Frame } from "../../document.ts";
import { needPalettized, onSharedPalette, palettized } from "../palettized.ts";
import { USUAL_DURATION } from "../regions.ts";
import { type KeyedPicture, patchesFor } from "./deltas.ts";

const ASPECT_OFFSET = 12;
const LARGEST_WORD = 0xffff;
/** Browsers slow a shorter delay to a tenth of a second. */
const SHORTEST_DELAY = 2;

export function writeGif(
  out: ByteWriter,
  document: Document<IndexedPicture>,
  options: { deltas: boolean },
  task: Task,
): void {
  const { frames, plays } = document;
  const { width, height, aspect } = frames[0].content;
  const own = frames.map(
    ({ content }) => palettized(content) ?? needPalettized(withOneClearColor(content), 256, "a GIF"),
  );
  const shared = onSharedPalette(own);
  const animated = frames.length > 1;
  const keyed = shared ? withKey(shared, animated) : own.flatMap((picture) => withKey([picture], true));
  const delays = animated || frames[0].duration ? delaysFor(frames, task) : [0];

  // One frame at a time passes through the buffer: at worst 12 bits a pixel, and two palettes.
  const buffer = new Uint8Array(width * height * 2 + 2048);
  const writer = new omggif.GifWriter(buffer, width, height, {
    palette: tableOf(keyed[0]),
    loop: animated && plays !== 1 ? Math.min(LARGEST_WORD, (plays ?? 1) - 1) : undefined,
  });
  buffer[ASPECT_OFFSET] = aspectByte(aspect);
  let number = 0;
  for (const { x, y, indices, disposal, ...area } of patchesFor(keyed, shared !== undefined, options.deltas)) {
    task.progress("encode", number / frames.length);
    const end = writer.addFrame(x, y, area.width, area.height, indices as unknown as number[], {
      palette: shared || number === 0 ? undefined : tableOf(keyed[number]),
      transparent: keyed[number].transparent,
      delay: delays[number++],
      disposal: animated ? disposal : 0,
    });
    out.bytes(buffer.subarray(0, end));
    writer.setOutputBufferPosition(0);
  }
  out.bytes(buffer.subarray(0, writer.end()));
}

function withOneClearColor(picture: Picture): Picture {
  const direct = toRgba(picture);
  return { ...direct, rgba: direct.rgba.map((value, at) => (direct.rgba[at | 3] === 0 ? 0 : value)) };
}

/** Finds the transparent index for pictures on one palette: a clear entry, or for deltas any that is not used. */
function withKey(pictures: readonly IndexedPicture[], wantsSpare: boolean): KeyedPicture[] {
  const { palette, paletteAlpha } = pictures[0];
  let transparent = paletteAlpha?.subarray(0, palette.length).indexOf(0) ?? -1;
  if (transparent < 0 && wantsSpare) {
    const used = new Uint8Array(tableSize(palette.length));
    for (const { indices } of pictures) for (let i = 0; i < indices.length; i++) used[indices[i]] = 1;
    transparent = used.lastIndexOf(0);
    // The first frame is whole, and a key there would read back as a transparent palette entry.
    if (pictures.length > 1)
      return pictures.map((picture, i) => (i > 0 && transparent >= 0 ? { picture, transparent } : { picture }));
  }
  return pictures.map((picture) => (transparent < 0 ? { picture } : { picture, transparent }));
}

function tableSize(entries: number): number {
  return 2 << (31 - Math.clz32(Math.max(1, entries - 1)));
}

function tableOf({ picture: { palette } }: KeyedPicture): number[] {
  return Array.from({ length: tableSize(palette.length) }, (_, i) => palette[i] ?? 0);
}

function aspectByte(aspect: Point | undefined): number {
  if (!aspect || aspect.x === aspect.y) return 0;
  return Math.max(1, Math.min(255, Math.round((64 * aspect.x) / aspect.y) - 15));
}

/** Hundredths of a second, each taking up the rounding of those before so that the whole keeps time. */
function delaysFor(frames: readonly Frame[], task: Task): number[] {
  let owed = 0;
  return frames.map(({ duration = USUAL_DURATION }) => {
    const exact = duration / 10;
    const rounded = Number.isInteger(exact) && exact > 0 ? exact : Math.max(SHORTEST_DELAY, Math.round(exact + owed));
    const delay = Math.min(LARGEST_WORD, rounded);
    owed = Math.max(-1, Math.min(1, owed + exact - delay));
    if (Math.abs(delay - exact) > 0.05) task.lose("frame times are rounded to hundredths of a second");
    return delay;
  });
}
