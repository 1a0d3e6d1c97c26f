import { checkLimit } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import type { Content, Document } from "../formats/document.ts";
import { render } from "../modes/render.ts";
import { deviceOf, isScreen } from "../modes/screen.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { mapContents } from "./frames.ts";
import { asDeviceColors } from "./palette.ts";

/** The palette, if it can be the look of this content's device. */
export function lookFor(content: Content, palette: Palette | undefined): Palette | undefined {
  return isScreen(content) ? asDeviceColors(deviceOf(content.mode), palette) : undefined;
}

/** Shows every frame on its device. */
export function show(document: Document, palette: Palette | undefined, task: Task): Document<Picture> {
  let bytes = 0;
  return mapContents(document, (content, i) => {
    task.progress("showing", i / document.frames.length);
    const picture = render(content, lookFor(content, palette));
    // A shown frame takes up to 32 times the memory of its planes.
    bytes += (picture.kind === "rgba" ? picture.rgba : picture.indices).length;
    checkLimit(task.limits, "maxBytes", bytes);
    return picture;
  });
}

/** The colour around a C64 or Cybiko screen, for the gaps of a sheet. Other pictures get clear gaps. */
export function backdropOf(content: Content, palette: Palette | undefined): number | undefined {
  if (!isScreen(content) || "planes" in content) return undefined;
  const picture = render(content, lookFor(content, palette));
  return picture.kind === "indexed" ? picture.palette["background" in content ? content.background : 0] : undefined;
}
