import { latin1 } from "../../../binary/bytes.ts";
import { chunkyToPlanar, planarToChunky } from "../../../binary/planar.ts";
import { usage } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { OptionSpecs, Resolved } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { type Rectangle, type Size, sizeText } from "../../../picture/picture.ts";
import { type Document, single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { PALETTE_MODES, planeSize, valuesOf, withTransparentIndex } from "../screens.ts";
import {
  colorsFor,
  DISPLAY_OPTIONS,
  fromLayout,
  given,
  hintsFor,
  PLANE_OPTIONS,
  plainScreens,
  RAW_EXTENSIONS,
  rawScreen,
  SIZE_OPTIONS,
  toLayout,
  wholeCount,
} from "./geometry.ts";

const TILE_OPTIONS = {
  ...PLANE_OPTIONS,
  tileWidth: { type: "integer", min: 1, max: 1024, default: 16, description: "in pixels; rows are padded to words" },
  tileHeight: { type: "integer", min: 1, max: 1024, default: 16, description: "in pixels" },
  mapBits: { type: "choice", choices: ["8", "16"], default: "16", description: "the size of a map entry" },
} as const satisfies OptionSpecs;

export const amigaTiles = defineFormat({
  id: "amiga-tiles",
  name: "Amiga tile set and map",
  family: "amiga",
  extensions: RAW_EXTENSIONS,
  modes: [...PALETTE_MODES, "amiga-ehb"],
  holds: { transparency: "binary" },
  holdsWith: colorsFor,
  options: {
    ...TILE_OPTIONS,
    keepDuplicates: { type: "boolean", default: false, description: "number the tiles by their place in the picture" },
  },
  readOptions: { ...SIZE_OPTIONS, ...TILE_OPTIONS, ...DISPLAY_OPTIONS },
  sniff: () => "no",
  decode(file, options, context) {
    const geometry = {
      width: given(options.width, "width"),
      height: given(options.height, "height"),
      depth: given(options.planes, "planes"),
    };
    const { width, height, depth } = geometry;
    checkSize(context.limits, width, height);
    const tile = { width: options.tileWidth, height: options.tileHeight, depth };
    const { columns, rows } = gridOf(geometry, options);
    const tileBytes = planeSize(tile) * depth;
    const count = wholeCount(file, file.length - (columns * rows * Number(options.mapBits)) / 8, tileBytes, "tiles");
    const tiles = Array.from({ length: count }, () =>
      planarToChunky(fromLayout(file.window(tileBytes), tile, options.layout), tile.width, tile.height, depth),
    );

    const values = new Uint8Array(width * height);
    for (const cell of cellsOf(geometry, options)) {
      const number = options.mapBits === "8" ? file.u8() : file.u16be();
      if (number >= count) throw file.error(`the map names tile ${number}, but the last is ${count - 1}`);
      for (let y = 0; y < cell.height; y++) {
        values.set(tiles[number].subarray(y * tile.width, y * tile.width + cell.width), (cell.y + y) * width + cell.x);
      }
    }
    const { layout, tileWidth, tileHeight, mapBits } = options;
    const screen = rawScreen(geometry, chunkyToPlanar(values, width, height, depth), options, context);
    return { ...single(screen, { layout, tileWidth, tileHeight, mapBits }), details: { tiles: count } };
  },
  encode(out, document, options, context) {
    const screen = storedScreen(document, options.planes);
    const tile = { width: options.tileWidth, height: options.tileHeight, depth: screen.depth };
    if (screen.width % tile.width || screen.height % tile.height) {
      context.warn(`${sizeText(screen)} is not a whole number of ${sizeText(tile)} tiles, so the last ones are padded`);
    }
    const values = valuesOf(screen);
    const numbers = new Map<string | number, number>();
    const map: number[] = [];
    out.section("tiles");
    for (const cell of cellsOf(screen, options)) {
      const pixels = new Uint8Array(tile.width * tile.height).fill(screen.transparentIndex ?? 0);
      for (let y = 0, from = cell.y * screen.width + cell.x; y < cell.height; y++, from += screen.width) {
        pixels.set(values.subarray(from, from + cell.width), y * tile.width);
      }
      const key = options.keepDuplicates ? map.length : latin1(pixels);
      const number = numbers.get(key) ?? numbers.size;
      if (number === numbers.size)
        out.bytes(toLayout(chunkyToPlanar(pixels, tile.width, tile.height, tile.depth), tile, options.layout));
      numbers.set(key, number);
      map.push(number);
    }
    if (numbers.size > 2 ** Number(options.mapBits)) {
      throw usage(`${numbers.size} tiles are too many for a map of ${options.mapBits}-bit entries`, {
        remedy: options.mapBits === "8" ? "set mapBits=16" : "use larger tiles",
      });
    }
    out.section("map");
    for (const number of map) options.mapBits === "8" ? out.u8(number) : out.u16be(number);

    const { columns, rows } = gridOf(screen, options);
    out.constant("width", screen.width).constant("height", screen.height).constant("planes", tile.depth);
    out.constant("tile_width", tile.width).constant("tile_height", tile.height);
    out.constant("tile_bytes", planeSize(tile) * tile.depth).constant("tile_count", numbers.size);
    out.constant("map_columns", columns).constant("map_rows", rows);
  },
  readHints: (document, options) => hintsFor(storedScreen(document, options.planes), options),
});

type TileOptions = Resolved<typeof TILE_OPTIONS>;

function storedScreen(document: Document<AmigaScreen>, planes: number | undefined): AmigaScreen {
  return withTransparentIndex(plainScreens(document, planes))[0];
}

function gridOf({ width, height }: Size, { tileWidth, tileHeight }: TileOptions): { columns: number; rows: number } {
  return { columns: Math.ceil(width / tileWidth), rows: Math.ceil(height / tileHeight) };
}

/** The part of the picture under each map entry, row by row. */
function* cellsOf({ width, height }: Size, { tileWidth, tileHeight }: TileOptions): Generator<Rectangle> {
  for (let y = 0; y < height; y += tileHeight) {
    for (let x = 0; x < width; x += tileWidth) {
      yield { x, y, width: Math.min(tileWidth, width - x), height: Math.min(tileHeight, height - y) };
    }
  }
}
