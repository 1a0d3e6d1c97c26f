import type { Size } from "../../picture/picture.ts";
import { kernelStarter } from "../../quantize/kernel.ts";
import { WASM } from "./wasm.generated.ts";

/** Described where they are defined, in assembly/. */
interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  listColors(rgba: number, pixels: number, indices: number, colors: number, slots: number, known: number): number;
  countValues(values: number, length: number, counts: number): void;
  lookUp(values: number, length: number, table: number): void;
  findEdges(values: number, width: number, height: number, rows: number, columns: number): void;
  findCellSets(
    values: number,
    width: number,
    height: number,
    across: number,
    down: number,
    sets: number,
    unpaired: number,
  ): void;
  packBitmap(
    values: number,
    width: number,
    height: number,
    layouts: number,
    lines: number,
    bits: number,
    bitmap: number,
  ): void;
}

const PAGE_SIZE = 65_536;
/** A kernel's memory never shrinks, so one that has grown past this is not kept. */
const MOST_KEPT = 4_000_000;
/** Colours are listed this many pixels at a time, so that little of a photo is ever copied. */
const LISTED_AT_ONCE = 16_384;
const SLOTS_SIZE = 2048;

const startKernel = kernelStarter<Kernel>(WASM);
let kept: Kernel | undefined;

/** Lays out inputs, and zeroed room of the given sizes, in the kernel's memory. They last until the next call. */
function lend(...parts: (Uint8Array | number)[]): [Kernel, Uint8Array[]] {
  const kernel = kept ?? startKernel();
  const sizes = parts.map((part) => (typeof part === "number" ? part : part.length));
  const aligned = (size: number): number => Math.ceil(size / 4) * 4;
  let address = aligned(kernel.heapStart());
  const end = sizes.reduce((sum, size) => sum + aligned(size), address);
  const lacking = end - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_SIZE));
  kept = end <= MOST_KEPT ? kernel : undefined;
  const views = parts.map((part, i) => {
    const view = new Uint8Array(kernel.memory.buffer, address, sizes[i]);
    address += aligned(sizes[i]);
    if (typeof part === "number") view.fill(0);
    else view.set(part);
    return view;
  });
  return [kernel, views];
}

const wordsOf = (bytes: Uint8Array): Int32Array => new Int32Array(bytes.slice().buffer);

/** The distinct colours of RGBA pixels (`CLEAR` and `TRANSLUCENT` among them), unless there are over 256. */
export function scanColors(rgba: Uint8Array): { colors: number[]; indices: Uint8Array } | undefined {
  const [kernel, [source, piece, colors, slots]] = lend(LISTED_AT_ONCE * 4, LISTED_AT_ONCE, 256 * 4, SLOTS_SIZE);
  const indices = new Uint8Array(rgba.length / 4);
  let known = 0;
  for (let at = 0; at < indices.length; at += LISTED_AT_ONCE) {
    const pixels = Math.min(LISTED_AT_ONCE, indices.length - at);
    source.set(rgba.subarray(at * 4, (at + pixels) * 4));
    known = kernel.listColors(source.byteOffset, pixels, piece.byteOffset, colors.byteOffset, slots.byteOffset, known);
    if (known < 0) return undefined;
    indices.set(piece.subarray(0, pixels), at);
  }
  return { colors: [...wordsOf(colors).subarray(0, known)], indices };
}

/** How often each of the 256 values occurs. */
export function countValues(values: Uint8Array): Int32Array {
  const [kernel, [source, counts]] = lend(values, 256 * 4);
  kernel.countValues(source.byteOffset, values.length, counts.byteOffset);
  return wordsOf(counts);
}

export function lookUp(values: Uint8Array, table: Uint8Array): Uint8Array {
  const [kernel, [source, entries]] = lend(values, table);
  kernel.lookUp(source.byteOffset, values.length, entries.byteOffset);
  return source.slice();
}

/** 1 for each row and column that differs from the one before. */
export function findEdges(values: Uint8Array, { width, height }: Size): { rows: Uint8Array; columns: Uint8Array } {
  const [kernel, [source, rows, columns]] = lend(values, height, width);
  kernel.findEdges(source.byteOffset, width, height, rows.byteOffset, columns.byteOffset);
  return { rows: rows.slice(), columns: columns.slice() };
}

/** The picture must be whole cells of an even width. */
export function findCellSets(
  values: Uint8Array,
  { width, height }: Size,
  cell: Size,
): { sets: Int32Array; unpaired: Int32Array } {
  const size = (values.length / (cell.width * cell.height)) * 4;
  const [kernel, [source, sets, unpaired]] = lend(values, size, size);
  kernel.findCellSets(source.byteOffset, width, height, cell.width, cell.height, sets.byteOffset, unpaired.byteOffset);
  return { sets: wordsOf(sets), unpaired: wordsOf(unpaired) };
}

/** `layouts` has four bytes for each 8 pixels across and `lines` down: the colour that takes each pixel value. */
export function packBitmap(
  values: Uint8Array,
  { width, height }: Size,
  layouts: Uint8Array,
  lines: number,
  bits: 1 | 2,
): Uint8Array {
  const [kernel, [source, colors, bitmap]] = lend(values, layouts, values.length / 8);
  kernel.packBitmap(source.byteOffset, width, height, colors.byteOffset, lines, bits, bitmap.byteOffset);
  return bitmap.slice();
}
