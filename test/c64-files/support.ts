import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { resolveOptions } from "../../src/core/options.ts";
import { startTask } from "../../src/core/task.ts";
import { c64Formats } from "../../src/formats/c64/index.ts";
import { renderC64 } from "../../src/modes/c64/render.ts";
import { noise } from "../c64/screens.ts";

export const format = (id) => c64Formats.find((each) => each.id === id);

export const join = (...parts) =>
  Uint8Array.from(parts.flatMap((part) => (typeof part === "string" ? [...Buffer.from(part, "latin1")] : [...part])));

export const words = (...values) => values.flatMap((value) => [value & 255, value >> 8]);

export async function read(id, bytes, options = {}, task = startTask()) {
  const { decode, readOptions = {} } = format(id);
  return decode(new ByteReader(Uint8Array.from(bytes)), resolveOptions(readOptions, options), task);
}

export const readScreen = async (...args) => (await read(...args)).frames[0].content;

const documentOf = (source) => (source.frames ? source : { frames: [{ content: source }] });

/** Takes a document or a screen, and gives the writer. */
export function write(id, source, options = {}, task = startTask()) {
  const out = new ByteWriter();
  format(id).encode(out, documentOf(source), resolveOptions(format(id).options ?? {}, options), task);
  return out;
}

export function writeAndRead(id, source, options = {}) {
  const hints = format(id).readHints?.(documentOf(source), options);
  return read(id, write(id, source, options).finish(), hints?.options);
}

export const sectionSizes = (out) => out.sections().map(({ name, bytes }) => `${name} ${bytes.length}`);

/** What the device shows, as text that compares quickly. */
export function look(content) {
  const { width, indices } = content.mode ? renderC64(content) : content;
  return `${width} ${Buffer.from(indices).toString("latin1")}`;
}

/** The formats that content ranks highest, leaving out those that need an extension. */
export function recognised(bytes) {
  const ranks = ["certain", "likely", "possible"].map((rank) =>
    c64Formats.filter(({ sniff }) => sniff(bytes) === rank),
  );
  return (ranks.find((formats) => formats.length > 0) ?? []).map(({ id }) => id);
}

/** Blocks of colour and upright strokes: not much, but art rather than noise. */
export function drawing(mode) {
  const strokes = noise(2000, 7);
  const bitmap = Uint8Array.from({ length: 8000 }, (_, i) => strokes[i >> 2]);
  const blocks = noise(64, 8);
  const screenRam = Uint8Array.from(
    { length: 1000 },
    (_, i) => blocks[Math.floor(i / 200) * 8 + Math.floor((i % 40) / 5)],
  );
  const common = { mode, bitmap, colorRam: screenRam.map((byte) => (byte >> 2) & 15), border: 0 };
  if (!mode.endsWith("fli")) return { ...common, screenRam, background: 6 };
  return { ...common, screenRams: join(...Array(8).fill(screenRam)), backgrounds: new Uint8Array(200) };
}

export const spriteScreen = (amount, seed = 1, columns = 3) => ({
  mode: "c64-sprites-multicolor",
  sprites: Array.from(noise(amount, seed, 64), (bits, i) => ({
    data: noise(63, seed + i),
    color: bits & 15,
    multicolor: i === 0 || !!(bits & 16),
    overlaid: !!(bits & 32),
  })),
  columns,
  background: seed % 16,
  sharedColors: noise(2, seed, 16),
});

/** A screen of tiles whose colours come from `colorAt(column, row)`. */
export function tiledScreen(screen, { across, down, tileCount, seed = 1 }, colorAt) {
  const [columns, rows] = [screen.columns * across, screen.rows * down];
  const codes = screen.mode === "c64-chars-ecm" ? 256 : screen.charset.length / 8;
  const tiles = {
    columns: across,
    rows: down,
    cells: noise(tileCount * across * down, seed, codes, Uint16Array),
    map: noise(screen.columns * screen.rows, seed + 1, tileCount, Uint16Array),
  };
  const cells = [];
  const colors = [];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const tile = tiles.map[Math.floor(y / down) * screen.columns + Math.floor(x / across)];
      cells.push(tiles.cells[tile * across * down + (y % down) * across + (x % across)]);
      colors.push(colorAt(x, y) & 15);
    }
  }
  return { ...screen, columns, rows, tiles, cells: Uint16Array.from(cells), colorRam: Uint8Array.from(colors) };
}
