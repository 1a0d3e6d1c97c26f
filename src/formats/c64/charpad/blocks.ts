// Versions 6 to 9: a short header, then blocks that each open with $DA and their number.
import { hasMagic } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { BACKGROUNDS, CHARACTER_SIZE, TEXT_MODES } from "../characters.ts";
import { nibbles } from "../layout.ts";
import { readWords, writeWords } from "../words.ts";
import {
  BASE_COLOR_SHIFTS,
  COLORINGS,
  colorShifts,
  DISPLAY_MODES,
  type Project,
  readChoice,
  readColors,
  splitAttributes,
  tileCountOf,
} from "./project.ts";

const WRITTEN_VERSION = 8;
const marker = (block: number): number[] => [0xda, 0xb0 + block];

/** Betas of version 8 have a header one byte longer, and four bytes a colour in every mode. */
const BETA_HEADER_SIZE = 15;
const BETA_SHIFTS = [undefined, 8, 4, 0];
const BETA_HIRES_SHIFTS = [8, 0, undefined, 4];
/** Version 9's editing grid. */
const GRID_SIZE = 5;

interface Header extends Pick<Project, "mode" | "coloring" | "backgrounds" | "baseColor"> {
  tiled: boolean;
  shifts: readonly (number | undefined)[];
}

function readHeader(file: ByteReader, version: number): Header {
  if (version < 8) {
    const backgrounds = new Uint8Array(BACKGROUNDS);
    backgrounds.set(nibbles(file.window(version === 6 ? 3 : 4)));
    const colors = {
      backgrounds,
      baseColor: file.u8() & 15,
      coloring: readChoice(file, COLORINGS, "colouring method"),
    };
    if (version === 7)
      return { ...colors, mode: readChoice(file, TEXT_MODES, "display mode"), tiled: !!(file.u8() & 1), shifts: [0] };
    const flags = file.u8();
    return { ...colors, mode: TEXT_MODES[flags & 1], tiled: !!(flags & 2), shifts: [0] };
  }
  const mode = readChoice(file, DISPLAY_MODES, "display mode");
  const coloring = readChoice(file, COLORINGS, "colouring method");
  const tiled = !!(file.u8() & 1);
  const backgrounds = nibbles(file.skip(version === 9 ? GRID_SIZE : 0).window(BACKGROUNDS));
  const beta = version === 8 && hasMagic(file.data, marker(0), BETA_HEADER_SIZE);
  const shifts = beta ? (mode === "c64-hires" ? BETA_HIRES_SHIFTS : BETA_SHIFTS) : colorShifts(mode);
  const [baseColor] = readColors(file, 1, beta ? shifts : BASE_COLOR_SHIFTS);
  return { mode, coloring, tiled, backgrounds, baseColor, shifts };
}

export function readBlocks(file: ByteReader, version: number): Project {
  const { tiled, shifts, ...header } = readHeader(file, version);
  let blocks = 0;
  const block = (what: string): ByteReader => file.expect(marker(blocks++), `the block of ${what}`);

  const characters = block("characters").u16le() + 1;
  const charset = file.bytes(characters * CHARACTER_SIZE);
  const attributes = block("materials").window(characters);
  let { materials, colors } = splitAttributes(attributes);
  if (version >= 8) {
    materials = nibbles(attributes);
    colors = header.coloring === "character" ? readColors(block("colours"), characters, shifts) : new Uint16Array();
  }

  let tiles: Project["tiles"];
  if (tiled) {
    const tileCount = block("tiles").u16le() + 1;
    const [columns, rows] = [file.u8(), file.u8()];
    const cells = readWords(file, tileCount * columns * rows);
    if (header.coloring === "tile") colors = readColors(block("tile colours"), tileCount, shifts);
    const tags = block("tile tags").bytes(tileCount);
    block("tile names");
    tiles = { columns, rows, cells, tags, names: Array.from(tags, () => file.cString()) };
  }

  const [mapColumns, mapRows] = [block("the map").u16le(), file.u16le()];
  return {
    ...header,
    charset,
    materials,
    colors,
    tiles,
    mapColumns,
    mapRows,
    map: readWords(file, mapColumns * mapRows),
  };
}

/** The colouring must not be by cell. */
export function writeBlocks(out: ByteWriter, project: Project): void {
  const { mode, coloring, charset, tiles } = project;
  let blocks = 0;
  const block = (): ByteWriter => out.bytes(marker(blocks++));
  const spell = (colors: Iterable<number>, shifts = colorShifts(mode)): number[] =>
    [...colors].flatMap((color) => shifts.map((shift) => (color >> shift) & 15));

  out.latin1("CTM").u8(WRITTEN_VERSION);
  out.bytes([DISPLAY_MODES.indexOf(mode), COLORINGS.indexOf(coloring), tiles ? 1 : 0]);
  out.bytes(project.backgrounds).bytes(spell([project.baseColor], BASE_COLOR_SHIFTS));

  block()
    .u16le(charset.length / CHARACTER_SIZE - 1)
    .bytes(charset);
  block().bytes(project.materials);
  if (coloring === "character") block().bytes(spell(project.colors));
  if (tiles) {
    const tileCount = tileCountOf(tiles);
    writeWords(
      block()
        .u16le(tileCount - 1)
        .u8(tiles.columns)
        .u8(tiles.rows),
      tiles.cells,
    );
    if (coloring === "tile") block().bytes(spell(project.colors));
    block().bytes(tiles.tags ?? new Uint8Array(tileCount));
    block();
    for (let tile = 0; tile < tileCount; tile++) out.latin1(tiles.names?.[tile] ?? "").u8(0);
  }
  writeWords(block().u16le(project.mapColumns).u16le(project.mapRows), project.map);
}
