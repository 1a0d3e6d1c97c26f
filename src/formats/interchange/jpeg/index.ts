import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";
import { DPI_OPTION } from "../resolution.ts";

export const jpeg = defineFormat({
  id: "jpeg",
  name: "JPEG",
  family: "interchange",
  extensions: ["jpg", "jpeg", "jpe", "jfif"],
  mimeTypes: ["image/jpeg"],
  pictures: "any",
  holds: { lossy: true, largest: { width: 65_500, height: 65_500 } },
  options: {
    quality: {
      type: "integer",
      min: 1,
      max: 100,
      default: 90,
      description: "Higher is larger and closer to the source",
    },
    dpi: DPI_OPTION,
  },
  sniff: (bytes) => (hasMagic(bytes, [0xff, 0xd8, 0xff]) ? "certain" : "no"),
  decode: async (file, _, task) => (await import("./read.ts")).readJpeg(file, task),
  encode: async (...given) => (await import("./write.ts")).writeJpeg(...given),
});
