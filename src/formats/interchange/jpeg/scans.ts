import { ByteReader } from "../../../binary/reader.ts";
import type { Task } from "../../../core/task.ts";
import { type Band, BLOCK_SIZE, BlockReader } from "./block-reader.ts";
import { damaged, type HuffmanTable, readHuffmanTable, ScanBits } from "./huffman.ts";
import { type JpegComponent, type JpegFrame, type JpegOutline, MARKER } from "./segments.ts";

/** A coefficient has no more bits, so no more scans can hold it. */
const MOST_PASSES = 14;
const AC_TABLES = 0x10;

/** One component's coefficients, padded to whole units. */
export interface Plane extends JpegComponent {
  /** Blocks in a row. */
  columns: number;
  blocks: Int16Array;
  /** The quantization table as it stood at the first scan. */
  steps?: number[];
  /** The sizes of the bands that have been read, added up. */
  scanned: number;
}

interface Tables {
  quantization: Map<number, number[]>;
  huffman: Map<number, () => HuffmanTable>;
  /** Units between restart markers, or 0. */
  restartInterval: number;
}

/** Reads every scan, with the tables that come before it. */
export function readPlanes({ frame, segments }: JpegOutline, task: Task): Plane[] {
  const planes = frame.components.map((component): Plane => {
    const columns = Math.ceil(frame.width / frame.unit.width) * component.across;
    const rows = Math.ceil(frame.height / frame.unit.height) * component.down;
    return { ...component, columns, blocks: new Int16Array(columns * rows * BLOCK_SIZE), scanned: 0 };
  });
  const tables: Tables = { quantization: new Map(), huffman: new Map(), restartInterval: 0 };
  for (const [i, { marker, body, data }] of segments.entries()) {
    if (marker !== MARKER.startOfScan) readTables(marker, new ByteReader(body), tables);
    else {
      const scan = readScanHeader(new ByteReader(body), new ScanBits(data), frame, planes, tables);
      readScan(scan, frame, tables.restartInterval, (part) => task.progress("decode", (i + part) / segments.length));
    }
  }
  return planes;
}

function readTables(marker: number, body: ByteReader, tables: Tables): void {
  if (marker === MARKER.restartInterval) tables.restartInterval = body.u16be();
  while (marker === MARKER.huffmanTables && body.remaining > 0) tables.huffman.set(body.u8(), readHuffmanTable(body));
  while (marker === MARKER.quantizationTables && body.remaining > 0) {
    const kind = body.u8();
    tables.quantization.set(
      kind & 15,
      Array.from({ length: BLOCK_SIZE }, () => (kind >> 4 ? body.u16be() : body.u8())),
    );
  }
}

interface Scan {
  bits: ScanBits;
  parts: { plane: Plane; reader: BlockReader }[];
}

function readScanHeader(body: ByteReader, bits: ScanBits, frame: JpegFrame, planes: Plane[], tables: Tables): Scan {
  const choices = Array.from({ length: body.u8() }, () => body.window(2));
  const band = readBand(body, frame.progressive);
  const huffman = (key: number): (() => HuffmanTable) => tables.huffman.get(key) ?? missingTable;
  const unused = new Set(planes);
  const parts = choices.map(([id, choice]) => {
    const plane = [...unused].find((each) => each.id === id);
    if (!plane) throw damaged("a scan names a component that the picture lacks");
    unused.delete(plane);
    plane.steps ??= tables.quantization.get(plane.table) ?? missingTable();
    plane.scanned += band.last - band.first + 1;
    if (plane.scanned > MOST_PASSES * BLOCK_SIZE) throw damaged("the scans repeat each other");
    if (!band.progressive && plane.scanned > BLOCK_SIZE) throw damaged("a component has two scans");
    return { plane, reader: new BlockReader(bits, band, huffman(choice >> 4), huffman(AC_TABLES | (choice & 15))) };
  });
  if (parts.length === 0) throw damaged("a scan has no components");
  return { bits, parts };
}

function missingTable(): never {
  throw damaged("a table is missing");
}

function readBand(body: ByteReader, progressive: boolean): Band {
  if (!progressive) return { first: 0, last: BLOCK_SIZE - 1, refines: false, shift: 0, progressive };
  const [first, last, bits] = body.window(3);
  if (first > last || last >= BLOCK_SIZE || (first === 0 && last > 0)) throw damaged("a scan's band is impossible");
  return { first, last, refines: bits >> 4 > 0, shift: bits & 15, progressive };
}

/** A unit has several blocks of each component, but in a scan of one component it is a single block. */
function readScan({ bits, parts }: Scan, frame: JpegFrame, interval: number, progress: (part: number) => void): void {
  const alone = parts.length === 1 ? parts[0].plane : undefined;
  const columns = Math.ceil((frame.width * (alone?.across ?? 1)) / frame.unit.width);
  const rows = Math.ceil((frame.height * (alone?.down ?? 1)) / frame.unit.height);
  for (let unit = 0; unit < columns * rows; unit++) {
    const column = unit % columns;
    const row = (unit - column) / columns;
    if (column === 0) progress(row / rows);
    if (unit > 0 && unit % interval === 0) {
      bits.restart(unit / interval - 1);
      for (const { reader } of parts) reader.restart();
    }
    for (const { plane, reader } of parts) {
      const across = alone ? 1 : plane.across;
      const down = alone ? 1 : plane.down;
      for (let y = row * down; y < (row + 1) * down; y++) {
        for (let x = column * across; x < (column + 1) * across; x++) {
          reader.read(plane.blocks, (y * plane.columns + x) * BLOCK_SIZE);
        }
      }
    }
  }
}
