import { usage } from "../../../core/errors.ts";
import type { C64CharScreen, C64Tiles } from "../screen.ts";

export type TileSize = Pick<C64Tiles, "columns" | "rows">;

const LARGEST_TILE = 32;
const MOST_TILES = 0x10000;

export function readTileSize(text: string | undefined): TileSize | undefined {
  if (text === undefined) return undefined;
  const [, across, down = across] = /^\s*(\d+)(?:\s*x\s*(\d+))?\s*$/i.exec(text) ?? [];
  const [columns, rows] = [Number(across), Number(down)];
  if (Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= LARGEST_TILE) return { columns, rows };
  throw usage(`tile cannot be "${text}"`, {
    remedy: `give characters across and down, from 1x1 to ${LARGEST_TILE}x${LARGEST_TILE}`,
  });
}

/** Groups a map's cells into tiles, each of which is kept once. Tiles that differ only in colour stay apart. */
export function withTiles(screen: C64CharScreen, size: TileSize | undefined): C64CharScreen {
  if (!size) return screen;
  const { columns, rows } = size;
  const known = new Map<string, number>();
  const [cells, map]: number[][] = [[], []];
  for (let top = 0; top < screen.rows; top += rows) {
    for (let left = 0; left < screen.columns; left += columns) {
      const places = Array.from(
        { length: columns * rows },
        (_, i) => (top + Math.floor(i / columns)) * screen.columns + left + (i % columns),
      );
      const key = places.map((at) => screen.cells[at] * 16 + screen.colorRam[at]).join();
      if (!known.has(key)) {
        known.set(key, known.size);
        cells.push(...places.map((at) => screen.cells[at]));
      }
      map.push(known.get(key) as number);
    }
  }
  if (known.size > MOST_TILES) throw usage(`the map needs ${known.size} tiles, and ${MOST_TILES} is the most`);
  return { ...screen, tiles: { columns, rows, cells: Uint16Array.from(cells), map: Uint16Array.from(map) } };
}
