import { usage } from "../core/errors.ts";
import { startTask } from "../core/task.ts";
import { type Content, type Document, single } from "../formats/document.ts";
import type { Picture } from "../picture/picture.ts";
import { toSheet } from "./frames.ts";
import type { ConvertOptions } from "./options.ts";
import { resolvePalette } from "./palette.ts";
import { enlarge } from "./resize.ts";
import { backdropOf, show } from "./show.ts";

export type RenderOptions = Pick<ConvertOptions, "palette" | "scale" | "squarePixels" | "limits">;

/** What the virtual device shows for a screen. A document of several frames gives a roughly square sheet. */
export function render(input: Document | Content, options: RenderOptions = {}): Picture {
  const document = "frames" in input ? input : single(input);
  const { frames } = document;
  if (frames.length === 0) throw usage("there is no picture to show");
  const task = startTask(options);
  const palette = resolvePalette(options.palette);
  const pictures = show(document, palette, task);
  const sheet = (): Picture => {
    const layout = {
      columns: Math.ceil(Math.sqrt(frames.length)),
      spacing: 1,
      fill: backdropOf(frames[0].content, palette),
    };
    return toSheet(pictures, layout, task);
  };
  return enlarge(
    frames.length === 1 ? pictures.frames[0].content : sheet(),
    options.scale ?? 1,
    options.squarePixels ?? false,
    task,
  );
}
