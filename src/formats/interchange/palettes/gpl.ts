import { badInput } from "../../../core/errors.ts";
import { colorText } from "../../../picture/color.ts";
import { defineFormat } from "../../format.ts";
import { levelsOf } from "../samples.ts";
import { firstLines, type Line, linesOf, oneLine } from "../text-lines.ts";
import {
  NAME_OPTION,
  OPACITY_LOSS,
  PALETTE_FILE,
  paletteDocument,
  paletteIn,
  readLevels,
  withoutComments,
} from "./shared.ts";

const isHeading = (line?: Line): boolean => /^GIMP\s+Palette\b/i.test(line?.text ?? "");
const FIELD = /^(Name|Columns|Channels)\s*:\s*(.*)$/i;

export const gpl = defineFormat({
  ...PALETTE_FILE,
  id: "gpl",
  name: "GIMP palette",
  extensions: ["gpl"],
  mimeTypes: ["application/x-gimp-palette"],
  options: { paletteName: NAME_OPTION },
  sniff: (bytes) => (isHeading(withoutComments(firstLines(bytes))[0]) ? "certain" : "by-name"),
  decode(file, _, task) {
    const [heading, ...lines] = withoutComments(linesOf(file.data));
    if (!isHeading(heading))
      throw badInput('it does not start with "GIMP Palette"', { place: `line ${heading?.number ?? 1}` });
    const fields = new Map<string, string>();
    const colors: number[] = [];
    for (const line of lines) {
      const field = FIELD.exec(line.text);
      if (field) {
        fields.set(field[1].toLowerCase(), field[2]);
        continue;
      }
      const { color, rest } = readLevels(line, 10);
      if (fields.get("channels")?.toUpperCase() === "RGBA" && Number(rest[0]) < 255) task.lose(OPACITY_LOSS);
      colors.push(color);
    }
    return paletteDocument(colors, fields.get("name"));
  },
  encode(out, document, { paletteName = "Untitled" }) {
    out.utf8(`GIMP Palette\nName: ${oneLine(paletteName)}\n#\n`);
    for (const color of paletteIn(document)) {
      const levels = levelsOf(color).map((level) => String(level).padStart(3));
      out.latin1(`${levels.join(" ")}\t${colorText(color)}\n`);
    }
  },
});
