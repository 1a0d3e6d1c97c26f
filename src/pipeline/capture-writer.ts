import type { DeviceId, Framebuffer } from "../../devices/machine.ts";
import { framebufferPicture } from "../capture/framebuffer.ts";
import type { Notice, Task } from "../core/task.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { convert } from "./convert.ts";
import type { ConvertOptions } from "./options.ts";
import { type OutputFile, withoutExtension } from "./outputs.ts";
import { candidateFormats } from "./target.ts";

export type ShotOptions = Pick<
  ConvertOptions,
  "output" | "format" | "mode" | "crop" | "scale" | "squarePixels" | "dither" | "set"
>;

type WriteShot = (frames: readonly { frame: Framebuffer; duration?: number }[], shot?: string) => Promise<OutputFile[]>;

const REPORTS = { loss: "lose", warning: "warn", note: "note" } as const;

/** Gives a function that encodes captured frames: as the output itself, or beside it as a named shot. */
export function captureWriter(
  device: DeviceId,
  palette: Palette | undefined,
  options: ShotOptions,
  task: Task,
): WriteShot {
  const { format, mode, crop, scale, squarePixels, dither } = options;
  const [target] = candidateFormats(options);
  const output = options.output ?? `screen.${target.extensions[0]}`;
  const stem = withoutExtension(output);
  const conversion: ConvertOptions = {
    ...{ format, mode, crop, scale, squarePixels, dither },
    set: Object.fromEntries(Object.entries(options.set ?? {}).filter(([name]) => target.options?.[name])),
    // In the device's own format, the palette tells the colour numbers again.
    palette: target.family === device ? palette : undefined,
    name: task.name,
    exact: task.exact,
    limits: task.limits,
    onProgress: task.progress,
    onNotice: ({ kind, message }: Notice) => task[REPORTS[kind]](message),
  };
  return async (captured, shot) => {
    const frames = captured.map(({ frame, duration }) => ({
      content: shownPicture(frame, palette, squarePixels),
      duration,
    }));
    const name = shot === undefined ? output : `${stem}-${shot}${output.slice(stem.length)}`;
    return (await convert({ frames }, { ...conversion, output: name })).files;
  };
}

/** The Amiga's hires and interlaced pixels keep their nominal shape; the last few per cent are on request. */
function shownPicture(frame: Framebuffer, palette: Palette | undefined, trueAspect = false): Picture {
  const ratio = trueAspect ? frame.pixelAspect : 2 ** Math.round(Math.log2(frame.pixelAspect));
  const aspect = trueAspect
    ? { x: Math.round(ratio * 10_000), y: 10_000 }
    : { x: Math.max(1, ratio), y: Math.max(1, 1 / ratio) };
  return { ...framebufferPicture(frame, palette), ...(ratio !== 1 && { aspect }) };
}
