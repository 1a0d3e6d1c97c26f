import { defineFormat, type Holds } from "../../format.ts";
import { HEADER_SIZE, MANUFACTURER, PCX_OPTIONS } from "./layout.ts";

const HOLDS: Holds = { largest: { width: 32_767, height: 32_767 } };

export const pcx = defineFormat({
  id: "pcx",
  name: "PC Paintbrush",
  family: "interchange",
  extensions: ["pcx", "pcc"],
  mimeTypes: ["image/vnd.zbrush.pcx", "image/x-pcx"],
  pictures: "any",
  holds: HOLDS,
  holdsWith({ depth }) {
    if (depth === "32") return { ...HOLDS, transparency: "full" };
    return depth === "auto" || depth === "24" ? HOLDS : { ...HOLDS, pictures: "indexed", colors: 1 << Number(depth) };
  },
  options: PCX_OPTIONS,
  sniff(bytes) {
    const [manufacturer, version, encoding, bits] = bytes;
    if (manufacturer !== MANUFACTURER || version > 5 || encoding > 1 || ![1, 2, 4, 8].includes(bits)) return "no";
    const planes = bytes[65];
    return bytes.length > HEADER_SIZE && planes >= 1 && planes <= 4 ? "likely" : "by-name";
  },
  decode: async (file, _, task) => (await import("./read.ts")).readPcx(file, task),
  encode: async (...given) => (await import("./write.ts")).writePcx(...given),
});
