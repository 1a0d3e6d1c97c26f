/**
 * The stand-in's ROM. Apart from the routines of rom.s it is all gates: an ILLEGAL, which calls the host, and an RTS.
 * A gate's address says which function of which library it is, or which exception.
 */
import { ROM } from "../memory-map.ts";
import { Ram } from "../ram.ts";
import { ROM_CODE, ROM_ORIGIN } from "./rom.ts";

const ROM_SIZE = 0x80000;
const GATE = [0x4a, 0xfc, 0x4e, 0x75];
const FIRST_GATE = ROM + 0x10000;
export const GATES_IN_A_TABLE = 256;

export function buildRom(): Ram {
  const rom = new Ram(ROM_SIZE);
  rom.bytes.set(GATE);
  for (let filled = GATE.length; filled < ROM_SIZE; filled *= 2) rom.bytes.copyWithin(filled, 0, filled);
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
