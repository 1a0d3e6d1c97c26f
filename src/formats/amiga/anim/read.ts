import { sameData } from "../../../binary/bytes.ts";
import { badInput } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { OptionSpecs, Resolved } from "../../../core/options.ts";
import { count } from "../../../core/text.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { RgbaPicture } from "../../../picture/picture.ts";
import type { Document, Frame } from "../../document.ts";
import type { FormatContext } from "../../format.ts";
import { chunkReader, findChunk, findForms, type IffGroup, overlay, requireChunk } from "../iff.ts";
import { readForms, sourceFile, textDetails } from "../iff-document.ts";
import { readBody } from "../ilbm/body.ts";
import { Masking } from "../ilbm/header.ts";
import { LINE_COLOR_CHUNKS } from "../ilbm/line-colors.ts";
import { BITMAP_READ_OPTIONS, decodedBytes, describeForm, readContent, readFormHeader } from "../ilbm/read.ts";
import { planeSize } from "../screens.ts";
import { applyDelta, Operation, unsupportedOperation } from "./apply-delta.ts";
import { type FrameHeader, JIFFIES_PER_SECOND, readFrameHeader } from "./frame-header.ts";

export const ANIM_READ_OPTIONS = {
  ...BITMAP_READ_OPTIONS,
  dropLoopFrames: {
    type: "boolean",
    default: false,
    description: "leave out the copies of the first frames with which a looping file ends",
  },
} as const satisfies OptionSpecs;

/** For files that give no timing at all: 15 frames a second. */
export const DEFAULT_DELAY = 4;

/** What a frame takes from the one before unless it brings its own. */
const INHERITED = ["BMHD", "CAMG", "CMAP", "GRAB", ...LINE_COLOR_CHUNKS];

type AnimFrame = Frame<AmigaScreen | RgbaPicture>;

export function readAnim(
  bytes: Uint8Array,
  options: Resolved<typeof ANIM_READ_OPTIONS>,
  context: FormatContext,
): Document {
  const [root] = readForms(bytes, "ANIM", context);
  const steps = playingOrder(root);
  checkLimit(context.limits, "maxFrames", steps.length);
  const forms = steps.map(({ form }) => form);
  const headers = forms.map(frameHeaderOf);
  const usualDelay = headers.find((header) => header?.delay)?.delay ?? paintersDelay(forms[0]);
  const stored = readFrames(forms, options, context).map((content, i) => ({
    content,
    duration: ((steps[i].delay || headers[i]?.delay || usualDelay) * 1000) / JIFFIES_PER_SECOND,
  }));

  const loopFrames = countLoopFrames(stored, headers.at(-1)?.interleave ?? 2);
  const operations = new Set(headers.slice(1).map((header) => header?.operation ?? Operation.whole));
  const sounds = findForms(root, "8SVX").length + Number(findChunk(forms[0], "SXHD") !== undefined);
  if (sounds > 0) context.note(`the animation's ${count(sounds, "sound")} will not be read`);
  const first = describeForm(forms[0], stored[0].content);
  const colorsOf = ({ content }: AnimFrame): unknown => "colors" in content && content.colors;
  return {
    ...first,
    frames: options.dropLoopFrames ? stored.slice(0, stored.length - loopFrames) : stored,
    options: { sharedPalette: stored.every((frame) => sameData(colorsOf(frame), colorsOf(stored[0]))) },
    details: {
      ...first.details,
      ...textDetails(root),
      operation: [...operations].map((operation) => (operation === Operation.rectangles ? "J" : operation)).join(", "),
      loopFrames,
    },
    kept: sourceFile.keep(bytes),
  };
}

/** The frames as stored, unless an ANSQ lists the deltas to play: ANIM-J uses them more than once. */
function playingOrder(root: IffGroup): { form: IffGroup; delay?: number }[] {
  const steps: { form: IffGroup; delay?: number }[] = findForms(root, "ILBM").map((form) => ({ form }));
  if (steps.length === 0) throw badInput("the animation has no frames", { remedy: "the file is cut off or damaged" });
  const sequence = findChunk(root, "ANSQ");
  if (!sequence) return steps;
  // The first delta fills the second buffer, and is not listed.
  const deltas = steps.slice(1);
  steps.splice(2);
  for (const file = chunkReader(sequence); file.remaining >= 4; ) {
    const [delta, delay] = [deltas[file.u16be()], file.i16be()];
    if (!delta) throw file.error("the sequence names a frame that is not there", "the file is damaged");
    // A negative time marks the jump back to the start.
    if (delay >= 0) steps.push({ ...delta, delay });
  }
  return steps;
}

function frameHeaderOf(form: IffGroup): FrameHeader | undefined {
  const found = findChunk(form, "ANHD");
  return found && readFrameHeader(chunkReader(found));
}

function readFrames(
  forms: IffGroup[],
  options: Resolved<typeof BITMAP_READ_OPTIONS>,
  context: FormatContext,
): (AmigaScreen | RgbaPicture)[] {
  const first = readFormHeader(forms[0], context);
  const { width, height, depth } = first;
  // A frame inherits the chunks that make it large.
  const largest = forms.reduce((most, form) => Math.max(most, decodedBytes(form, first)), 0);
  checkLimit(context.limits, "maxBytes", largest * forms.length);
  const history: Uint8Array[] = [];
  let previous: IffGroup = { ...forms[0], chunks: [] };
  return forms.map((own, index) => {
    context.progress("decode", index / forms.length);
    const inherited = findChunk(own, "CMAP") ? INHERITED.filter((id) => !LINE_COLOR_CHUNKS.includes(id)) : INHERITED;
    const form = {
      ...own,
      chunks: overlay(
        previous.chunks.filter(({ id }) => inherited.includes(id)),
        own.chunks,
      ),
    };
    previous = form;
    const header = readFormHeader(form, context);
    if (header.width !== width || header.height !== height || header.depth !== depth) {
      throw badInput("its size or depth is not that of the first", { place: `frame ${index}` });
    }
    const delta = findChunk(own, "DLTA");
    if (delta) {
      const frameHeader = readFrameHeader(requireChunk(own, "ANHD"));
      const base = history[Math.max(0, index - frameHeader.interleave)];
      const planes = new Uint8Array(planeSize(header) * depth);
      planes.set(base?.subarray(0, planes.length) ?? []);
      applyDelta({ width, height, depth, planes }, delta, frameHeader);
      history.push(planes);
    } else history.push(wholeFrame(form, history, context));
    // Deltas leave a mask plane alone, so it is the painter's stencil and says nothing about later frames.
    const masking = header.masking === Masking.plane ? Masking.none : header.masking;
    return readContent(form, { ...header, masking }, history[index], options, context);
  });
}

/** A frame with a BODY, or with none: such a one only changes the colours or waits. */
function wholeFrame(form: IffGroup, history: Uint8Array[], context: FormatContext): Uint8Array {
  const operation = frameHeaderOf(form)?.operation;
  const hasBody = findChunk(form, "BODY") !== undefined;
  if (history.length === 0 || (hasBody && !operation)) return readBody(form, readFormHeader(form, context));
  if (operation === Operation.whole) return history[history.length - 1];
  if (hasBody && operation) throw unsupportedOperation(operation);
  throw badInput("it has no DLTA chunk", {
    place: `frame ${history.length}`,
    remedy: "the file is cut off or damaged",
  });
}

/** Deluxe Paint's DPAN has a rate in frames a second. */
function paintersDelay(form: IffGroup): number {
  const rate = findChunk(form, "DPAN")?.data[4];
  return rate ? JIFFIES_PER_SECOND / rate : DEFAULT_DELAY;
}

/** A player loops by running on into copies of the first frames, one for each of its buffers. */
function countLoopFrames(frames: AnimFrame[], buffers: number): number {
  if (frames.length <= buffers) return 0;
  return frames.slice(-buffers).every(({ content }, i) => sameData(content, frames[i].content)) ? buffers : 0;
}
