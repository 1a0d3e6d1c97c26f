import { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { unsupported, usage } from "../../../core/errors.ts";
import type { AmigaScreen, ColorChange } from "../../../modes/amiga/screen.ts";
import { fromRgb12, isRgb12, rgb, toRgb12 } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { chunk, chunkReader, findChunk, type IffChunk, type IffGroup } from "../iff.ts";
import { changesByLine } from "../screens.ts";

/** The chunks that change colours from line to line. Where a file has several, the first of these counts. */
export const LINE_COLOR_CHUNKS = ["PCHG", "SHAM", "CTBL", "BEAM"];

const TABLE_COLORS = 16;
const Pchg = { huffman: 1, smallChanges: 1, bigChanges: 2 } as const;

export function findLineColors(form: IffGroup): IffChunk | undefined {
  return LINE_COLOR_CHUNKS.map((id) => findChunk(form, id)).find(Boolean);
}

export function readLineColors(source: IffChunk, height: number, interlaced: boolean): ColorChange[] {
  const file = chunkReader(source);
  if (source.id === "PCHG") return readPchg(file);
  return readTable(source.id === "SHAM" ? file.skip(2) : file, height, interlaced);
}

/** A whole palette for each line, or for each pair of lines. */
function readTable(file: ByteReader, height: number, interlaced: boolean): ColorChange[] {
  const palettes = Math.floor(file.remaining / (2 * TABLE_COLORS));
  const step = palettes < height && (interlaced || palettes === height >> 1) ? 2 : 1;
  const changes: ColorChange[] = [];
  for (let line = 0; line < Math.min(height, palettes * step); line += step) {
    for (let register = 0; register < TABLE_COLORS; register++) {
      changes.push({ line, register, color: fromRgb12(file.u16be()) });
    }
  }
  return changes;
}

function readPchg(header: ByteReader): ColorChange[] {
  const compression = header.u16be();
  const flags = header.u16be();
  const firstLine = header.i16be();
  const lines = header.u16be();
  header.skip(12);
  if (compression > Pchg.huffman) throw unsupported(`PCHG compression ${compression} is unknown`);
  if (!(flags & (Pchg.smallChanges | Pchg.bigChanges))) throw header.error("PCHG has neither 12- nor 32-bit changes");

  const file = compression === Pchg.huffman ? new ByteReader(unpackHuffman(header)) : header;
  const changedLines = file.window(lineMaskSize(lines));
  const changes: ColorChange[] = [];
  for (let i = 0; i < lines; i++) {
    if (!(changedLines[i >> 3] & (0x80 >> (i & 7)))) continue;
    const line = firstLine + i;
    if (flags & Pchg.smallChanges) {
      const [low, high] = [file.u8(), file.u8()];
      for (let n = 0; n < low + high; n++) {
        const word = file.u16be();
        changes.push({ line, register: (word >> 12) + (n < low ? 0 : 16), color: fromRgb12(word) });
      }
    } else {
      for (let left = file.u16be(); left > 0; left--) {
        const register = file.u16be();
        const [, red, blue, green] = file.window(4);
        if (register < 256) changes.push({ line, register, color: rgb(red, green, blue) });
      }
    }
  }
  return changes;
}

const lineMaskSize = (lines: number): number => ((lines + 31) >> 5) * 4;

/**
 * The tree is a list of words whose root is the last. A 1 bit takes the current word: a byte, or if negative a jump in
 * bytes. A 0 bit moves to the word before, which is a byte if it has bit 8 set.
 */
function unpackHuffman(file: ByteReader): Uint8Array {
  const [treeSize, size] = [file.u32be(), file.u32be()];
  const words = file.chunk(treeSize);
  const tree = Int16Array.from({ length: treeSize >> 1 }, () => words.i16be());
  if (size > file.remaining * 8) throw file.error("the packed PCHG chunk is too short for its size");
  const data = new Uint8Array(size);
  for (let at = 0, node = tree.length - 1, bits = 0, left = 0; at < size; ) {
    if (left === 0) [bits, left] = [file.u8(), 8];
    const isOne = (bits >> --left) & 1;
    if (!isOne) node--;
    if (node < 0) throw file.error("the Huffman tree of PCHG is damaged");
    const word = tree[node];
    if (word >= 0 && (isOne || word & 0x100)) {
      data[at++] = word;
      node = tree.length - 1;
    } else if (isOne) node += word >> 1;
  }
  return data;
}

export type LineColorChoice = "auto" | "sham" | "pchg";

/** The chunk for a screen whose colours are settled, if it needs one. */
export function lineColorChunks(screen: AmigaScreen, choice: LineColorChoice): IffChunk[] {
  const changes = screen.colorChanges ?? [];
  if (changes.length === 0 && screen.mode !== "amiga-sham") return [];
  const fitsTable =
    screen.colors.subarray(0, TABLE_COLORS).every(isRgb12) &&
    changes.every(({ line, register, color }) => {
      return register < TABLE_COLORS && isRgb12(color) && !(screen.interlaced && line & 1);
    });
  if (choice === "sham" && !fitsTable) {
    throw usage("SHAM holds sixteen 12-bit colours a line, or a pair of lines if interlaced", {
      remedy: "use --set lineColors=pchg",
    });
  }
  if (choice === "sham" || (choice === "auto" && fitsTable && screen.mode === "amiga-sham")) {
    return [chunk("SHAM", (out) => writeTable(out.u16be(0), screen.colors, changes, screen))];
  }
  return [chunk("PCHG", (out) => writePchg(out, changes, screen.height))];
}

function writeTable(out: ByteWriter, colors: Palette, changes: ColorChange[], screen: AmigaScreen): void {
  const current = Array.from({ length: TABLE_COLORS }, (_, register) => colors[register] ?? 0);
  const lines = changesByLine(changes);
  for (let line = 0; line < screen.height; line += screen.interlaced ? 2 : 1) {
    for (const { register, color } of lines.get(line) ?? []) current[register] = color;
    for (const color of current) out.u16be(toRgb12(color));
  }
}

function writePchg(out: ByteWriter, changes: ColorChange[], height: number): void {
  const lines = changesByLine(changes);
  const isSmall = changes.every(({ register, color }) => register < 32 && isRgb12(color));
  const registers = changes.length > 0 ? [...new Set(changes.map(({ register }) => register))] : [0];
  const mostOnALine = [...lines.values()].reduce((most, { length }) => Math.max(most, length), 0);
  const changedLines = new Uint8Array(lineMaskSize(height));
  for (const line of lines.keys()) changedLines[line >> 3] |= 0x80 >> (line & 7);

  out.u16be(0).u16be(isSmall ? Pchg.smallChanges : Pchg.bigChanges);
  out.u16be(0).u16be(height).u16be(lines.size);
  out.u16be(Math.min(...registers)).u16be(Math.max(...registers));
  out.u16be(mostOnALine).u32be(changes.length).bytes(changedLines);
  for (const onLine of lines.values()) {
    const sorted = onLine.toSorted((a, b) => a.register - b.register);
    if (isSmall) {
      const low = sorted.filter(({ register }) => register < 16).length;
      out.u8(low).u8(sorted.length - low);
      for (const { register, color } of sorted) out.u16be((register << 12) | toRgb12(color));
    } else {
      out.u16be(sorted.length);
      // Alpha, red, blue, green.
      for (const { register, color } of sorted) out.u16be(register).bytes([0, color >> 16, color, color >> 8]);
    }
  }
}
