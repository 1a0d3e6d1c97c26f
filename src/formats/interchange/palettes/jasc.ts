import { badInput } from "../../../core/errors.ts";
import { count } from "../../../core/text.ts";
import { defineFormat } from "../../format.ts";
import { levelsOf } from "../samples.ts";
import { firstLines, type Line, lineError, linesOf, quoted } from "../text-lines.ts";
import { OPACITY_LOSS, PALETTE_FILE, paletteDocument, paletteIn, readLevels, withoutComments } from "./shared.ts";

const isHeading = (line?: Line): boolean => /^JASC-PAL$/i.test(line?.text ?? "");

export const jascPal = defineFormat({
  ...PALETTE_FILE,
  id: "jasc-pal",
  name: "Paint Shop Pro palette",
  extensions: ["pal", "psppalette"],
  sniff: (bytes) => (isHeading(withoutComments(firstLines(bytes))[0]) ? "certain" : "no"),
  decode(file, _, task) {
    const [heading, _version, size, ...lines] = withoutComments(linesOf(file.data));
    if (!isHeading(heading))
      throw badInput('it does not start with "JASC-PAL"', { place: `line ${heading?.number ?? 1}` });
    if (!size) throw lineError(heading, "a version and a number of colours must follow");
    if (!/^\d+$/.test(size.text)) throw lineError(size, `${quoted(size.text)} is not a number of colours`);
    const entries = lines.map((line) => readLevels(line, 10));
    const mismatch = `the file announces ${count(Number(size.text), "colour")} and has ${entries.length}`;
    if (entries.length < Number(size.text)) throw lineError(size, mismatch, "correct the number, if no colour is lost");
    if (entries.length > Number(size.text)) task.warn(mismatch);
    if (entries.some(({ rest }) => Number(rest[0]) < 255)) task.lose(OPACITY_LOSS);
    return paletteDocument(entries.map(({ color }) => color));
  },
  encode(out, document) {
    const palette = paletteIn(document);
    out.latin1(`JASC-PAL\r\n0100\r\n${palette.length}\r\n`);
    for (const color of palette) out.latin1(`${levelsOf(color).join(" ")}\r\n`);
  },
});
