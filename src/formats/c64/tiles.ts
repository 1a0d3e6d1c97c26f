import { badInput, unsupported } from "../../core/errors.ts";
import { count } from "../../core/text.ts";
import type { C64CharScreen, C64Tiles } from "../../modes/c64/screen.ts";
import { highest } from "./words.ts";

type TileSize = Pick<C64Tiles, "columns" | "rows">;

export const ONE_CELL: TileSize = { columns: 1, rows: 1 };
const MOST_VARIANTS = 0x10000;

export function checkReferences(numbers: Uint16Array, amount: number, noun: string): void {
  const last = highest(numbers);
  if (last < amount) return;
  throw badInput(`${noun} ${last} is used, but there ${amount === 1 ? "is" : "are"} only ${count(amount, noun)}`, {
    remedy: "the file is damaged, or its geometry is not the one given",
  });
}

/** For each cell of the laid-out map, row by row, where it is among the tiles' cells. */
export function tileCellIndices({ columns, rows }: TileSize, map: Uint16Array, mapColumns: number): Uint32Array {
  const across = mapColumns * columns;
  return new Uint32Array(map.length * columns * rows).map((_, cell) => {
    const x = cell % across;
    const y = Math.floor(cell / across);
    const tile = map[Math.floor(y / rows) * mapColumns + Math.floor(x / columns)];
    return (tile * rows + (y % rows)) * columns + (x % columns);
  });
}

/**
 * Gives each use of an item a number that stands for one look. An item keeps its number with the first look that it
 * has; further looks become copies after the last item. `origins` and `firstUses` are by new number, and an item that
 * is not used has no first use.
 */
export function splitByLook(uses: Uint16Array, items: number, lookOf: (use: number) => string | number) {
  const origins = Array.from({ length: items }, (_, item) => item);
  const firstUses: (number | undefined)[] = origins.map(() => undefined);
  const known = new Map<string, number>();
  const numbers = uses.map((item, use) => {
    const key = `${item} ${lookOf(use)}`;
    let number = known.get(key);
    if (number === undefined) {
      number = firstUses[item] === undefined ? item : origins.push(item) - 1;
      firstUses[number] = use;
      known.set(key, number);
    }
    return number;
  });
  if (origins.length > MOST_VARIANTS) throw unsupported(`the map has over ${MOST_VARIANTS} different pieces`);
  return { numbers, origins, firstUses };
}

export interface ColoredTiles extends C64Tiles {
  /** Colour RAM for each of `cells`. */
  colors: Uint16Array;
}

/** A screen's tiles with their colours. A tile that the map shows in several colourings becomes several. */
export function coloredTiles({ columns, colorRam }: C64CharScreen, tiles: C64Tiles): ColoredTiles {
  const size = tiles.columns * tiles.rows;
  const mapColumns = columns / tiles.columns;
  const colorsAt = (place: number): number[] => {
    const corner = Math.floor(place / mapColumns) * tiles.rows * columns + (place % mapColumns) * tiles.columns;
    return Array.from(
      { length: size },
      (_, i) => colorRam[corner + Math.floor(i / tiles.columns) * columns + (i % tiles.columns)],
    );
  };
  const { numbers, origins, firstUses } = splitByLook(tiles.map, tiles.cells.length / size, (place) =>
    colorsAt(place).join(),
  );
  return {
    ...tiles,
    cells: Uint16Array.from(origins.flatMap((tile) => [...tiles.cells.subarray(tile * size, (tile + 1) * size)])),
    colors: Uint16Array.from(
      firstUses.flatMap((place) => (place === undefined ? Array(size).fill(colorRam[0]) : colorsAt(place))),
    ),
    map: numbers,
  };
}
