import { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { Resolved } from "../../../core/options.ts";
import { type C64CharScreen, COLUMNS, ROWS } from "../../../modes/c64/screen.ts";
import { single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { BACKGROUNDS, CHARACTER_SIZE, checkFitsHardware, TEXT_MODES } from "../characters.ts";
import { nibbles } from "../layout.ts";
import { writeLoadAddress } from "../load-address.ts";
import { type ColoredTiles, checkReferences, coloredTiles, tileCellIndices } from "../tiles.ts";
import { readBytesAsWords, readWords, writeWords } from "../words.ts";
import { RAW, rawBody, sizeOption, wholeRecords } from "./common.ts";

/** Above this many tiles, the map is made of words. */
const MOST_BYTE_TILES = 256;

const GEOMETRY = {
  screenMode: { type: "choice", choices: TEXT_MODES, default: "c64-chars", description: "the mode that shows it" },
  columns: sizeOption(COLUMNS, "characters across the whole map"),
  rows: sizeOption(ROWS, "characters down the whole map"),
  tileCount: { type: "integer", min: 0, max: 65_536, default: 0, description: "how many tiles there are, if any" },
  tileColumns: sizeOption(1, "characters across a tile"),
  tileRows: sizeOption(1, "characters down a tile"),
} as const;

type Geometry = Resolved<typeof GEOMETRY>;
type Maps = Pick<C64CharScreen, "cells" | "colorRam" | "tiles">;

/** A character set; screen and colour maps, or tiles, their colours and a tile map; then $D021 to $D024. */
export const rawChars = defineFormat({
  ...RAW,
  id: "c64-chars-raw",
  name: "C64 raw characters and maps",
  modes: TEXT_MODES,
  readOptions: GEOMETRY,
  decode(file, geometry, context) {
    const { screenMode: mode, columns, rows } = geometry;
    checkSize(context.limits, columns * 8, rows * 8);
    const rest = mapsSize(geometry) + BACKGROUNDS;
    const fits = (size: number): boolean => wholeRecords(size - rest, CHARACTER_SIZE);
    const { loadAddress, body } = rawBody(file.rest(), fits, `${rest} and 8 for each character`);
    const data = new ByteReader(body);
    const charset = data.bytes(body.length - rest);
    const maps = geometry.tileCount > 0 ? readTiles(data, geometry) : readMaps(data, columns * rows);
    const glyphs = mode === "c64-chars-ecm" ? maps.cells.map((code) => code & 63) : maps.cells;
    checkReferences(glyphs, charset.length / CHARACTER_SIZE, "character");
    const backgrounds = nibbles(data.window(BACKGROUNDS));
    return single({ mode, columns, rows, charset, ...maps, backgrounds, border: 0 }, { loadAddress });
  },
  encode(out, { frames: [{ content: screen }] }, { loadAddress }) {
    checkFitsHardware(screen);
    writeLoadAddress(out, loadAddress);
    out.section("charset").bytes(screen.charset);
    out.constant("characters", screen.charset.length / CHARACTER_SIZE);
    out.constant("columns", screen.columns).constant("rows", screen.rows).constant("border_color", screen.border);
    if (screen.tiles) writeTiles(out, screen, coloredTiles(screen, screen.tiles));
    else out.section("screen").bytes(screen.cells).section("color").bytes(screen.colorRam);
    out.section("backgrounds").bytes(screen.backgrounds);
  },
  readHints({ frames: [{ content: screen }] }) {
    const { mode, columns, rows, tiles } = screen;
    return { options: { screenMode: mode, columns, rows, ...(tiles && tileGeometry(coloredTiles(screen, tiles))) } };
  },
});

function tileGeometry({ columns, rows, cells }: ColoredTiles) {
  return { tileCount: cells.length / (columns * rows), tileColumns: columns, tileRows: rows };
}

function mapsSize({ columns, rows, tileCount, tileColumns, tileRows }: Geometry): number {
  if (tileCount === 0) return 2 * columns * rows;
  if (columns % tileColumns || rows % tileRows) {
    throw usage(`${columns}x${rows} characters are not whole tiles of ${tileColumns}x${tileRows}`);
  }
  const tileSize = tileColumns * tileRows;
  return 2 * tileCount * tileSize + ((columns * rows) / tileSize) * (tileCount > MOST_BYTE_TILES ? 2 : 1);
}

function readMaps(data: ByteReader, cells: number): Maps {
  return { cells: readBytesAsWords(data, cells), colorRam: nibbles(data.window(cells)) };
}

function readTiles(data: ByteReader, { columns, rows, tileCount, tileColumns, tileRows }: Geometry): Maps {
  const tileSize = tileColumns * tileRows;
  const { cells, colorRam } = readMaps(data, tileCount * tileSize);
  const map = (tileCount > MOST_BYTE_TILES ? readWords : readBytesAsWords)(data, (columns * rows) / tileSize);
  checkReferences(map, tileCount, "tile");
  const tiles = { columns: tileColumns, rows: tileRows, cells, map };
  const indices = tileCellIndices(tiles, map, columns / tileColumns);
  return {
    cells: Uint16Array.from(indices, (i) => cells[i]),
    colorRam: Uint8Array.from(indices, (i) => colorRam[i]),
    tiles,
  };
}

function writeTiles(out: ByteWriter, { columns, rows }: C64CharScreen, tiles: ColoredTiles): void {
  const { tileCount, tileColumns, tileRows } = tileGeometry(tiles);
  out.constant("tile_count", tileCount).constant("tile_columns", tileColumns).constant("tile_rows", tileRows);
  out.constant("map_columns", columns / tileColumns).constant("map_rows", rows / tileRows);
  out.section("tiles").bytes(tiles.cells).section("tile_colors").bytes(tiles.colors).section("map");
  if (tileCount > MOST_BYTE_TILES) writeWords(out, tiles.map);
  else out.bytes(tiles.map);
}
