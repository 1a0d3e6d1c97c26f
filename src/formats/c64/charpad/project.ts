import type { ByteReader } from "../../../binary/reader.ts";
import { TEXT_MODES } from "../characters.ts";

/** By their numbers in the file. */
export const DISPLAY_MODES = [...TEXT_MODES, "c64-hires", "c64-multicolor"] as const;
/** What colours belong to, by number. Until version 4, number 2 meant each `cell` of each tile. */
export const COLORINGS: readonly Coloring[] = ["project", "tile", "character"];

type Coloring = "project" | "tile" | "character" | "cell";
export type DisplayMode = (typeof DISPLAY_MODES)[number];

export interface ProjectTiles {
  columns: number;
  rows: number;
  /** Character numbers, tile by tile, each row by row. */
  cells: Uint16Array;
  /** The game's own byte for each tile. */
  tags?: Uint8Array;
  names?: string[];
}

/**
 * What every version of CharPad stores. A colour is 12 bits here: colour RAM in the low four, and above them the
 * screen byte that the bitmap modes need.
 */
export interface Project {
  mode: DisplayMode;
  /** $D021 to $D024. */
  backgrounds: Uint8Array;
  charset: Uint8Array;
  /** The game's own nibble for each character: solid, deadly and so on. */
  materials: Uint8Array;
  coloring: Coloring;
  /** The whole project's colour. */
  baseColor: number;
  /** One for each tile, character or cell, as `coloring` says. */
  colors: Uint16Array;
  tiles?: ProjectTiles;
  mapColumns: number;
  mapRows: number;
  /** Tile numbers, or character numbers if there are no tiles. */
  map: Uint16Array;
}

/** Where each byte of a stored colour goes in ours: 0 is colour RAM, 4 and 8 the screen byte's nibbles. */
export function colorShifts(mode: DisplayMode): readonly number[] {
  if (mode === "c64-hires") return [4, 8];
  return mode === "c64-multicolor" ? BASE_COLOR_SHIFTS : [0];
}

export const BASE_COLOR_SHIFTS = [0, 4, 8];

/** A shift that is undefined skips its byte. */
export function readColors(
  file: ByteReader,
  amount: number,
  shifts: readonly (number | undefined)[] = [0],
): Uint16Array {
  const entries = file.chunk(amount * shifts.length);
  return Uint16Array.from({ length: amount }, () =>
    shifts.reduce((color: number, shift) => {
      const nibble = entries.u8() & 15;
      return shift === undefined ? color : color | (nibble << shift);
    }, 0),
  );
}

export function readChoice<Choice>(file: ByteReader, choices: readonly Choice[], what: string): Choice {
  const number = file.u8();
  if (number < choices.length) return choices[number];
  throw file.seek(file.position - 1).error(`there is no ${what} ${number}`, "the file is damaged");
}

/** Before version 8, one byte holds a character's material above its colour. */
export function splitAttributes(attributes: Uint8Array): { materials: Uint8Array; colors: Uint16Array } {
  return { materials: attributes.map((byte) => byte >> 4), colors: Uint16Array.from(attributes, (byte) => byte & 15) };
}

export function tileCountOf({ columns, rows, cells }: ProjectTiles): number {
  return cells.length / (columns * rows);
}
