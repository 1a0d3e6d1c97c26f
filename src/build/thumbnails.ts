import { startTask } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { resizeSmooth } from "../picture/resize.ts";
import { swatchSheet } from "../picture/sheet.ts";
import { convert } from "../pipeline/convert.ts";
import type { ConvertOptions } from "../pipeline/options.ts";
import { render } from "../pipeline/render.ts";
import { type Input, readSource } from "../pipeline/source.ts";
import type { Summary, Thumbnail } from "./job.ts";

/** Any screen fits. A larger picture is reduced to half of this. */
const LARGEST_SIDE = 768;
const MOST_FRAMES = 64;
const SWATCHES_ACROSS = 16;

/** Pictures of a source and of what became of it, for the contact sheet. */
export async function thumbnailsOf(
  input: Input,
  result: Document,
  options: ConvertOptions,
): Promise<Summary["thumbnails"]> {
  const { document: source } = await readSource(
    input,
    options,
    startTask({ name: options.name, limits: options.limits }),
  );
  return {
    source: source.frames.length > 0 ? await thumbnail(source, options) : undefined,
    result: await thumbnail(result, options),
  };
}

async function thumbnail(document: Document, { palette, limits }: ConvertOptions): Promise<Thumbnail | undefined> {
  const frames = document.frames.slice(0, MOST_FRAMES);
  const shown = frames.length > 0 && render({ ...document, frames }, { palette, limits });
  const picture = shown || (document.palette && swatches(document.palette));
  if (!picture) return undefined;
  const { width, height, aspect = { x: 1, y: 1 } } = picture;
  const { bytes } = await convert(reduced(picture), { format: "png" });
  const caption = shown ? `${width}×${height}` : `${document.palette?.length} colours`;
  return {
    png: Buffer.from(bytes).toString("base64"),
    width: (width * aspect.x) / aspect.y,
    height,
    caption: document.frames.length > 1 ? `${document.frames.length} frames` : caption,
  };
}

function reduced(picture: Picture): Picture {
  const longest = Math.max(picture.width, picture.height);
  if (longest <= LARGEST_SIDE) return picture;
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil((side * LARGEST_SIDE) / 2 / longest));
  return resizeSmooth(picture, width, height);
}

function swatches(palette: Palette): Picture {
  return swatchSheet(palette, Math.min(palette.length, SWATCHES_ACROSS));
}
