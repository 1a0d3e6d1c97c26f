/** What the stand-in's library functions have to work with. */
import type { Board } from "../board.ts";
import type { M68000 } from "../m68000/cpu.ts";
import type { GuestMemory } from "./guest-memory.ts";
import type { Heap } from "./heap.ts";

/** Read-only files. Names are relative, with forward slashes, in any case. */
export interface Volume {
  list(): string[];
  read(name: string): Uint8Array | undefined;
}

export interface Kernel {
  readonly cpu: M68000;
  readonly board: Board;
  readonly memory: GuestMemory;
  readonly heap: Heap;
  readonly volume: Volume;
  /** The addresses of ExecBase and of the one process. */
  readonly exec: number;
  readonly process: number;
  /** Gives a library's or resource's base, which it builds on first use. */
  open(name: string): number;
}

/** The registers in which functions take arguments, unsigned. */
export type Arguments = Record<"d0" | "d1" | "d2" | "d3" | "d4" | "a0" | "a1" | "a2" | "a5" | "a6", number>;

/** A library function. A number that it returns goes to D0. */
export type Call = (kernel: Kernel, registers: Arguments) => unknown;
export type Calls = Readonly<Record<string, Call>>;

export interface Library {
  name: string;
  /** Function names from offset -6 down. */
  functions: readonly string[];
  calls: Calls;
  /** Fills in its base structure. */
  initialise?(kernel: Kernel, base: number): void;
}

/** Every library begins with the same four functions. */
export function libraryFunctions(names: string): string[] {
  return ["-", "-", "-", "-", ...names.trim().split(/\s+/)];
}

export const nothing: Call = () => undefined;
export const zero: Call = () => 0;

const NEEDS_KICKSTART = "the stand-in runs programs that take over the machine; boot a disk with --roms DIR for others";

/** Thrown by a call that cannot be done. It stops the machine. */
export class Refusal extends Error {
  readonly remedy: string;

  constructor(problem: string, remedy = NEEDS_KICKSTART) {
    super(problem);
    this.remedy = remedy;
  }
}

/** Memory for the stand-in's own structures. */
export function allocateCleared({ heap, memory }: Kernel, size: number, flags = 0): number {
  const address = heap.allocate(size, flags);
  if (!address) throw new Refusal("the Amiga has run out of memory", "give it more with --set chipRam=2048");
  memory.clear(address, size);
  return address;
}

export function allocateText(kernel: Kernel, text: string): number {
  const address = allocateCleared(kernel, text.length + 1);
  kernel.memory.setText(address, text);
  return address;
}
