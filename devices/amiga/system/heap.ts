/** Exec's free memory. The books are kept outside the machine, where a program cannot overwrite them. */
import { loadFields, type State, saveFields } from "../../state.ts";

export const MEMF = {
  PUBLIC: 1,
  CHIP: 2,
  FAST: 4,
  CLEAR: 0x10000,
  LARGEST: 0x20000,
  REVERSE: 0x40000,
  TOTAL: 0x80000,
} as const;

const GRANULE = 8;
const granules = (size: number): number => Math.ceil(size / GRANULE);

interface Run {
  address: number;
  size: number;
}

class Region {
  readonly start: number;
  readonly kind: number;
  readonly used: Uint8Array;

  constructor(start: number, size: number, kind: number) {
    this.start = start;
    this.kind = kind;
    this.used = new Uint8Array(size / GRANULE);
  }

  /** The granules of a range, as far as they are in this region. */
  span(address: number, size: number): Uint8Array {
    const offset = address - this.start;
    return offset < 0 ? new Uint8Array() : this.used.subarray(Math.floor(offset / GRANULE), granules(offset + size));
  }

  freeRuns(): Run[] {
    const runs: Run[] = [];
    for (let first = this.used.indexOf(0); first >= 0; ) {
      const next = this.used.indexOf(1, first);
      const end = next < 0 ? this.used.length : next;
      runs.push({ address: this.start + first * GRANULE, size: (end - first) * GRANULE });
      first = this.used.indexOf(0, end);
    }
    return runs;
  }
}

export class Heap {
  /** Chip RAM is the scarcer, so it is tried last. */
  private readonly regions: readonly [slow: Region, chip: Region];

  constructor(chipSize: number, slowStart: number, slowSize: number) {
    this.regions = [new Region(slowStart, slowSize, MEMF.FAST), new Region(0, chipSize, MEMF.CHIP)];
  }

  /** Gives 0 if there is no room. */
  allocate(size: number, flags: number): number {
    if (size === 0) return 0;
    const fitting = this.freeRuns(flags).filter((run) => run.size >= size);
    if (fitting.length === 0) return 0;
    const last = fitting[fitting.length - 1];
    const address = flags & MEMF.REVERSE ? last.address + last.size - granules(size) * GRANULE : fitting[0].address;
    return this.allocateAt(address, size);
  }

  allocateAt(address: number, size: number): number {
    const start = address - (address % GRANULE);
    const isFree = this.freeRuns(0).some((run) => start >= run.address && address + size <= run.address + run.size);
    if (!isFree) return 0;
    this.mark(address, size, 1);
    return start;
  }

  free(address: number, size: number): void {
    this.mark(address, size, 0);
  }

  /** Keeps a range from being handed out, whatever is in it. */
  reserve(address: number, size: number): void {
    this.mark(address, size, 1);
  }

  available(flags: number): number {
    if (flags & MEMF.TOTAL) return this.matching(flags).reduce((total, { used }) => total + used.length * GRANULE, 0);
    const add = flags & MEMF.LARGEST ? Math.max : (a: number, b: number): number => a + b;
    return this.freeRuns(flags).reduce((total, { size }) => add(total, size), 0);
  }

  kindOf(address: number): number {
    const region = this.regions.find((region) => region.span(address, 1).length > 0);
    return region ? region.kind | MEMF.PUBLIC : 0;
  }

  saveState(): State {
    return saveFields(this.books(), ["slow", "chip"]);
  }

  loadState(state: State): void {
    loadFields(this.books(), ["slow", "chip"], state);
  }

  private books(): { slow: Uint8Array; chip: Uint8Array } {
    return { slow: this.regions[0].used, chip: this.regions[1].used };
  }

  private matching(flags: number): Region[] {
    return this.regions.filter(({ kind }) => !(flags & (MEMF.CHIP | MEMF.FAST) & ~kind));
  }

  private freeRuns(flags: number): Run[] {
    return this.matching(flags).flatMap((region) => region.freeRuns());
  }

  private mark(address: number, size: number, used: number): void {
    for (const region of this.regions) region.span(address, size).fill(used);
  }
}
