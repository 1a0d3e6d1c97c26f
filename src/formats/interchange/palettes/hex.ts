import { colorText, parseColor } from "../../../picture/color.ts";
import { defineFormat } from "../../format.ts";
import { firstLines, type Line, lineError, linesOf, quoted } from "../text-lines.ts";
import { PALETTE_FILE, paletteDocument, paletteIn } from "./shared.ts";

const COLOR = /^(?:#|0x|\$)?([\da-f]{6})$|^#([\da-f]{3})$/i;

/** A line's words up to any comment. `#` starts one unless hex digits, and nothing else, follow it. */
function wordsOf({ text }: Line): string[] {
  const words = text
    .split(/;|\/\//)[0]
    .split(/[\s,]+/)
    .filter(Boolean);
  const comment = words.findIndex((word) => word.startsWith("#") && !/^#([\da-f]+|\w*\d\w*)$/i.test(word));
  return comment < 0 ? words : words.slice(0, comment);
}

export const hexPalette = defineFormat({
  ...PALETTE_FILE,
  id: "hex",
  name: "List of hex colours",
  extensions: ["hex"],
  sniff(bytes) {
    const words = firstLines(bytes).flatMap(wordsOf);
    return words.length > 1 && words.every((word) => COLOR.test(word)) ? "likely" : "by-name";
  },
  decode(file) {
    const colors = linesOf(file.data).flatMap((line) =>
      wordsOf(line).map((word) => {
        const [, long, short] = COLOR.exec(word) ?? [];
        const color = parseColor(long ?? short ?? "");
        if (color === undefined)
          throw lineError(line, `${quoted(word)} is not a colour`, "write rrggbb, or start a comment with ;");
        return color;
      }),
    );
    return paletteDocument(colors);
  },
  encode(out, document) {
    for (const color of paletteIn(document)) out.latin1(`${colorText(color).slice(1)}\n`);
  },
});
