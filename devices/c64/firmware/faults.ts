// Why a program cannot go on, in its author's terms.

import { hex } from "../../hex.ts";
import type { Stop } from "../../machine.ts";
import type { Board } from "../board.ts";
import { STACK } from "../cpu/core.ts";
import { LINE_NUMBER } from "./variables.ts";

export type Fault = Extract<Stop, { reason: "fault" }>;

const USE_ROMS = "give a full set of ROMs with --roms DIR (your own, or Debian's open-roms)";

const fault = (problem: string, remedy?: string): Fault => ({ reason: "fault", problem, ...(remedy && { remedy }) });

export function jammed({ cpu }: Board): Fault {
  return fault(`the processor jammed on opcode ${hex(cpu.opcode, 2)} at ${hex(cpu.pc)}`);
}

export function missingRom(address: number): Fault {
  const rom = address >= 0xe000 ? "KERNAL" : "BASIC";
  return fault(`the program runs the ${rom} ROM at ${hex(address)}, which the built-in stand-in lacks`, USE_ROMS);
}

export function missingBasic(board: Board): Fault {
  const line = board.peekWord(LINE_NUMBER);
  return fault(`line ${line} is BASIC, of which the built-in stand-in knows only SYS, POKE, REM and END`, USE_ROMS);
}

/** Call from the KERNAL's BRK handler, where the stack holds Y, X, A, the status, and the address two bytes on. */
export function unhandledBreak({ cpu, memory }: Board): Fault {
  const [low, high] = [5, 6].map((depth) => memory.ram[STACK | ((cpu.s + depth) & 0xff)]);
  return fault(`the program ran into a BRK at ${hex((((high << 8) | low) - 2) & 0xffff)}`);
}

export function driveCode(): Fault {
  return fault(
    "the program starts code in the disk drive, as fast loaders do, and the drive's processor is not emulated",
    "use a version that loads through the KERNAL, a cartridge, or a VICE snapshot taken after loading",
  );
}
