import { adfProgram } from "../../capture/amiga/index.ts";
import { HARDWARE_OPTIONS, MODELS } from "../../capture/amiga/settings.ts";
import { readViewerLabel } from "../../capture/amiga/viewer-label.ts";
import { framebufferPicture } from "../../capture/framebuffer.ts";
import { runUntilStill } from "../../capture/settle.ts";
import { crop } from "../../picture/geometry.ts";
import { single } from "../document.ts";
import { defineFormat, type Format } from "../format.ts";
import { LARGEST, largestFor } from "./amiga/sizes.ts";

/** A viewer is running within this many frames, and never changes. */
const VIEWER_FRAMES = 5;

/** A bootable disk. It is written as a viewer, and read by running it. */
const adf = defineFormat({
  id: "adf",
  name: "Amiga boot disk",
  family: "amiga",
  extensions: ["adf"],
  modes: ["amiga-ocs", "amiga-aga", "amiga-ehb", "amiga-ham6", "amiga-sham", "amiga-ham8"],
  holds: { largest: LARGEST },
  holdsWith: (_, { content, mode }) => ({ largest: largestFor(content, mode) }),
  readOptions: {
    model: {
      type: "choice",
      choices: MODELS,
      description: "The Amiga that boots the disk (a500, unless a viewer needs AGA)",
    },
    ...HARDWARE_OPTIONS,
  },
  sniff: adfProgram.sniff,
  async decode(file, { model, ...options }, task) {
    const machine = await adfProgram.load(file.data, { model, options, task });
    const label = readViewerLabel(file.data);
    if (label) while (machine.frame < VIEWER_FRAMES && machine.runFrame().reason === "frame");
    else runUntilStill(machine, task);
    const picture = framebufferPicture(machine.framebuffer());
    return single(label ? crop(picture, { x: 0, y: 0, ...label }) : picture);
  },
  async encode(out, { frames }, _, task) {
    const { viewerDisk } = await import("./amiga/viewer.ts");
    out.bytes(viewerDisk(frames[0].content, task));
  },
});

export const amigaProgramFormats: readonly Format[] = [adf];
