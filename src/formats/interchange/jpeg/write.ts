import jpegJs from "jpeg-js";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { densityFor } from "../resolution.ts";
import { withBuffer } from "../with-buffer.ts";

/** Of the unit and the two densities, in the JFIF segment that jpeg-js puts first. */
const DENSITY_OFFSET = 13;

export function writeJpeg(
  out: ByteWriter,
  document: Document<Picture>,
  { quality, dpi }: { quality: number; dpi?: number },
  task: Task,
): void {
  const { width, height, rgba, aspect } = toRgba(document.frames[0].content);
  const density = densityFor(aspect, dpi);
  if (Math.max(density.x, density.y) > 0xffff) throw usage("JPEG cannot store more than 65535 dots an inch");
  task.lose("JPEG changes the pixels", "write PNG instead");
  task.progress("encode", 0);
  const start = out.length;
  out.bytes(withBuffer(() => jpegJs.encode({ width, height, data: rgba }, quality).data));
  out.patch(start + DENSITY_OFFSET, (jfif) =>
    jfif
      .u8(dpi ? 1 : 0)
      .u16be(density.x)
      .u16be(density.y),
  );
}
