import { usage } from "../core/errors.ts";
import { type Document, single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import { indexedPicture, sizeText } from "../picture/picture.ts";
import { chooseFrames, withTiming } from "./arrange.ts";
import { gatherFrames } from "./gather.ts";
import { makePalette, makePictures } from "./make-pictures.ts";
import { makeDevicePictures, makeScreens } from "./make-screens.ts";
import { type Plan, planConversion } from "./plan.ts";
import type { Run } from "./quantize.ts";
import { holdsSize } from "./shape.ts";
import type { Writer } from "./target.ts";

/** Makes a document into one that a format can write. `approve` sees the plan before the long work starts. */
export async function transform(
  source: Document,
  formats: readonly Format[],
  whole: Run,
  approve: (plan: Plan) => void,
): Promise<Plan & { document: Document }> {
  const frames = chooseFrames(withSwatches(source, formats, whole), formats[0], whole);
  const { document: chosen, run } = gatherFrames(frames, formats, whole);
  const plan = planConversion(chosen, formats, run);
  approve(plan);
  const document = await carryOut(plan, chosen, run);
  checkSizes(document, plan.writer);
  return { ...plan, document: withTiming(document, plan.writer.holds, run.options) };
}

function carryOut(plan: Plan, source: Document, run: Run): Document | Promise<Document> {
  const { writer, mode } = plan;
  if (source.frames.length === 0) return source;
  if (!mode) return (writer.pictures ? makePictures : makePalette)(source, writer, run);
  return (writer.format.modes?.includes(mode.id) ? makeScreens : makeDevicePictures)(source, plan, mode, run);
}

function checkSizes({ frames }: Document, { format, holds }: Writer): void {
  const bound = holds.size ?? holds.largest;
  for (const { content } of frames) {
    if (format.family === "interchange" && "width" in content && content.width === 0) {
      throw usage("a frame has no width, as a font's empty characters do", {
        remedy: "give --columns for a sheet, or another --frame",
      });
    }
    if (!bound || !("width" in content) || holdsSize(holds, content)) continue;
    throw usage(`${format.id} holds ${holds.size ? "only" : "at most"} ${sizeText(bound)}, not ${sizeText(content)}`, {
      remedy: "give --size or --crop",
    });
  }
}

const SWATCH_COLUMNS = 16;

/** A palette that goes to a picture format, or is to have fewer colours, becomes a pixel for each colour. */
function withSwatches(source: Document, formats: readonly Format[], { options }: Run): Document {
  const { frames, palette } = source;
  if (frames.length > 0 || !palette?.length || palette.length > 256) return source;
  const staysPalette = formats[0].family !== "interchange" || formats.some(({ holds }) => holds?.palette);
  if (staysPalette && !(formats[0].holds?.palette && palette.length > (options.colors ?? 256))) return source;
  const width = Math.min(palette.length, SWATCH_COLUMNS);
  const height = Math.ceil(palette.length / width);
  const indices = new Uint8Array(width * height).map((_, i) => Math.min(i, palette.length - 1));
  return single(indexedPicture(width, height, indices, palette));
}
