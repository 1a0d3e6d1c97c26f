import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat, type Holds } from "../../format.ts";
import { PNG_OPTIONS, type PngOptions } from "./options.ts";
import { SIGNATURE } from "./signature.ts";

function narrowed(holds: Holds, { colorType, depth }: PngOptions): Holds & { pictures?: "indexed" } {
  const bits = depth === "auto" ? 8 : Number(depth);
  if (colorType === "grey" || colorType === "rgb") return { ...holds, transparency: "none" };
  if (colorType !== "indexed" && (colorType !== "auto" || bits >= 8)) return holds;
  return { ...holds, pictures: "indexed", colors: Math.min(256, 1 << bits), sharedPalette: true };
}

const STILL: Holds = { transparency: "full" };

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
  sniff: (bytes) => (hasMagic(bytes, SIGNATURE) ? "certain" : "no"),
  decode: async (file, _, task) => (await import("./read.ts")).readPng(file, task),
  encode: async (out, document, options, task) => (await import("./write.ts")).writePng(out, document, options, task),
});
