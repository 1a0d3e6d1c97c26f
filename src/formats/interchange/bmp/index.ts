import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";
import { BMP_OPTIONS, storageFor } from "./options.ts";

const HEADER_SIZES = [12, 16, 40, 52, 56, 64, 108, 124];

export const bmp = defineFormat({
  id: "bmp",
  name: "Windows and OS/2 bitmap",
  family: "interchange",
  extensions: ["bmp", "dib"],
  mimeTypes: ["image/bmp", "image/x-ms-bmp"],
  pictures: "any",
  holds: { transparency: "full" },
  holdsWith(options) {
    const { colors, layout, depth } = storageFor(options);
    if (colors) return { pictures: "indexed", colors, transparency: "none" };
    const transparency = layout?.startsWith("a1")
      ? "binary"
      : depth === undefined || layout?.startsWith("a")
        ? "full"
        : "none";
    return { transparency, lossy: depth === 16 };
  },
  options: BMP_OPTIONS,
  sniff(bytes) {
    const sizedAt = (offset: number): boolean => HEADER_SIZES.some((size) => hasMagic(bytes, [size, 0, 0, 0], offset));
    if (hasMagic(bytes, "BM")) return sizedAt(14) ? "certain" : "by-name";
    if (hasMagic(bytes, "BA") && hasMagic(bytes, "BM", 14) && sizedAt(28)) return "certain";
    return sizedAt(0) ? "by-name" : "no";
  },
  decode: async (file, _, task) => (await import("./read.ts")).readBmp(file, task),
  encode: async (...given) => (await import("./write.ts")).writeBmp(...given),
});
