import { badInput, usage } from "../../../core/errors.ts";
import { defineFormat } from "../../format.ts";
import { paletteFromRgb, paletteToRgb } from "../samples.ts";
import { PALETTE_FILE, paletteDocument, paletteIn } from "./shared.ts";

const ENTRIES = 256;
const [TABLE_SIZE, COUNTED_SIZE] = [768, 772];
const NO_TRANSPARENCY = 0xffff;

export const act = defineFormat({
  ...PALETTE_FILE,
  id: "act",
  name: "Adobe colour table",
  extensions: ["act"],
  options: { transparentIndex: { type: "integer", min: 0, max: 255, description: "The entry to mark as transparent" } },
  sniff: () => "by-name",
  decode(file) {
    if (file.length !== TABLE_SIZE && file.length !== COUNTED_SIZE) {
      throw badInput(`a colour table has ${TABLE_SIZE} or ${COUNTED_SIZE} bytes, not ${file.length}`);
    }
    const table = paletteFromRgb(file.window(TABLE_SIZE));
    if (file.remaining === 0) return paletteDocument(table);
    const palette = table.subarray(0, file.u16be() || ENTRIES);
    const transparentIndex = file.u16be();
    return { ...paletteDocument(palette), ...(transparentIndex < palette.length && { options: { transparentIndex } }) };
  },
  encode(out, document, { transparentIndex }) {
    const palette = paletteIn(document);
    if (palette.length > ENTRIES) throw usage(`a colour table holds ${ENTRIES} colours, not ${palette.length}`);
    if (transparentIndex !== undefined && transparentIndex >= palette.length) {
      throw usage(`transparentIndex ${transparentIndex} lies beyond the palette of ${palette.length}`);
    }
    out.bytes(paletteToRgb(palette, ENTRIES));
    if (palette.length < ENTRIES || transparentIndex !== undefined) {
      out.u16be(palette.length).u16be(transparentIndex ?? NO_TRANSPARENCY);
    }
  },
});
