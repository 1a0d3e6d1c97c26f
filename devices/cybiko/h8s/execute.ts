import { operate, shiftLeft, shiftRight } from "./alu.ts";
import { branchNear } from "./branches.ts";
import { BYTE, type Cpu, WORD } from "./cpu.ts";
import {
  ADD_POINTER,
  BRANCH,
  IMMEDIATE,
  IMMEDIATE_BYTE,
  INSTRUCTIONS,
  MOVE,
  MOVE_LONG,
  REGISTERS,
  SHIFT_LEFT,
  SHIFT_RIGHT,
} from "./opcodes.ts";
import { move, moveLong } from "./transfers.ts";

/**
 * Runs one instruction, and more while the clock is short of both `until` and the bus's deadline. Gives the last one's
 * first word. The common kinds are told apart by comparisons, since a call through a table costs more than they do.
 */
export function execute(cpu: Cpu, until: number): number {
  const { bus } = cpu;
  let opcode: number;
  do {
    cpu.start = cpu.pc;
    opcode = cpu.fetch();
    const instruction = INSTRUCTIONS[opcode >> 4];
    const { kind, size, argument } = instruction;
    if (kind <= IMMEDIATE) {
      let source: number;
      if (kind === REGISTERS) source = cpu.get(size, opcode >> 4);
      else if (kind === IMMEDIATE_BYTE) source = opcode << BYTE;
      else source = size === WORD ? cpu.fetch() << WORD : cpu.fetchLong();
      operate(cpu, argument, size, kind === IMMEDIATE_BYTE ? opcode >> 8 : opcode, source);
    } else if (kind === BRANCH) branchNear(cpu, opcode);
    else if (kind === ADD_POINTER) cpu.er[opcode & 7] += argument;
    else if (kind === MOVE) move(cpu, size, opcode);
    else if (kind === MOVE_LONG) moveLong(cpu);
    else if (kind === SHIFT_LEFT) shiftLeft(cpu, size, opcode);
    else if (kind === SHIFT_RIGHT) shiftRight(cpu, size, opcode);
    else instruction.handler(cpu, opcode, size);
  } while (bus.clock < bus.deadline && bus.clock < until);
  return opcode;
}
