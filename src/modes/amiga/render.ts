import { type ColorMode, ColorTable } from "../../../devices/amiga/denise/color-table.ts";
import { Serializer } from "../../../devices/amiga/denise/serializer.ts";
import { planarToChunky, planeRowBytes } from "../../binary/planar.ts";
import {
  type IndexedPicture,
  indexedPicture,
  type Picture,
  placementOf,
  type RgbaPicture,
} from "../../picture/picture.ts";
import { fromColors } from "../../picture/pixels.ts";
import type { AmigaScreen } from "./screen.ts";

const COLOR_MODES: Record<AmigaScreen["mode"], ColorMode> = {
  "amiga-ocs": "direct",
  "amiga-aga": "direct",
  "amiga-ehb": "half-bright",
  "amiga-ham6": "ham6",
  "amiga-sham": "ham6",
  "amiga-ham8": "ham8",
};

/** Shows bitplanes of any size through the display chip. The picture is indexed if one palette explains it. */
export function renderAmiga(screen: AmigaScreen): Picture {
  const mode = COLOR_MODES[screen.mode];
  const table = new ColorTable(screen.chipset === "aga");
  for (const [register, color] of screen.colors.subarray(0, 256).entries()) table.set(register, color);
  const values = serialize(screen);
  const indexed = (mode === "direct" || mode === "half-bright") && !screen.colorChanges?.length;
  const picture = indexed ? withPalette(screen, values, table, mode) : paintLines(screen, values, table, mode);
  return { ...picture, ...placementOf(screen) };
}

function serialize({ mode, width, height, depth, planes }: AmigaScreen): Uint8Array {
  const rowBytes = planeRowBytes(width);
  const serializer = new Serializer(8 * rowBytes);
  const row = serializer.values.subarray(0, width);
  const values = new Uint8Array(width * height);
  const addresses = new Int32Array(8);
  // The chip takes HAM8's control bits from its two lowest planes.
  const rotation = mode === "amiga-ham8" ? 2 : 0;
  const present = ((1 << depth) - 1) << rotation;
  for (let y = 0; y < height; y++) {
    for (let plane = 0; plane < depth; plane++) addresses[(plane + rotation) & 7] = (plane * height + y) * rowBytes;
    serializer.load(planes, addresses, (present | (present >> 8)) & 0xff, rowBytes, 0);
    values.set(row, y * width);
  }
  return values;
}

function withPalette(screen: AmigaScreen, values: Uint8Array, table: ColorTable, mode: ColorMode): IndexedPicture {
  const { width, height, mask, transparentIndex } = screen;
  let size = mode === "half-bright" ? 64 : Math.min(screen.colors.length, 256);
  for (let i = 0; i < values.length; i++) if (values[i] >= size) size = values[i] + 1;
  const everyValue = Uint8Array.from({ length: size }, (_, value) => value);
  const picture = indexedPicture(width, height, values, new Uint32Array(size));
  table.paint(mode, everyValue, 0, size, picture.palette, 0);
  if (mask) picture.mask = planarToChunky(mask, width, height, 1);
  else if (transparentIndex !== undefined && transparentIndex < size) {
    picture.paletteAlpha = everyValue.map((value) => (value === transparentIndex ? 0 : 255));
  }
  return picture;
}

function paintLines(screen: AmigaScreen, values: Uint8Array, table: ColorTable, mode: ColorMode): RgbaPicture {
  const { width, height, colorChanges = [] } = screen;
  const colors = new Uint32Array(values.length);
  for (let y = 0, next = 0; y < height; y++) {
    for (; next < colorChanges.length && colorChanges[next].line <= y; next++) {
      table.set(colorChanges[next].register, colorChanges[next].color);
    }
    table.startLine();
    table.paint(mode, values, y * width, (y + 1) * width, colors, y * width);
  }
  const picture = fromColors(screen, colors);
  const opaque = opacityOf(screen);
  if (opaque) for (let i = 0; i < opaque.length; i++) if (!opaque[i]) picture.rgba[i * 4 + 3] = 0;
  return picture;
}

function opacityOf({ width, height, depth, planes, mask, transparentIndex }: AmigaScreen): Uint8Array | undefined {
  if (mask) return planarToChunky(mask, width, height, 1);
  if (transparentIndex === undefined) return undefined;
  return planarToChunky(planes, width, height, depth).map((value) => (value === transparentIndex ? 0 : 1));
}
