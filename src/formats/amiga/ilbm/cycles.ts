import type { ByteReader } from "../../../binary/reader.ts";
import type { ColorCycle } from "../../document.ts";
import { chunk, chunkReader, type IffChunk, type IffGroup } from "../iff.ts";

/** BRNG is Brilliance's, and repeats the others. */
export const CYCLE_CHUNKS = ["CRNG", "DRNG", "CCRT", "BRNG"];

const ACTIVE = 1;
const REVERSED = 2;
const RATE_PER_STEP = 16_384 / 60;
/** Deluxe Paint's rate for a range that stands still. */
const NO_RATE = 36;

/** The ranges that move. Painters also store unused ones, some full of junk. */
export function readCycles(form: IffGroup, colorCount: number): ColorCycle[] {
  const cycles = new Map<string, ColorCycle>();
  for (const node of form.chunks) {
    const cycle = "data" in node ? readCycle(node, form.type) : undefined;
    if (!cycle || cycle.low >= cycle.high || cycle.high >= colorCount) continue;
    const range = `${cycle.low}-${cycle.high}`;
    if (!cycles.has(range)) cycles.set(range, cycle);
  }
  return [...cycles.values()];
}

function readCycle(source: IffChunk, formType: string): ColorCycle | undefined {
  const { id, data } = source;
  // Deluxe Paint for DOS, which writes PBM, cycles every range that has a rate.
  if (id === "CRNG" && data.length >= 8) return readCrng(chunkReader(source), formType === "PBM ");
  if (id === "DRNG" && data.length >= 8) return readDrng(chunkReader(source));
  if (id === "CCRT" && data.length >= 12) return readCcrt(chunkReader(source));
  return undefined;
}

function readCrng(file: ByteReader, alwaysActive: boolean): ColorCycle | undefined {
  const [rate, flags, low, high] = [file.skip(2).i16be(), file.u16be(), file.u8(), file.u8()];
  if (rate <= NO_RATE || flags > (ACTIVE | REVERSED) || !(flags & ACTIVE || alwaysActive)) return undefined;
  return { low, high, stepsPerSecond: rate / RATE_PER_STEP, reversed: (flags & REVERSED) !== 0 };
}

/** A row of cells, each a register or a colour of its own. Only a run of neighbouring registers is a rotation. */
function readDrng(file: ByteReader): ColorCycle | undefined {
  const [rate, flags, ownColors, length] = [file.skip(2).i16be(), file.u16be(), file.u8(), file.u8()];
  if (rate <= NO_RATE || !(flags & ACTIVE) || ownColors > 0 || length < 2 || file.remaining < length * 2) return;
  const cells = Array.from({ length }, () => ({ cell: file.u8(), register: file.u8() }));
  const registers = cells.sort((a, b) => a.cell - b.cell).map(({ register }) => register);
  const step = registers[1] > registers[0] ? 1 : -1;
  if (registers.some((register, i) => register !== registers[0] + i * step)) return undefined;
  const [low, high] = [Math.min(...registers), Math.max(...registers)];
  return { low, high, stepsPerSecond: rate / RATE_PER_STEP, reversed: step < 0 };
}

/** Graphicraft's: a direction, a range and the time of a step. */
function readCcrt(file: ByteReader): ColorCycle | undefined {
  const [direction, low, high] = [file.i16be(), file.u8(), file.u8()];
  const seconds = file.u32be() + file.u32be() / 1e6;
  if (Math.abs(direction) !== 1 || seconds === 0) return undefined;
  return { low, high, stepsPerSecond: 1 / seconds, reversed: direction < 0 };
}

export function cycleChunk({ low, high, stepsPerSecond, reversed }: ColorCycle): IffChunk {
  const rate = Math.min(0x7fff, Math.max(NO_RATE + 1, Math.round(stepsPerSecond * RATE_PER_STEP)));
  const flags = ACTIVE | (reversed ? REVERSED : 0);
  return chunk("CRNG", (out) => out.u16be(0).u16be(rate).u16be(flags).u8(low).u8(high));
}
