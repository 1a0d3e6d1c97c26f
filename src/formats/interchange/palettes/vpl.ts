import { hex } from "../../../core/text.ts";
import { defineFormat } from "../../format.ts";
import { levelsOf } from "../samples.ts";
import { firstLines, linesOf, oneLine } from "../text-lines.ts";
import { NAME_OPTION, PALETTE_FILE, paletteDocument, paletteIn, readLevels, withoutComments } from "./shared.ts";

const HEADING = /^#\s*VICE\s+Palette/i;
const NAME = /^#\s*NAME:\s*(.+)$/i;

export const vpl = defineFormat({
  ...PALETTE_FILE,
  id: "vpl",
  name: "VICE palette",
  extensions: ["vpl"],
  options: { paletteName: NAME_OPTION },
  sniff: (bytes) => (firstLines(bytes).some(({ text }) => HEADING.test(text)) ? "likely" : "by-name"),
  decode(file) {
    const lines = linesOf(file.data);
    const name = lines.map(({ text }) => NAME.exec(text)?.[1]).find(Boolean);
    return paletteDocument(
      withoutComments(lines).map((line) => readLevels(line, 16).color),
      name,
    );
  },
  encode(out, document, { paletteName }) {
    out.latin1("# VICE Palette file\n");
    if (paletteName) out.utf8(`# NAME:${oneLine(paletteName)}\n`);
    // Older releases of VICE need the fourth column, a dither level that newer ones ignore.
    for (const color of paletteIn(document)) {
      out.latin1(
        `${levelsOf(color)
          .map((level) => hex(level, 2).slice(1))
          .join(" ")} 0\n`,
      );
    }
  },
});
