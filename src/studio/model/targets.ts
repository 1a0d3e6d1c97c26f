// What a source can become.
import type { DeviceId } from "../../../devices/machine.ts";
import type { Format } from "../../formats/format.ts";
import { listFormats } from "../../formats/registry.ts";
import type { Mode } from "../../modes/mode.ts";
import { listModes } from "../../modes/registry.ts";
import { deviceOf, type ModeId } from "../../modes/screen.ts";
import { asDeviceColors, NAMED_PALETTES } from "../../pipeline/palette.ts";

export type Subject = "picture" | "pictures" | "animation" | "palette" | "sound";

export const DEVICES: Readonly<Record<DeviceId, { name: string; usualMode: ModeId }>> = {
  cybiko: { name: "Cybiko", usualMode: "cybiko" },
  c64: { name: "C64", usualMode: "c64-multicolor" },
  amiga: { name: "Amiga", usualMode: "amiga-ocs" },
};

/** The first of these that fits is offered first. */
const USUAL_FORMATS = [
  ...["cybiko-pic", "koala", "art-studio", "fli-graph", "afli-editor", "charpad", "spritepad", "ilbm", "anim"],
  ...["png", "apng", "gpl", "wav"],
];

export function modesOf(device: DeviceId): Mode[] {
  return listModes().filter(({ id }) => deviceOf(id) === device);
}

/** The built-in palettes that suit a device. The Amiga, and a picture for no device, take any. */
export function palettesFor(device: DeviceId | undefined): string[] {
  const fixed = device !== undefined && device !== "amiga";
  return Object.keys(NAMED_PALETTES).filter((name) => !fixed || asDeviceColors(device, NAMED_PALETTES[name]));
}

export function fittingFormats(subject: Subject, mode: ModeId | undefined): Format[] {
  return listFormats().filter(({ encode, modes, pictures, holds, family }) => {
    if (!encode) return false;
    if (subject === "sound") return holds?.sound;
    if (subject === "palette") return holds?.palette;
    if (modes) return mode !== undefined && modes.includes(mode);
    return (pictures || holds?.palette) && (mode === undefined || family !== "dark-forces");
  });
}

export function holdsFrames({ holds }: Format): boolean {
  return holds?.frames === "many" || holds?.frames === "animation";
}

/** The format to start with. A source that is native already is most often wanted as a PNG, a font as one sheet. */
export function usualFormat(subject: Subject, mode: ModeId | undefined, sourceIsNative = false): string {
  const fitting = fittingFormats(subject, mode);
  const usual = USUAL_FORMATS.flatMap((id) => fitting.filter((format) => format.id === id));
  const framed = subject === "animation" || (subject === "pictures" && !sourceIsNative && mode !== undefined);
  const suits = (format: Format): boolean => !(sourceIsNative && format.modes) && (!framed || holdsFrames(format));
  return (usual.find(suits) ?? fitting[0]).id;
}
