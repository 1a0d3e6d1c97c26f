import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat, type Holds } from "../../format.ts";
import { PNG_OPTIONS, type PngOptions } from "./options.ts";
import { isAnimated, SIGNATURE } from "./signature.ts";

function narrowed(holds: Holds, { colorType, depth }: PngOptions): Holds & { pictures?: "indexed" } {
  const bits = depth === "auto" ? 8 : Number(depth);
  if (colorType === "grey" || colorType === "rgb") return { ...holds, transparency: "none" };
  if (colorType !== "indexed" && (colorType !== "auto" || bits >= 8)) return holds;
  return { ...holds, pictures: "indexed", colors: Math.min(256, 1 << bits), sharedPalette: true };
}

const STILL: Holds = { transparency: "full" };
const ANIMATED: Holds = { ...STILL, frames: "animation" };

export const png = defineFormat({
  id: "png",
  name: "PNG",
  family: "interchange",
  extensions: ["png"],
  mimeTypes: ["image/png"],
  pictures: "any",
  holds: STILL,
  holdsWith: (options) => narrowed(STILL, options),
  options: PNG_OPTIONS,
  sniff(bytes) {
    if (hasMagic(bytes, SIGNATURE) && !isAnimated(bytes)) return "certain";
    // Also one whose signature a text-mode transfer has changed, so that the error can say so.
    return hasMagic(bytes, "\x89PNG") || hasMagic(bytes, "\x09PNG") ? "likely" : "no";
  },
  decode: async (file, _, task) => (await import("./read.ts")).readPng(file, task),
  encode: async (...given) => (await import("./write.ts")).writePng(...given),
});

export const apng = defineFormat({
  id: "apng",
  name: "Animated PNG",
  family: "interchange",
  extensions: ["apng", "png"],
  mimeTypes: ["image/apng"],
  pictures: "any",
  holds: ANIMATED,
  holdsWith: (options) => narrowed(ANIMATED, options),
  options: PNG_OPTIONS,
  sniff: (bytes) => (isAnimated(bytes) ? "certain" : "no"),
  decode: async (file, _, task) => (await import("./read-animation.ts")).readApng(file, task),
  encode: async (...given) => (await import("./write-animation.ts")).writeApng(...given),
});
