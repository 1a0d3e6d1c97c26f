// Brings a machine from power-on to the moment at which its user has loaded a program and typed RUN.

import { STACK } from "../cpu/core.ts";
import { OPERATIONS } from "../cpu/operations.ts";
import { bytesOf } from "../drive/disk.ts";
import { DRIVE_NUMBER } from "../drive/drive.ts";
import type { C64 } from "../machine.ts";
import { BACKGROUND_COLOR, BORDER_COLOR } from "../vic/registers.ts";
import { ENTRIES } from "./rom.generated.ts";
import * as Variable from "./variables.ts";

/** Commodore's ROMs take about 130. */
const LONGEST_BOOT = 600;
/** Where LOAD's way back to BASIC lies on the stack, and the vectors that it passes through. */
const RETURN_ADDRESSES = { first: STACK + 0xf6, last: STACK + 0xf9 };
const VECTORS = { first: 0x0300, last: 0x0333 };
const VIC = 0xd000;
const BLUE = 6;
const LIGHT_BLUE = 14;

export interface Program {
  address: number;
  data: Uint8Array;
}

/** Runs the firmware until it waits for a command. False if it never does. */
export function boot(machine: C64): boolean {
  const waiting = (): boolean =>
    machine.hasStandIn
      ? machine.peek(Variable.PROGRAM_START) === 1
      : machine.log.includes("READY.") && machine.peek(Variable.CURSOR_OFF) === 0;
  while (!waiting()) if (machine.runFrame().reason === "fault" || machine.frame > LONGEST_BOOT) return false;
  useUsualColors(machine);
  machine.runFrame();
  machine.board.vic.monitor.frames = 0;
  machine.services.log = "";
  return true;
}

/** Programs take light blue on blue for granted, and Open ROMs start in other colours. */
function useUsualColors(machine: C64): void {
  machine.poke(VIC + BORDER_COLOR, LIGHT_BLUE);
  machine.poke(VIC + BACKGROUND_COLOR, BLUE);
  machine.poke(Variable.TEXT_COLOR, LIGHT_BLUE);
  machine.board.memory.colorRam.fill(LIGHT_BLUE, 0, 1000);
}

/** How a program starts: with RUN, by loading over the stack or a vector, or at an address. */
export function startOf({ address, data }: Program): "run" | "itself" | number {
  const covers = ({ first, last }: typeof VECTORS): boolean => address <= last && address + data.length > first;
  if (covers(RETURN_ADDRESSES) || covers(VECTORS)) return "itself";
  // A BASIC line starts with a link to the next, which cannot be in page 0.
  return data[Variable.BASIC_START + 1 - address] > 0 ? "run" : address;
}

/** Loads a program into a machine that has booted, and sets it off. */
export function launch(machine: C64, program: Program, start = startOf(program)): void {
  const { board } = machine;
  const { cpu } = board;
  // It must not be in the middle of an interrupt.
  while (cpu.interruptsOff || cpu.interruptDue) cpu.step();
  if (start === "itself") {
    cpu.s = RETURN_ADDRESSES.first - STACK - 1;
    board.pokeWord(RETURN_ADDRESSES.first, ENTRIES.STOP - 1);
    board.pokeWord(RETURN_ADDRESSES.first + 2, ENTRIES.READY - 1);
  }
  board.poke(Variable.DEVICE, DRIVE_NUMBER);
  for (const offset of [0, 2, 4]) board.pokeWord(Variable.PROGRAM_END + offset, program.address + program.data.length);
  machine.services.store(program.data, program.address);

  if (start === "itself") {
    OPERATIONS.RTS(cpu, 0);
  } else if (!machine.hasStandIn) {
    const keys = bytesOf(start === "run" ? "RUN\r" : `SYS${start}\r`);
    board.memory.ram.set(keys, Variable.KEY_BUFFER);
    board.poke(Variable.KEY_COUNT, keys.length);
  } else if (start === "run") {
    cpu.pc = ENTRIES.RUN;
  } else {
    board.pokeWord(Variable.SYS_ADDRESS, start);
    // An empty line in the input buffer, for when it returns.
    board.pokeWord(Variable.TEXT_POINTER, 0x0200);
    cpu.pc = ENTRIES.CALL_SYS;
  }
}
