import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";

export const gif = defineFormat({
  id: "gif",
  name: "GIF",
  family: "interchange",
  extensions: ["gif"],
  mimeTypes: ["image/gif"],
  pictures: "indexed",
  holds: { frames: "animation", transparency: "binary", largest: { width: 65_535, height: 65_535 } },
  options: {
    deltas: { type: "boolean", default: true, description: "Store only what changes from frame to frame" },
  },
  sniff: (bytes) => (hasMagic(bytes, "GIF87a") || hasMagic(bytes, "GIF89a") ? "certain" : "no"),
  decode: async (file, _, task) => (await import("./read.ts")).readGif(file, task),
  encode: async (...given) => (await import("./write.ts")).writeGif(...given),
});
