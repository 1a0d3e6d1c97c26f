// Versions 1 to 5: a header with every count, then the arrays with nothing between them.
import type { ByteReader } from "../../../binary/reader.ts";
import { CHARACTER_SIZE } from "../characters.ts";
import { nibbles } from "../layout.ts";
import { ascending, readBytesAsWords, readWords } from "../words.ts";
import { COLORINGS, type Project, readChoice, readColors, splitAttributes } from "./project.ts";

const EARLY_COLORINGS = ["project", "tile", "cell"] as const;

const HAS_TILES = 1;
const EXPANDED = 2;
const MULTICOLOR = 4;

function readPalette(file: ByteReader): Pick<Project, "backgrounds" | "baseColor"> {
  return { backgrounds: Uint8Array.of(...nibbles(file.window(3)), 0), baseColor: file.u8() & 15 };
}

export function readVersion5(file: ByteReader): Project {
  const palette = readPalette(file);
  const coloring = readChoice(file, COLORINGS, "colouring method");
  const flags = file.u8();
  const [characters, tileCount] = [file.u16le() + 1, file.u16le() + 1];
  const [columns, rows] = [file.u8(), file.u8()];
  const [mapColumns, mapRows] = [file.u16le(), file.u16le()];

  const charset = file.bytes(characters * CHARACTER_SIZE);
  const { materials, colors } = splitAttributes(file.window(characters));
  const tiles =
    flags & HAS_TILES
      ? { columns, rows, cells: readCells(file, tileCount * columns * rows, characters, flags & EXPANDED) }
      : undefined;
  return {
    ...palette,
    mode: flags & MULTICOLOR ? "c64-chars-multicolor" : "c64-chars",
    charset,
    materials,
    coloring,
    colors: tiles && coloring === "tile" ? readColors(file, tileCount) : colors,
    tiles,
    mapColumns,
    mapRows,
    map: readWords(file, mapColumns * mapRows),
  };
}

/** An expanded set has a character of its own for every cell, so the cells are left out. */
function readCells(file: ByteReader, amount: number, characters: number, expanded: number): Uint16Array {
  if (!expanded) return readWords(file, amount);
  if (amount > characters)
    throw file.error(`${characters} characters cannot fill ${amount} cells`, "the file is damaged");
  return ascending(amount);
}

function readEarlyCounts(file: ByteReader, version: number) {
  if (version === 4) {
    const counts = { characters: file.u16le() + 1, tileCount: file.u8() + 1, columns: file.u8(), rows: file.u8() };
    return { ...counts, mapColumns: file.u16le(), mapRows: file.u16le(), expanded: file.u8() };
  }
  const map = { mapColumns: file.u16le(), mapRows: file.u16le() };
  const counts = { characters: (version === 1 ? file.u8() : file.u16le()) + 1, tileCount: file.u8() + 1 };
  const side = version === 1 ? 4 : file.u8();
  return { ...map, ...counts, columns: side, rows: side, expanded: version === 3 ? file.u8() : 0 };
}

function readEarlyCharacters(file: ByteReader, version: number, characters: number) {
  if (version === 2) {
    // Each character is followed by its material.
    const records = file.bytes(characters * 9);
    return { charset: records.filter((_, i) => i % 9 < 8), materials: nibbles(records.filter((_, i) => i % 9 === 8)) };
  }
  const charset = file.bytes(characters * CHARACTER_SIZE);
  return {
    charset,
    materials: splitAttributes(version === 4 ? file.window(characters) : new Uint8Array(characters)).materials,
  };
}

export function readVersions1To4(file: ByteReader, version: number): Project {
  const palette = readPalette(file);
  const coloring = readChoice(file, EARLY_COLORINGS, "colouring method");
  const mode = file.u8() ? "c64-chars-multicolor" : "c64-chars";
  const { characters, tileCount, columns, rows, mapColumns, mapRows, expanded } = readEarlyCounts(file, version);
  const cellCount = tileCount * columns * rows;

  const set = readEarlyCharacters(file.seek(version === 4 ? 24 : 20), version, characters);
  const cells = version === 1 ? readBytesAsWords(file, cellCount) : readCells(file, cellCount, characters, expanded);
  const cellColors = readColors(file, version >= 3 || coloring === "cell" ? cellCount : 0);
  const colors = coloring === "tile" ? readColors(file, tileCount) : cellColors;
  const map = readBytesAsWords(file, mapColumns * mapRows);
  return { ...palette, ...set, mode, coloring, colors, tiles: { columns, rows, cells }, mapColumns, mapRows, map };
}
