import { LCD_GREYS, LCD_HEIGHT, LCD_WIDTH } from "../../../devices/cybiko/hd66421.ts";
import { sameValues } from "../../binary/bytes.ts";
import { packPixels, unpackPixels } from "../../binary/packed-pixels.ts";
import { cybikoBootImage } from "../../capture/cybiko/index.ts";
import { framebufferPicture } from "../../capture/framebuffer.ts";
import { runUntilStill } from "../../capture/settle.ts";
import type { CybikoScreen } from "../../modes/cybiko/screen.ts";
import { single } from "../document.ts";
import { defineFormat, type Format } from "../format.ts";
import { VIEWER } from "./cybiko/viewer.ts";

const { id, name, extensions, sniff, load } = cybikoBootImage;

/** Written as a program that shows one screen. Any boot image is read, by running it. */
const bootImage = defineFormat({
  id,
  name,
  family: "cybiko",
  extensions,
  modes: ["cybiko", "cybiko-mono"],
  holds: { size: { width: LCD_WIDTH, height: LCD_HEIGHT } },
  sniff,
  async decode(file, _, task) {
    const machine = await load(file.rest(), { options: {}, task });
    runUntilStill(machine, task);
    const frame = machine.framebuffer();
    if (frame.kind === "rgb" || !sameValues(frame.colors, LCD_GREYS)) return single(framebufferPicture(frame));
    // With the usual greys it is a screen like any other, which a palette can restyle.
    const { width, height, indices } = frame;
    return single({ mode: "cybiko", width, height, data: packPixels(indices, width, height, 2) });
  },
  encode(out, { frames: [{ content }] }) {
    out.bytes(VIEWER).bytes(inFourGreys(content));
  },
});

function inFourGreys({ mode, data, width, height }: CybikoScreen): Uint8Array {
  if (mode === "cybiko") return data;
  const values = unpackPixels(data, width, height, 1).map((bit) => bit * 3);
  return packPixels(values, width, height, 2);
}

export const cybikoProgramFormats: readonly Format[] = [bootImage];
