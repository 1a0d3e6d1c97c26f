import { checkSize, type Limits } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { C64CharScreen } from "../../../modes/c64/screen.ts";
import type { BitmapArea } from "../bitmap-area.ts";
import { CHARACTER_SIZE, ECM_CHARACTERS, gatherCharacters, SCREEN_CODES } from "../characters.ts";
import { checkReferences, ONE_CELL, tileCellIndices } from "../tiles.ts";
import { ascending, highest } from "../words.ts";
import { type Project, tileCountOf } from "./project.ts";

/** CharPad leaves a map pointing past the set when its last characters are deleted. */
export function withAllCharacters(project: Project, task: Task): Project {
  const { charset, materials, colors, coloring, baseColor } = project;
  const needed = ascending(highest(project.tiles?.cells ?? project.map) + 1);
  if (needed.length <= materials.length) return project;
  task.warn(`character ${needed.length - 1} is used, but the set has ${materials.length}; the rest are left blank`);
  return {
    ...project,
    charset: gatherCharacters(charset, needed),
    materials: Uint8Array.from(needed, (character) => materials[character] ?? 0),
    colors: coloring === "character" ? needed.map((character) => colors[character] ?? baseColor) : colors,
  };
}

/** A project's whole map, cell by cell. */
export function layOut(project: Project, limits: Limits): C64CharScreen | BitmapArea {
  const { mode, backgrounds, charset, map, mapColumns } = project;
  const characters = charset.length / CHARACTER_SIZE;
  const tiles = project.tiles ?? { ...ONE_CELL, cells: ascending(characters) };
  const columns = mapColumns * tiles.columns;
  const rows = project.mapRows * tiles.rows;
  checkSize(limits, columns * 8, rows * 8);
  checkReferences(map, tileCountOf(tiles), "tile");

  const indices = tileCellIndices(tiles, map, mapColumns);
  const cells = Uint16Array.from(indices, (index) => tiles.cells[index]);

  const colors = Uint16Array.from(indices, (index, cell) => colorOf(project, index, cells[cell]));
  const shared = { columns, rows, colorRam: Uint8Array.from(colors, (color) => color & 15), border: 0 };

  if (mode === "c64-hires" || mode === "c64-multicolor") {
    const screenRam = Uint8Array.from(colors, (color) => color >> 4);
    return { ...shared, mode, bitmap: gatherCharacters(charset, cells), screenRam, background: backgrounds[0] };
  }
  // CharPad shows extended colour as four banks that repeat the 64 characters, so its numbers are screen bytes.
  const extended = mode === "c64-chars-ecm";
  const codes = (numbers: Uint16Array): Uint16Array =>
    extended ? numbers.map((code) => code % SCREEN_CODES) : numbers;
  return {
    ...shared,
    mode,
    backgrounds,
    charset: extended ? charset.slice(0, ECM_CHARACTERS * CHARACTER_SIZE) : charset,
    cells: codes(cells),
    ...(project.tiles && { tiles: { columns: tiles.columns, rows: tiles.rows, cells: codes(tiles.cells), map } }),
  };
}

function colorOf({ coloring, colors, baseColor, tiles }: Project, tileCell: number, character: number): number {
  if (coloring === "character") return colors[character];
  if (coloring === "project" || !tiles) return baseColor;
  return colors[coloring === "cell" ? tileCell : Math.floor(tileCell / (tiles.columns * tiles.rows))];
}
