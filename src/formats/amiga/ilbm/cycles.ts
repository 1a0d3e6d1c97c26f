import type { ByteReader } from "../../../binary/reader.ts";
import { rgb } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import type { ColorCycle } from "../../document.ts";
import { chunk, chunkReader, type IffChunk, type IffGroup } from "../iff.ts";

/** BRNG is Brilliance's, and repeats the others. */
export const CYCLE_CHUNKS = ["CRNG", "DRNG", "CCRT", "BRNG"];

type Cell = NonNullable<ColorCycle["cells"]>[number];

const ACTIVE = 1;
const REVERSED = 2;
const RATE_PER_STEP = 16_384 / 60;
/** Deluxe Paint's rate for a range that stands still. */
const NO_RATE = 36;

/** The ranges that move. Painters also store unused ones, some full of junk. */
export function readCycles(form: IffGroup, colors: Palette): ColorCycle[] {
  const cycles = new Map<string, ColorCycle>();
  for (const node of form.chunks) {
    const cycle = "data" in node ? readCycle(node, form.type, colors) : undefined;
    if (!cycle || (cycle.low >= cycle.high && !cycle.cells) || cycle.high >= colors.length) continue;
    const range = `${cycle.low}-${cycle.high} ${cycle.cells?.length}`;
    if (!cycles.has(range)) cycles.set(range, cycle);
  }
  return [...cycles.values()];
}

function readCycle(source: IffChunk, formType: string, colors: Palette): ColorCycle | undefined {
  const { id, data } = source;
  // Deluxe Paint for DOS, which writes PBM, cycles every range that has a rate.
  if (id === "CRNG" && data.length >= 8) return readCrng(chunkReader(source), formType === "PBM ");
  if (id === "DRNG" && data.length >= 8) return readDrng(chunkReader(source), colors);
  if (id === "CCRT" && data.length >= 12) return readCcrt(chunkReader(source));
  return undefined;
}

function readCrng(file: ByteReader, alwaysActive: boolean): ColorCycle | undefined {
  const [rate, flags, low, high] = [file.skip(2).i16be(), file.u16be(), file.u8(), file.u8()];
  if (rate <= NO_RATE || flags > (ACTIVE | REVERSED) || !(flags & ACTIVE || alwaysActive)) return undefined;
  return { low, high, stepsPerSecond: rate / RATE_PER_STEP, reversed: (flags & REVERSED) !== 0 };
}

/** A row of cells, each with a register or a colour of its own. Empty ones fade between their neighbours. */
function readDrng(file: ByteReader, colors: Palette): ColorCycle | undefined {
  const [rate, flags, ownColors, registers] = [file.skip(2).i16be(), file.u16be(), file.u8(), file.u8()];
  if (rate <= NO_RATE || !(flags & ACTIVE) || registers === 0 || file.remaining < ownColors * 4 + registers * 2) return;
  const filled = new Map<number, Cell>();
  for (let i = 0; i < ownColors; i++) filled.set(file.u8(), { color: rgb(file.u8(), file.u8(), file.u8()) });
  for (let i = 0; i < registers; i++) {
    const [place, entry] = [file.u8(), file.u8()];
    filled.set(place, { color: colors[entry], entry });
  }
  const cells = [...filled]
    .sort(([a], [b]) => a - b)
    .flatMap(([place, cell], i, all) => {
      const [nextPlace, next] = all[i + 1] ?? [place + 1, cell];
      return [cell, ...fade(cell.color, next.color, nextPlace - place)];
    });
  const entries = cells.flatMap(({ entry }) => entry ?? []);
  const range = { low: Math.min(...entries), high: Math.max(...entries), stepsPerSecond: rate / RATE_PER_STEP };
  if (cells.every(({ entry }, i) => entry === range.low + i)) return { ...range, reversed: false };
  if (cells.every(({ entry }, i) => entry === range.high - i)) return { ...range, reversed: true };
  return { ...range, reversed: false, cells };
}

/** The colours between two that lie `steps` apart. */
function fade(from: number, to: number, steps: number): Cell[] {
  return Array.from({ length: steps - 1 }, (_, i) => {
    const [red, green, blue] = [16, 8, 0].map((shift) => {
      const [start, end] = [(from >> shift) & 255, (to >> shift) & 255];
      return Math.round(start + ((end - start) * (i + 1)) / steps);
    });
    return { color: rgb(red, green, blue) };
  });
}

/** Graphicraft's: a direction, a range and the time of a step. */
function readCcrt(file: ByteReader): ColorCycle | undefined {
  const [direction, low, high] = [file.i16be(), file.u8(), file.u8()];
  const seconds = file.u32be() + file.u32be() / 1e6;
  if (Math.abs(direction) !== 1 || seconds === 0) return undefined;
  return { low, high, stepsPerSecond: 1 / seconds, reversed: direction < 0 };
}

export function cycleChunk({ low, high, stepsPerSecond, reversed, cells }: ColorCycle): IffChunk {
  const rate = Math.min(0x7fff, Math.max(NO_RATE + 1, Math.round(stepsPerSecond * RATE_PER_STEP)));
  const flags = ACTIVE | (reversed ? REVERSED : 0);
  if (!cells) return chunk("CRNG", (out) => out.u16be(0).u16be(rate).u16be(flags).u8(low).u8(high));
  const placed = (reversed ? cells.toReversed() : cells).map((cell, place) => ({ ...cell, place }));
  const own = placed.filter(({ entry }) => entry === undefined);
  return chunk("DRNG", (out) => {
    out
      .u8(0)
      .u8(cells.length - 1)
      .u16be(rate)
      .u16be(ACTIVE);
    out.u8(own.length).u8(cells.length - own.length);
    for (const { place, color } of own) out.u32be((place << 24) | color);
    for (const { place, entry } of placed) if (entry !== undefined) out.u8(place).u8(entry);
  });
}
