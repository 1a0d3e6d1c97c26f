import { hasMagic } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";
import { firstLines } from "../text-lines.ts";
import { BEGIN, GZIP_BEGIN, isComment, YZIFORM_OPTIONS } from "./syntax.ts";

export const yziform = defineFormat({
  id: "yziform",
  name: "YZiForm",
  family: "interchange",
  extensions: ["iff"],
  pictures: "any",
  holds: { frames: "many", transparency: "binary" },
  options: YZIFORM_OPTIONS,
  sniff(bytes) {
    const first = firstLines(bytes).find((line) => !isComment(line))?.text ?? "";
    if (hasMagic(bytes, GZIP_BEGIN) || BEGIN.test(first)) return "certain";
    return /YZiForm/i.test(first) ? "by-name" : "no";
  },
  decode: async (file, _, task) => (await import("./read.ts")).readYziform(file, task),
  encode: async (...given) => (await import("./write.ts")).writeYziform(...given),
});
