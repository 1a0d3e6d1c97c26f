import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";

export const aseprite = defineFormat({
  id: "aseprite",
  name: "Aseprite",
  family: "interchange",
  extensions: ["aseprite", "ase"],
  mimeTypes: ["image/x-aseprite"],
  readOptions: {
    layer: { type: "text", description: "Draw only the layer or group of this name, even if it is hidden" },
    hiddenLayers: { type: "boolean", default: false, description: "Draw hidden layers too" },
    tag: { type: "text", description: "Read only the frames of this tag, in the order in which it plays them" },
  },
  sniff(bytes) {
    if (!hasMagic(bytes, [0xe0, 0xa5], 4)) return "no";
    return hasMagic(bytes, [0xfa, 0xf1], 132) ? "certain" : "by-name";
  },
  decode: async (...given) => (await import("./read.ts")).readAseprite(...given),
});
