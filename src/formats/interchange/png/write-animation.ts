import { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture, Rectangle } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { boundsWhere, bytesOf, USUAL_DURATION, wholeArea } from "../regions.ts";
import { packChunk } from "./chunks.ts";
import { chooseLayout } from "./layout.ts";
import type { PngOptions } from "./options.ts";
import { packPreamble } from "./preamble.ts";
import { inheritedFrom, writePixels } from "./write.ts";

const LARGEST_TERM = 0xffff;
const [KEEP_CANVAS, REPLACE_PIXELS] = [0, 0];

/** Each frame after the first stores only the rectangle that changed. */
export function writeApng(out: ByteWriter, document: Document<Picture>, options: PngOptions, task: Task): void {
  const { frames, plays = 0 } = document;
  const contents = frames.map(({ content }) => content);
  const { header, pictures } = chooseLayout(contents, options);
  out.bytes(packPreamble(header, options, inheritedFrom(document, header, options, task)));
  out.bytes(packChunk("acTL", new ByteWriter().u32be(frames.length).u32be(plays)));
  let sequence = 0;
  const numbered = (): ByteWriter => new ByteWriter().u32be(sequence++);
  pictures.forEach((picture, i) => {
    const area = i === 0 ? wholeArea(picture) : changedArea(pictures[i - 1], picture);
    const [ticks, ticksPerSecond] = delayFor(frames[i].duration ?? USUAL_DURATION, task);
    const control = numbered().u32be(area.width).u32be(area.height).u32be(area.x).u32be(area.y);
    out.bytes(packChunk("fcTL", control.u16be(ticks).u16be(ticksPerSecond).u8(KEEP_CANVAS).u8(REPLACE_PIXELS)));
    writePixels(picture, area, header, options, {
      onBody: (body) => out.bytes(i === 0 ? packChunk("IDAT", body) : packChunk("fdAT", numbered().bytes(body))),
      onProgress: (fraction) => task.progress("encode", (i + fraction) / pictures.length),
    });
  });
  out.bytes(packChunk("IEND", new Uint8Array(0)));
}

function changedArea(before: Picture, after: Picture): Rectangle {
  const [[old, size], [now]] = [bytesOf(before), bytesOf(after)];
  const changed = (pixel: number): boolean => {
    for (let at = pixel * size; at < (pixel + 1) * size; at++) if (old[at] !== now[at]) return true;
    return false;
  };
  return boundsWhere(after, changed) ?? wholeArea({ width: 1, height: 1 });
}

/** A duration as a fraction of a second, exact for milliseconds and for the ticks of 50 and 60 Hz. */
function delayFor(duration: number, task: Task): [ticks: number, ticksPerSecond: number] {
  const ticksAt = (rate: number): number => (duration * rate) / 1000;
  const rates = [1000, 600, 60_000, 10_000, 100, 10, 1].filter((rate) => ticksAt(rate) <= LARGEST_TERM);
  if (rates.length === 0) {
    task.lose(`a frame cannot last longer than ${LARGEST_TERM} seconds`);
    return [LARGEST_TERM, 1];
  }
  const exact = rates.find((rate) => Math.abs(ticksAt(rate) - Math.round(ticksAt(rate))) < 1e-6);
  const rate = exact ?? Math.max(...rates);
  return [Math.round(ticksAt(rate)), rate];
}
