import type { ByteReader } from "../../../binary/reader.ts";
import { usage } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { AmigaScreen, ColorChange } from "../../../modes/amiga/screen.ts";
import { fromRgb12, isRgb12, rgb, toRgb12 } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { ALL_MODES, settleColors } from "../screens.ts";
import { type Chipset, readColorMoves, setsOnlyColors, settingsOf, writeColorMoves, writeEnd } from "./copper-list.ts";
import { RAW_EXTENSIONS, wholeCount } from "./geometry.ts";

const REGISTERS = { ocs: 32, aga: 256 };

/** A picture is fitted to a mode first, so that its registers come out as they do for its planes. */
const TABLE = {
  family: "palette",
  modes: ALL_MODES,
  holds: { frames: "many", transparency: "binary", sharedPalette: true, palette: true },
} as const;

const firstColor = {
  type: "integer",
  min: 0,
  max: 255,
  default: 0,
  description: "the register of the first colour",
} as const;

export const loadRgb4 = defineFormat({
  id: "loadrgb4",
  name: "Amiga LoadRGB4 table",
  ...TABLE,
  extensions: [...RAW_EXTENSIONS, "rgb4"],
  sniff(bytes) {
    const fits = bytes.length > 0 && bytes.length % 2 === 0 && bytes.length <= 2 * REGISTERS.aga;
    return fits && bytes.every((byte, i) => i & 1 || byte < 16) ? "by-name" : "no";
  },
  decode(file) {
    const length = wholeCount(file, file.length, 2, "colours");
    if (length > REGISTERS.aga) throw file.error(`${length} colours are more than an Amiga has`);
    return { frames: [], palette: Uint32Array.from({ length }, () => fromRgb12(file.u16be())) };
  },
  encode(out, document, _, context) {
    const palette = paletteFor(document, 0, "aga");
    reportRounding(palette, context);
    out.constant("colors", palette.length).section("palette");
    for (const color of palette) out.u16be(toRgb12(color));
  },
  storedPart: (document) => storedRegisters(document, 0, "ocs"),
});

export const loadRgb32 = defineFormat({
  id: "loadrgb32",
  name: "Amiga LoadRGB32 table",
  ...TABLE,
  extensions: [...RAW_EXTENSIONS, "rgb32"],
  options: { firstColor },
  sniff(bytes) {
    const count = (bytes[0] << 8) | bytes[1];
    const addsUp = count > 0 && count + bytes[3] <= REGISTERS.aga && bytes[2] === 0 && bytes.length === 8 + 12 * count;
    return addsUp && !bytes.subarray(-4).some(Boolean) ? "likely" : "no";
  },
  decode(file) {
    const changes: ColorChange[] = [];
    for (let count = file.u16be(); count > 0; count = file.u16be()) {
      const first = file.u16be();
      if (first + count > REGISTERS.aga) throw file.error(`register ${first + count - 1} is more than an Amiga has`);
      for (let register = first; register < first + count; register++) {
        changes.push({ line: 0, register, color: rgb(file.u32be() >>> 24, file.u32be() >>> 24, file.u32be() >>> 24) });
      }
    }
    return registersAtTop(file, changes);
  },
  encode(out, document, { firstColor }) {
    const palette = paletteFor(document, firstColor, "aga");
    out.constant("colors", palette.length).section("palette").u16be(palette.length).u16be(firstColor);
    for (const color of palette)
      out
        .fill(4, color >> 16)
        .fill(4, color >> 8)
        .fill(4, color);
    out.u32be(0);
  },
  storedPart: (document, { firstColor }) => storedRegisters(document, firstColor, "aga"),
});

export const copper = defineFormat({
  id: "copper",
  name: "Amiga copper list of colours",
  ...TABLE,
  extensions: [...RAW_EXTENSIONS, "cop"],
  options: {
    chipset: { type: "choice", choices: ["ocs", "aga"], description: "if not set, ocs where that loses nothing" },
    firstColor,
    endList: { type: "boolean", default: false, description: "end with $FFFF,$FFFE, so that it is a whole list" },
  },
  sniff: (bytes) => (setsOnlyColors(bytes) ? "likely" : "no"),
  decode: (file) => registersAtTop(file, readColorMoves(file)),
  encode(out, document, options, context) {
    const chipset = chipsetFor(document, options);
    const palette = paletteFor(document, options.firstColor, chipset);
    if (chipset === "ocs") reportRounding(palette, context);
    else if (!options.chipset) context.note("these colours need an AGA list; --set chipset=ocs makes a 12-bit one");
    out.constant("colors", palette.length).section("copper");
    writeColorMoves(out, settingsOf(palette, options.firstColor), chipset);
    if (options.endList) writeEnd(out);
  },
  storedPart: (document, options) => storedRegisters(document, options.firstColor, chipsetFor(document, options)),
});

type Source = Document<AmigaScreen>;

function colorsOf({ palette, frames }: Source): Palette {
  return palette ?? frames[0]?.content.colors ?? new Uint32Array();
}

function chipsetFor(document: Source, options: { chipset: Chipset | undefined; firstColor: number }): Chipset {
  const palette = colorsOf(document);
  const fitsOcs = palette.every(isRgb12) && options.firstColor + palette.length <= REGISTERS.ocs;
  return options.chipset ?? (fitsOcs ? "ocs" : "aga");
}

function paletteFor(document: Source, first: number, chipset: Chipset): Palette {
  const palette = colorsOf(document);
  if (palette.length === 0) throw usage("there are no colours to write");
  if (first + palette.length <= REGISTERS[chipset]) return palette;
  throw usage(`${palette.length} colours from register ${first} do not fit in ${REGISTERS[chipset]} registers`, {
    remedy: "reduce them with --mode and --colors",
  });
}

function reportRounding(palette: Palette, task: Task): void {
  if (!palette.every(isRgb12)) task.lose("colours rounded to 12 bits");
}

/** The registers once a table is loaded, those before it being black. */
function storedRegisters(document: Source, first: number, chipset: Chipset): Document {
  const palette = colorsOf(document);
  const colors = chipset === "ocs" ? palette.map((color) => fromRgb12(toRgb12(color))) : palette;
  return { frames: [], palette: Uint32Array.of(...new Uint32Array(first), ...colors) };
}

function registersAtTop(file: ByteReader, changes: readonly ColorChange[]): Document {
  const { colors } = settleColors(new Uint32Array(), changes, 1);
  if (colors.length === 0) throw file.error("the data sets no colours");
  return { frames: [], palette: colors };
}
