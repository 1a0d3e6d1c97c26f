import { sameData } from "../../../binary/bytes.ts";
import { badInput, usage } from "../../../core/errors.ts";
import { type OptionSpecs, resolveOptions } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { Picture } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { defineFormat, type FormatContext } from "../../format.ts";
import { chunkReader, findChunk, findForms, form, isIffOf, readIff, requireChunk, writeIff } from "../iff.ts";
import { carriedChunks, quietly, readForms, sourceFile, textDetails } from "../iff-document.ts";
import { ALL_MODES, withDepth, withTransparentIndex } from "../screens.ts";
import type { BitmapType } from "./body.ts";
import { colorMapChunk, readColorMap } from "./color-map.ts";
import { headerChunk, readHeader } from "./header.ts";
import { BITMAP_READ_OPTIONS, readBitmapFile } from "./read.ts";
import { type BitmapSettings, bitmapForm, LARGEST_BITMAP } from "./write.ts";

const compression = {
  type: "choice",
  choices: ["byterun1", "none"],
  default: "byterun1",
  description: "how the pixels are packed",
} as const;

const lineColors = {
  type: "choice",
  choices: ["auto", "sham", "pchg"],
  default: "auto",
  description: "the chunk for colours that change by line; auto is SHAM for sliced HAM, otherwise PCHG",
} as const;

const planes = {
  type: "integer",
  min: 1,
  max: 32,
  description: "1 to 8 bitplanes; 24 for true colour, 32 with alpha",
} as const;

const HOLDS = { transparency: "binary", largest: LARGEST_BITMAP, cycles: true } as const;

export const ilbm = defineFormat({
  id: "ilbm",
  name: "IFF ILBM",
  family: "amiga",
  extensions: ["iff", "ilbm", "lbm", "ham", "ham6", "ham8", "sham", "ehb", "bbm", "brush"],
  mimeTypes: ["image/x-ilbm", "image/x-iff"],
  modes: ALL_MODES,
  modeByExtension: { ham: "amiga-ham6", ham6: "amiga-ham6", ham8: "amiga-ham8", sham: "amiga-sham", ehb: "amiga-ehb" },
  pictures: "any",
  holds: { ...HOLDS, transparency: "full" },
  holdsWith({ planes = 0 }) {
    if (planes <= 8) return planes > 0 ? { colors: 1 << planes } : {};
    return { cycles: false, pictures: "any", transparency: planes === 32 ? "full" : "none" };
  },
  options: { compression, lineColors, planes },
  readOptions: BITMAP_READ_OPTIONS,
  sniff: (bytes) => (isIffOf(bytes, "ILBM") && !isPaletteOnly(bytes) ? "certain" : "no"),
  decode: (file, options, context) => readBitmapFile(file.data, "ILBM", options, context),
  encode(out, document, options, context) {
    const content = withPlanes(document.frames[0].content, options.planes);
    out.bytes(writeBitmapFile("ILBM", content, document, { compression, lineColors, planes }, options, context));
  },
});

export const pbm = defineFormat({
  id: "pbm",
  name: "IFF PBM (Deluxe Paint for DOS)",
  family: "amiga",
  extensions: ["lbm", "pbm", "bbm", "iff"],
  modes: ["amiga-aga", "amiga-ocs"],
  holds: HOLDS,
  options: { compression },
  readOptions: BITMAP_READ_OPTIONS,
  sniff: (bytes) => (isIffOf(bytes, "PBM ") ? "certain" : "no"),
  decode: (file, options, context) => readBitmapFile(file.data, "PBM ", options, context),
  encode(out, document, options, context) {
    const [screen] = withTransparentIndex([document.frames[0].content]);
    out.bytes(writeBitmapFile("PBM ", withDepth(screen, 8), document, { compression }, options, context));
  },
});

export const acbm = defineFormat({
  id: "acbm",
  name: "IFF ACBM (AmigaBASIC)",
  family: "amiga",
  extensions: ["acbm", "iff"],
  modes: ALL_MODES,
  holds: HOLDS,
  options: { lineColors },
  readOptions: BITMAP_READ_OPTIONS,
  sniff: (bytes) => (isIffOf(bytes, "ACBM") ? "certain" : "no"),
  decode: (file, options, context) => readBitmapFile(file.data, "ACBM", options, context),
  encode(out, document, options, context) {
    const settings = { ...options, compression: "none" } as const;
    out.bytes(
      writeBitmapFile("ACBM", document.frames[0].content, document, { compression, lineColors }, settings, context),
    );
  },
});

export const ilbmPalette = defineFormat({
  id: "ilbm-palette",
  name: "IFF ILBM palette",
  family: "palette",
  extensions: ["col", "cmap", "iff"],
  holds: { frames: "none", palette: true },
  sniff: (bytes) => (isIffOf(bytes, "ILBM") && isPaletteOnly(bytes) ? "certain" : "no"),
  decode(file, _, context) {
    const [first] = readForms(file.data, "ILBM", context);
    const header = findChunk(first, "BMHD");
    const { colors } = readColorMap(
      requireChunk(first, "CMAP").rest(),
      !!header && readHeader(chunkReader(header)).fullColorMap,
    );
    if (colors.length === 0) throw badInput("the palette has no colours");
    return { frames: [], palette: colors, details: textDetails(first), kept: sourceFile.keep(file.data) };
  },
  encode(out, document, _, context) {
    const { palette } = document;
    if (!palette?.length || palette.length > 256) throw usage("an ILBM palette holds 1 to 256 colours");
    const [none, square] = [
      { width: 0, height: 0 },
      { x: 1, y: 1 },
    ];
    const blank = { ...none, position: { x: 0, y: 0 }, depth: 0, masking: 0, compression: 0, transparentColor: 0 };
    const header = headerChunk({ ...blank, fullColorMap: true, aspect: square, page: none });
    const carried =
      document.format === "ilbm-palette" ? carriedChunks(document, "ILBM", ["BMHD", "CMAP"], context) : [];
    out.bytes(writeIff(form("ILBM", [header, colorMapChunk(palette), ...carried])));
  },
});

/** An undamaged file with colours and no pixels. One that has lost its BODY is a damaged picture. */
function isPaletteOnly(bytes: Uint8Array): boolean {
  try {
    const [first] = findForms(readIff(bytes), "ILBM");
    return !!findChunk(first, "CMAP") && !findChunk(first, "BODY")?.data.length;
  } catch {
    return false;
  }
}

function withPlanes(content: AmigaScreen | Picture, depth: number | undefined): AmigaScreen | Picture {
  if (depth === undefined) return content;
  if ("mode" in content && depth <= 8) return withDepth(content, depth);
  if (!("mode" in content) && (depth === 24 || depth === 32)) return content;
  const remedy = "give 1 to 8 with an Amiga --mode, or 24 or 32 without one";
  throw usage(`this picture cannot be written with ${depth} planes`, { remedy });
}

/** The source itself if nothing has changed, since no two painters pack or order their chunks alike. */
function writeBitmapFile(
  type: BitmapType,
  content: AmigaScreen | Picture,
  document: Document,
  specs: OptionSpecs,
  settings: BitmapSettings,
  context: FormatContext,
): Uint8Array {
  const source = sourceFile.of(document);
  if (source && isIffOf(source, type) && !isPaletteOnly(source)) {
    const before = readBitmapFile(source, type, { masking: "auto" }, quietly(context));
    const then = [before.frames, before.cycles, resolveOptions(specs, before.options)];
    if (sameData(then, [[{ content }], document.cycles, settings])) return source;
  }
  return writeIff(bitmapForm(type, content, document, settings, context));
}
