import { PAL as AMIGA_PAL } from "../../../devices/amiga/chipset.ts";
import { PAL as C64_PAL } from "../../../devices/c64/models.ts";
import type { DeviceId } from "../../../devices/machine.ts";
import type { Task } from "../../core/task.ts";
import type { Content, Document, Sound } from "../../formats/document.ts";
import { getMode } from "../../modes/registry.ts";
import { deviceOf, isScreen, type ModeId } from "../../modes/screen.ts";
import { resizeNearest } from "../../picture/geometry.ts";
import { indexedPicture, type Palette, type Picture } from "../../picture/picture.ts";
import { swatchSheet } from "../../picture/sheet.ts";
import { cycleFrames } from "../../pipeline/cycle.ts";
import { onCanvas } from "../../pipeline/frames.ts";
import { backdropOf, show } from "../../pipeline/show.ts";
import type { View } from "../model/view.ts";

const PIXEL_ASPECTS: Record<DeviceId, number> = { cybiko: 1, c64: C64_PAL.pixelAspect, amiga: AMIGA_PAL.pixelAspect };
const SWATCH_SIZE = 16;
const WAVE = { width: 320, channelHeight: 80, color: 0x7c6cf0 };

/** `mode` is that of pictures which show a device's screen. */
export function viewOf(document: Document, palette: Palette | undefined, task: Task, mode?: ModeId): View {
  const [first] = document.frames;
  if (!first) return diagramOf(document);
  const { content } = first;
  const cycling = document.frames.length === 1 && document.cycles?.length;
  const frames = cycling ? cycleFrames(content, document.cycles ?? [], task) : document.frames;
  let shown = show({ ...document, frames }, palette, task);
  if (frames.length > 1) shown = onCanvas(shown, backdropOf(content, palette), task);
  const picture = shown.frames[0].content;
  const shownMode = isScreen(content) ? content.mode : mode;
  return {
    width: picture.width,
    height: picture.height,
    frames: shown.frames.map(({ content: picture, duration }) => ({ picture, duration })),
    aspect: nominalAspect(content) * (shownMode ? PIXEL_ASPECTS[deviceOf(shownMode)] : 1),
    cell: shownMode && getMode(shownMode).cell,
    palette: picture.kind === "indexed" ? picture.palette : "colors" in content ? content.colors : undefined,
  };
}

function nominalAspect(content: Content): number {
  if ("planes" in content) return (content.hires ? 0.5 : 1) * (content.interlaced ? 2 : 1);
  return "aspect" in content && content.aspect ? content.aspect.x / content.aspect.y : 1;
}

function diagramOf({ sound, palette = new Uint32Array() }: Document): View {
  const picture = sound ? waveform(sound) : swatches(palette);
  const { width, height } = picture;
  return { width, height, frames: [{ picture }], aspect: 1, diagram: true, palette: sound ? undefined : palette };
}

function swatches(palette: Palette): Picture {
  const colors = palette.subarray(0, 256);
  const columns = Math.max(1, Math.min(colors.length, colors.length > 64 ? 16 : 8));
  const sheet = swatchSheet(colors, columns);
  return resizeNearest(sheet, columns * SWATCH_SIZE, sheet.height * SWATCH_SIZE);
}

function waveform({ channels }: Sound): Picture {
  const { width, channelHeight, color } = WAVE;
  const height = channelHeight * channels.length;
  const mask = new Uint8Array(width * height);
  channels.forEach((samples, channel) => {
    const rowOf = (sample: number): number => Math.floor((channel + (0x7fff - sample) / 0x10000) * channelHeight);
    for (let x = 0; x < width; x++) {
      const [from, to] = [x, x + 1].map((edge) => Math.floor((edge * samples.length) / width));
      const part = samples.subarray(from, to + 1);
      const [high, low] = [Math.max, Math.min].map((pick) => part.reduce((a, b) => pick(a, b), part[0] ?? 0));
      for (let y = rowOf(high); y <= rowOf(low); y++) mask[y * width + x] = 1;
    }
  });
  return { ...indexedPicture(width, height, new Uint8Array(mask.length), Uint32Array.of(color)), mask };
}
