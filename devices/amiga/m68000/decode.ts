import { ARITHMETIC } from "./arithmetic.ts";
import { BITS } from "./bits.ts";
import { FLOW } from "./control.ts";
import { type Bus, M68000, type Operation, VECTOR } from "./cpu.ts";
import { MOVES } from "./moves.ts";
import { MULTIPLY } from "./multiply.ts";

const INSTRUCTIONS = [...MOVES, ...ARITHMETIC, ...MULTIPLY, ...BITS, ...FLOW];

const illegal: Operation = (cpu) => {
  if (!cpu.bus.intercept(cpu.instructionAddress)) cpu.refuse(VECTOR.illegal);
};

/** Filled as opcodes are met: a program uses few of them. */
const decoded = new Array<Operation | undefined>(0x10000).fill(undefined);

function search(opcode: number): Operation {
  let operation: Operation | undefined;
  for (const instruction of INSTRUCTIONS) operation ??= instruction(opcode);
  decoded[opcode] = operation ?? illegal;
  return operation ?? illegal;
}

const decode = (opcode: number): Operation => decoded[opcode] ?? search(opcode);

export function createM68000(bus: Bus): M68000 {
  return new M68000(bus, decode);
}
