import type { Stateful } from "../parts.ts";

/** One of the chip's on-chip supporting modules. Times are states since power-on. */
export interface Module extends Stateful {
  /** Whether one of its registers is at this address. */
  answers(address: number): boolean;
  read(address: number): number;
  write(address: number, value: number): void;
  advance?(from: number, to: number): void;
  /** The earliest time at which it may ask for an interrupt by itself. */
  nextEvent?(now: number): number;
  /** Adds the vectors of the interrupts that it is asking for. */
  request(vectors: number[]): void;
}

/** Reads the half of a 16-bit register that an address names. */
export function halfOf(word: number, address: number): number {
  return address & 1 ? word & 0xff : word >> 8;
}

export function withHalf(word: number, address: number, value: number): number {
  return address & 1 ? (word & 0xff00) | value : (word & 0xff) | (value << 8);
}
