import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { OptionSpecs, OptionValues, Resolved } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { type Placement, type RgbaPicture, sizeText } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import type { FormatContext } from "../../format.ts";
import { chunkReader, findChunk, type IffGroup, requireChunk } from "../iff.ts";
import { readForms, sourceFile, textDetails } from "../iff-document.ts";
import { type ColorMode, chooseMode, greyRamp, planeSize, registerCount, settleColors } from "../screens.ts";
import { type BitmapType, readBody } from "./body.ts";
import { type ColorMap, readColorMap } from "./color-map.ts";
import { readCycles } from "./cycles.ts";
import { readDeep } from "./deep.ts";
import { type BitmapHeader, Compression, fillsScreen, Masking, readHeader, ViewMode } from "./header.ts";
import { findLineColors, readLineColors } from "./line-colors.ts";

export const BITMAP_READ_OPTIONS = {
  masking: {
    type: "choice",
    choices: ["auto", "keep", "ignore"],
    default: "auto",
    description: "the file's mask or transparent colour; auto ignores the transparent colour of a full-screen painting",
  },
} as const satisfies OptionSpecs;

/** Two stored bytes become an object of about 64. */
const LINE_COLOR_GROWTH = 32;

export type BitmapReadOptions = Resolved<typeof BITMAP_READ_OPTIONS>;

/** Reads every picture of a type in a file: one, unless the file is a LIST or CAT. */
export function readBitmapFile(
  bytes: Uint8Array,
  type: BitmapType,
  options: BitmapReadOptions,
  context: FormatContext,
): Document {
  const forms = readForms(bytes, type, context);
  checkLimit(context.limits, "maxFrames", forms.length);
  const headers = forms.map((form) => readFormHeader(form, context));
  checkLimit(
    context.limits,
    "maxBytes",
    forms.reduce((total, form, i) => total + decodedBytes(form, headers[i]), 0),
  );
  const frames = forms.map((form, i) => {
    const header = headers[i];
    return { content: readContent(form, header, readBody(form, header), options, context) };
  });
  return { frames, ...describeForm(forms[0], frames[0].content), kept: sourceFile.keep(bytes) };
}

export function readFormHeader(form: IffGroup, { limits }: FormatContext): BitmapHeader {
  const file = requireChunk(form, "BMHD");
  const header = readHeader(file);
  checkSize(limits, header.width, header.height, 1, header.depth > 8 ? 4 : 1);
  if (header.depth === 0) throw file.seek(8).error("the picture has no planes");
  if (form.type !== "PBM ") return header;
  if (header.depth > 8) throw file.seek(8).error(`a PBM cannot have ${header.depth} bits a pixel`);
  return { ...header, depth: 8, masking: header.masking === Masking.plane ? Masking.none : header.masking };
}

/** The memory that a frame takes, as planes or as shown, whichever is more. */
export function decodedBytes(form: IffGroup, header: BitmapHeader): number {
  const { width, height, depth } = header;
  const isHam = ((viewModeOf(form) ?? 0) & ViewMode.ham) !== 0;
  const lineColors = findLineColors(form);
  const shown = width * height * (depth > 8 || isHam || lineColors ? 4 : 1);
  return Math.max(planeSize(header) * depth, shown, (lineColors?.data.length ?? 0) * LINE_COLOR_GROWTH);
}

function viewModeOf(form: IffGroup): number | undefined {
  const camg = findChunk(form, "CAMG");
  return camg && camg.data.length >= 4 ? chunkReader(camg).u32be() : undefined;
}

/** What a FORM's chunks make of some planes. */
export function readContent(
  form: IffGroup,
  header: BitmapHeader,
  planes: Uint8Array,
  options: BitmapReadOptions,
  context: FormatContext,
): AmigaScreen | RgbaPicture {
  const { width, height, depth } = header;
  if (depth > 8) {
    if (depth > 32) context.note("16-bit channels are read as 8-bit ones");
    const masking = options.masking === "ignore" ? Masking.none : header.masking;
    return { ...readDeep(planes, { ...header, masking }), ...aspectOf(header) };
  }
  const viewMode = viewModeOf(form);
  const hires = viewMode === undefined ? width >= 640 : (viewMode & ViewMode.hires) !== 0;
  const interlaced = viewMode === undefined ? height >= 400 : (viewMode & ViewMode.lace) !== 0;

  const map = readColorMap(findChunk(form, "CMAP")?.data ?? new Uint8Array(), header.fullColorMap);
  const colorMode = colorModeFor(viewMode, depth, map);
  const lineColors = findLineColors(form);
  let stored = colorMode.startsWith("ehb") ? map.colors.slice(0, 32) : map.colors;
  if (stored.length === 0 && !lineColors) {
    if (!context.palette) context.note("the file has no colours, so it is shown in greys; --palette gives it some");
    stored = context.palette ?? greyRamp(registerCount(colorMode, depth));
  }
  const changes = lineColors && readLineColors(lineColors, height, interlaced);
  const { colors, colorChanges } = settleColors(stored, changes ?? [], height);
  return {
    ...chooseMode(colorMode, depth, colors, changes && colorChanges),
    width,
    height,
    depth,
    planes: planes.subarray(0, planeSize(header) * depth),
    colors,
    ...(changes && { colorChanges }),
    hires,
    interlaced,
    ...aspectOf(header),
    ...readTransparency(form, header, planes, options, context),
  };
}

function colorModeFor(viewMode: number | undefined, depth: number, { colors, isOcs }: ColorMap): ColorMode {
  const halfBright = isOcs && colors.length > 0 ? "ehb" : "ehb-aga";
  if (viewMode === undefined) {
    // Before CAMG, six planes with too few colours could only be one of the special modes.
    if (depth !== 6 || colors.length === 0 || colors.length > 32) return "indexed";
    return colors.length <= 16 ? "ham" : halfBright;
  }
  if (viewMode & ViewMode.ham && depth >= 5) return "ham";
  return viewMode & ViewMode.halfBright && depth === 6 ? halfBright : "indexed";
}

function aspectOf({ aspect }: BitmapHeader): Placement {
  return aspect.x > 0 && aspect.y > 0 && aspect.x !== aspect.y ? { aspect } : {};
}

function readTransparency(
  form: IffGroup,
  header: BitmapHeader,
  planes: Uint8Array,
  options: BitmapReadOptions,
  context: FormatContext,
): Pick<AmigaScreen, "mask" | "transparentIndex"> {
  const { masking, depth, transparentColor } = header;
  if (options.masking === "ignore") return {};
  if (masking === Masking.plane) return { mask: planes.subarray(planeSize(header) * depth) };
  if (masking !== Masking.color || transparentColor >= 1 << depth) return {};
  // Deluxe Paint marks the background colour of whole paintings too. A brush has a handle.
  if (options.masking === "auto" && fillsScreen(header) && !findChunk(form, "GRAB")) {
    context.note(`colour ${transparentColor} of this full-screen picture is left opaque; --set masking=keep clears it`);
    return {};
  }
  return { transparentIndex: transparentColor };
}

/** What a document says about a FORM besides its pixels. */
export function describeForm(
  form: IffGroup,
  content: AmigaScreen | RgbaPicture,
): Pick<Document, "cycles" | "details"> & { options: OptionValues } {
  const { depth, compression, page } = readHeader(requireChunk(form, "BMHD"));
  const isPacked = compression !== Compression.none && form.type !== "ACBM";
  const lineColors = findLineColors(form)?.id;
  const cycles = "mode" in content ? readCycles(form, content.colors) : [];
  return {
    ...(cycles.length > 0 && { cycles }),
    options: { compression: isPacked ? "byterun1" : "none" },
    details: {
      planes: depth,
      compression: isPacked ? (compression === Compression.vdat ? "VDAT" : "ByteRun1") : "none",
      page: sizeText(page),
      ...(lineColors && { lineColors }),
      chunks: [...new Set(form.chunks.map(({ id }) => id.trim()))].join(" "),
      ...textDetails(form),
    },
  };
}
