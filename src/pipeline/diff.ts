import { usage } from "../core/errors.ts";
import { startTask } from "../core/task.ts";
import { count } from "../core/text.ts";
import { comparePictures, type Difference } from "../picture/compare.ts";
import { type Picture, type Rectangle, rgbaPicture } from "../picture/picture.ts";
import { toRgba } from "../picture/pixels.ts";
import type { DecodeOptions } from "./decode.ts";
import { contentsOf, pickFrame, splitSprites } from "./frames.ts";
import { describeDifference } from "./mismatch.ts";
import { show } from "./show.ts";
import { type Input, readSource } from "./source.ts";

export interface DiffOptions extends Pick<DecodeOptions, "palette" | "limits" | "signal" | "onNotice"> {
  /** The two files' names. */
  names?: readonly [string, string];
  /** Compare only this frame, of whichever has several. */
  frame?: number;
  /** How far a channel may be off and still count as the same. */
  tolerance?: number;
}

export interface DiffResult {
  same: boolean;
  /** How they differ, in words. */
  detail?: string;
  /** Differing pixels in all the frames that both have. */
  pixels: number;
  /** The first frame that differs; `bounds` and `picture` are about it. */
  frame: number;
  bounds?: Rectangle;
  /** The first input, faded, with the differing pixels in red. */
  picture: Picture;
}

/** Compares what two files of any formats show. */
export async function diff(first: Input, second: Input, options: DiffOptions = {}): Promise<DiffResult> {
  const [a, b] = [await picturesOf(first, 0, options), await picturesOf(second, 1, options)];
  let pixels = 0;
  let shown: { frame: number; difference: Difference } | undefined;
  for (let frame = 0; frame < Math.min(a.length, b.length); frame++) {
    const difference = comparePictures(a[frame], b[frame], options.tolerance);
    if (!shown || (pixels === 0 && difference.pixels > 0)) shown = { frame, difference };
    pixels += difference.pixels;
  }
  if (!shown) throw usage("there is no picture to compare", { file: options.names?.[a.length === 0 ? 0 : 1] });
  const { frame, difference } = shown;
  const within = describeDifference(a[frame], b[frame], difference);
  const detail = [
    a.length !== b.length && `one has ${count(a.length, "frame")} and the other ${b.length} (--frame picks one)`,
    within && (Math.max(a.length, b.length) > 1 ? `frame ${frame}: ${within}` : within),
  ]
    .filter(Boolean)
    .join("; ");
  const picture = drawDifference(a[frame], difference);
  return {
    same: !detail,
    detail: detail || undefined,
    pixels,
    frame: options.frame ?? frame,
    bounds: difference.bounds,
    picture,
  };
}

async function picturesOf(input: Input, side: 0 | 1, options: DiffOptions): Promise<Picture[]> {
  const task = startTask({ ...options, name: options.names?.[side] });
  const { document, palette } = await readSource(input, options, task);
  const separate = splitSprites(document);
  const chosen =
    options.frame !== undefined && separate.frames.length > 1 ? pickFrame(separate, options.frame) : document;
  return contentsOf(show(chosen, palette, task));
}

/** A pale grey copy of a picture, with the marked pixels in red. */
export function drawDifference(
  picture: Picture,
  { map, width, height }: Pick<Difference, "map" | "width" | "height">,
): Picture {
  const source = toRgba(picture).rgba;
  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let i = 0; i < map.length; i++) {
    const from = (Math.floor(i / width) * picture.width + (i % width)) * 4;
    if (map[i]) rgba.fill(0, i * 4 + 1, i * 4 + 3);
    else rgba.fill(160 + ((source[from] + 2 * source[from + 1] + source[from + 2]) * 95) / 1020, i * 4, i * 4 + 3);
  }
  return rgbaPicture(width, height, rgba);
}
