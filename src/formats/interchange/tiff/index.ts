import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat, type Holds } from "../../format.ts";
import { TIFF_OPTIONS } from "./options.ts";

const SIGNATURES = ["II*\0", "MM\0*", "II+\0", "MM\0+"];
const HOLDS: Holds = { frames: "many", transparency: "full" };

export const tiff = defineFormat({
  id: "tiff",
  name: "TIFF",
  family: "interchange",
  extensions: ["tif", "tiff"],
  mimeTypes: ["image/tiff"],
  pictures: "any",
  holds: HOLDS,
  holdsWith({ colorType }) {
    if (colorType === "auto" || colorType === "rgba") return HOLDS;
    return { ...HOLDS, transparency: "none", pictures: colorType === "indexed" ? "indexed" : "any" };
  },
  options: TIFF_OPTIONS,
  sniff: (bytes) => (SIGNATURES.some((signature) => hasMagic(bytes, signature)) ? "certain" : "no"),
  decode: async (file, _, task) => (await import("./read.ts")).readTiff(file, task),
  encode: async (...given) => (await import("./write.ts")).writeTiff(...given),
});
