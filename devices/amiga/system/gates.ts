/**
 * The stand-in's ROM. An ILLEGAL in it calls the host. It has the routines of rom.s, and gates: an ILLEGAL and an RTS.
 * A gate's address says which function of which library it is, or which exception.
 */
import { ROM } from "../memory-map.ts";
import { Ram } from "../ram.ts";
import { ROM_CODE, ROM_ORIGIN } from "./rom.ts";

const ROM_SIZE = 0x80000;
const ILLEGAL = [0x4a, 0xfc];
const RTS = [0x4e, 0x75];
const GATE = [...ILLEGAL, ...RTS];
const TABLES = 16;
const FIRST_GATE = ROM + 0x10000;
export const GATES_IN_A_TABLE = 256;

function repeat(bytes: Uint8Array, pattern: readonly number[]): void {
  bytes.set(pattern);
  for (let filled = pattern.length; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
}

export function buildRom(): Ram {
  const rom = new Ram(ROM_SIZE);
  repeat(rom.bytes, ILLEGAL);
  repeat(rom.bytes.subarray(FIRST_GATE - ROM, gateAddress(TABLES, 0) - ROM), GATE);
  rom.bytes.set(ROM_CODE, ROM_ORIGIN - ROM);
  return rom;
}

export function gateAddress(table: number, index: number): number {
  return FIRST_GATE + (table * GATES_IN_A_TABLE + index) * GATE.length;
}

export function gateAt(address: number): { table: number; index: number } {
  const gate = (address - FIRST_GATE) / GATE.length;
  return { table: Math.floor(gate / GATES_IN_A_TABLE), index: gate % GATES_IN_A_TABLE };
}
