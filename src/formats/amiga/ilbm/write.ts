import { concatBytes, sameData } from "../../../binary/bytes.ts";
import { usage } from "../../../core/errors.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { type Palette, type Picture, type Point, sizeText } from "../../../picture/picture.ts";
import { transparencyOf } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import type { FormatContext } from "../../format.ts";
import { chunk, findChunk, form, type IffChunk, type IffGroup, type IffNode } from "../iff.ts";
import { carriedChunks } from "../iff-document.ts";
import { colorModeOf, settleColors } from "../screens.ts";
import { type BitmapType, bodyChunk } from "./body.ts";
import { colorMapChunk, halfBrightColors } from "./color-map.ts";
import { CYCLE_CHUNKS, cycleChunk, readCycles } from "./cycles.ts";
import { deepPlanes } from "./deep.ts";
import { type BitmapHeader, Compression, fillsScreen, headerChunk, Masking, ViewMode } from "./header.ts";
import { LINE_COLOR_CHUNKS, type LineColorChoice, lineColorChunks } from "./line-colors.ts";

export const LARGEST_BITMAP = { width: 0xffff, height: 0xffff };

/** Chunks that we write afresh, or that would show the old pixels (a thumbnail) or the old animation. */
export const PICTURE_CHUNKS = [
  "BMHD",
  "CMAP",
  "CAMG",
  "BODY",
  "ABIT",
  "TINY",
  "ANHD",
  "DLTA",
  "DPAN",
  ...LINE_COLOR_CHUNKS,
];

export interface BitmapSettings {
  compression?: "byterun1" | "none";
  lineColors?: LineColorChoice;
  /** Of a deep picture. By default 32 if it has transparency, otherwise 24. */
  planes?: number;
}

/** A FORM for one picture of a document, with the document's cycles and the unknown chunks of its source. */
export function bitmapForm(
  type: BitmapType,
  content: AmigaScreen | Picture,
  document: Document,
  settings: BitmapSettings,
  context: FormatContext,
): IffGroup {
  const header = headerFor(content, settings);
  const carried = form(type, carriedChunks(document, type, PICTURE_CHUNKS, context));
  const needsHandle = header.masking === Masking.color && fillsScreen(header) && !findChunk(carried, "GRAB");
  const isScreen = "mode" in content;
  const planes = isScreen
    ? concatBytes([content.planes, content.mask ?? new Uint8Array()])
    : deepPlanes(content, header.depth);
  return form(type, [
    headerChunk(header),
    ...(isScreen ? [viewModeChunk(content), ...colorChunks(content, settings.lineColors)] : []),
    ...(needsHandle ? [chunk("GRAB", (out) => out.u32be(0))] : []),
    ...withCycles(carried, document, isScreen ? content.colors : new Uint32Array()),
    bodyChunk(type, header, planes),
  ]);
}

function headerFor(content: AmigaScreen | Picture, { compression, planes }: BitmapSettings): BitmapHeader {
  const { width, height } = content;
  if (width > LARGEST_BITMAP.width || height > LARGEST_BITMAP.height) {
    throw usage(`${sizeText(content)} is too large for IFF, which holds ${sizeText(LARGEST_BITMAP)}`);
  }
  const header: BitmapHeader = {
    width,
    height,
    position: content.offset ?? { x: 0, y: 0 },
    depth: 0,
    masking: Masking.none,
    compression: compression === "none" ? Compression.none : Compression.byteRun1,
    fullColorMap: true,
    transparentColor: 0,
    aspect: byteRatio(content.aspect ?? { x: 1, y: 1 }),
    page: { width, height },
  };
  if (!("mode" in content)) return { ...header, depth: planes ?? (transparencyOf(content) === "none" ? 24 : 32) };

  const { depth, mask, transparentIndex, hires, interlaced } = content;
  // Painters open a screen of the page's size, so a brush names a standard one.
  const page = { width: Math.max(width, hires ? 640 : 320), height: Math.max(height, interlaced ? 400 : 200) };
  const masking = mask ? Masking.plane : transparentIndex === undefined ? Masking.none : Masking.color;
  return { ...header, depth, masking, transparentColor: transparentIndex ?? 0, page };
}

/** The nearest ratio of two bytes. */
function byteRatio({ x, y }: Point): Point {
  if (Number.isInteger(x) && Number.isInteger(y) && Math.max(x, y) < 256) return { x, y };
  const scaled = (side: number): number => Math.max(1, Math.round((side * 255) / Math.max(x, y)));
  return { x: scaled(x), y: scaled(y) };
}

function viewModeChunk(screen: AmigaScreen): IffChunk {
  const special = { indexed: 0, ehb: ViewMode.halfBright, "ehb-aga": ViewMode.halfBright, ham: ViewMode.ham };
  const resolution = (screen.hires ? ViewMode.hires : 0) | (screen.interlaced ? ViewMode.lace : 0);
  return chunk("CAMG", (out) => out.u32be(special[colorModeOf(screen)] | resolution));
}

/** CMAP, and SHAM or PCHG if the colours change down the screen. */
export function colorChunks(screen: AmigaScreen, lineColors: LineColorChoice = "auto"): IffChunk[] {
  const initial = screen.colors.length > 0 ? screen.colors : Uint32Array.of(0);
  const settled = { ...screen, ...settleColors(initial, screen.colorChanges ?? [], screen.height) };
  const { colors, mode, chipset } = settled;
  return [
    colorMapChunk(mode === "amiga-ehb" ? halfBrightColors(colors, chipset === "ocs") : colors),
    ...lineColorChunks(settled, lineColors),
  ];
}

/** The source's ranges, idle ones included, stay as they are while the document's cycles match them. */
function withCycles(carried: IffGroup, { cycles = [] }: Document, colors: Palette): IffNode[] {
  if (sameData(readCycles(carried, colors), cycles)) return carried.chunks;
  return [...carried.chunks.filter(({ id }) => !CYCLE_CHUNKS.includes(id)), ...cycles.map(cycleChunk)];
}
