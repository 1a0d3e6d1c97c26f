import type { Framebuffer } from "../../devices/machine.ts";
import { indexedPicture, type Palette, type Picture } from "../picture/picture.ts";
import { fromColors } from "../picture/pixels.ts";

/** `palette` restyles a device with fixed colours; the indices stay its colour numbers. */
export function framebufferPicture(frame: Framebuffer, palette?: Palette): Picture {
  if (frame.kind === "rgb") return fromColors(frame, frame.colors);
  return indexedPicture(frame.width, frame.height, frame.indices, palette ?? frame.colors);
}
