// A screen colours each cell as it likes; CharPad only a whole project, tile or character.
import type { C64CharScreen } from "../../../modes/c64/screen.ts";
import { CHARACTER_SIZE, checkFitsHardware, ECM_CHARACTERS, gatherCharacters, SCREEN_CODES } from "../characters.ts";
import { coloredTiles, ONE_CELL, splitByLook } from "../tiles.ts";
import { ascending } from "../words.ts";
import { type Project, tileCountOf } from "./project.ts";

/** CharPad opens no larger tiles. */
const LARGEST_TILE = 10;

export function projectOfCharacters(screen: C64CharScreen): Project {
  const { mode, backgrounds, columns, rows, cells, colorRam, tiles } = screen;
  const extended = mode === "c64-chars-ecm";
  if (extended) checkFitsHardware(screen);
  const banks = ascending(SCREEN_CODES).map((code) => code % ECM_CHARACTERS);
  const charset = extended ? gatherCharacters(screen.charset, banks) : screen.charset;
  const characters = charset.length / CHARACTER_SIZE;
  const common = { mode, backgrounds, charset, materials: new Uint8Array(characters), baseColor: colorRam[0] };
  const inTiles = (chosen: NonNullable<C64CharScreen["tiles"]>): Project => {
    const { colors, map, ...rest } = coloredTiles(screen, chosen);
    const size = { mapColumns: columns / chosen.columns, mapRows: rows / chosen.rows };
    return withoutCellColors({ ...common, ...size, coloring: "cell", colors, tiles: rest, map });
  };
  const withoutTiles = (): Project => {
    const colors = Uint16Array.from(colorRam);
    const split = splitCharacters(
      { ...common, coloring: "cell", colors, mapColumns: columns, mapRows: rows, map: cells },
      cells,
    );
    return { ...split.project, map: split.numbers };
  };
  const usable = tiles && Math.max(tiles.columns, tiles.rows) <= LARGEST_TILE;
  const project = usable ? inTiles(tiles) : withoutTiles();
  // Copies of characters cost the game memory. Tiles of one cell colour them for free.
  const copied = project.charset.length > charset.length;
  return copied && (extended || !usable) ? inTiles({ ...ONE_CELL, cells: ascending(characters), map: cells }) : project;
}

/** The same look with colours that version 8 can store: by tile if possible, or else by character. */
export function withoutCellColors(project: Project): Project {
  const { coloring, colors, tiles } = project;
  if (coloring !== "cell" || !tiles) return project;
  const size = tiles.columns * tiles.rows;
  if (colors.every((color, cell) => color === colors[cell - (cell % size)])) {
    return { ...project, coloring: "tile", colors: ascending(tileCountOf(tiles)).map((tile) => colors[tile * size]) };
  }
  const split = splitCharacters(project, tiles.cells);
  return { ...split.project, tiles: { ...tiles, cells: split.numbers } };
}

/** Copies each character that `uses` shows in several of the project's `colors`. */
function splitCharacters(project: Project, uses: Uint16Array): { project: Project; numbers: Uint16Array } {
  const { charset, materials, colors, baseColor } = project;
  const { numbers, origins, firstUses } = splitByLook(uses, materials.length, (use) => colors[use]);
  const characters = {
    charset: gatherCharacters(charset, origins),
    materials: Uint8Array.from(origins, (origin) => materials[origin]),
    colors: Uint16Array.from(firstUses, (use) => (use === undefined ? baseColor : colors[use])),
  };
  return { project: { ...project, ...characters, coloring: "character" }, numbers };
}
