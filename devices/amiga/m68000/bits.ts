/** Shifts, rotations and single bits. */
import { holds, test } from "./alu.ts";
import type { M68000, Operation, Size } from "./cpu.ts";
import { type Fields, type Instruction, instruction } from "./instruction.ts";
import {
  DATA,
  DATA_ALTERABLE,
  IMMEDIATE,
  isRegister,
  MEMORY_ALTERABLE,
  readOperand,
  signed,
  writeBack,
  writeRegister,
} from "./operands.ts";

const ARITHMETIC = 0b00;
const WITH_EXTEND = 0b10;
const ROTATE = 0b11;

function shift(cpu: M68000, kind: number, left: boolean, operand: number, size: Size, count: number): number {
  const topBit = 8 * size - 1;
  let value = operand;
  let out = kind === WITH_EXTEND ? +cpu.extend : 0;
  let signChanges = 0;
  for (let step = 0; step < count; step++) {
    const before = value;
    const previous = out;
    out = left ? value >>> 31 : value & 1;
    const entering = kind === ROTATE ? out : kind === WITH_EXTEND ? previous : 0;
    if (left) value = signed((value << 1) | entering, size);
    else if (kind === ARITHMETIC) value >>= 1;
    else value = ((value >> 1) & ~(-1 << topBit)) | (-entering << topBit);
    signChanges |= before ^ value;
  }
  test(cpu, value);
  cpu.overflow = kind === ARITHMETIC && signChanges < 0;
  cpu.carry = out !== 0;
  if (count > 0 && kind !== ROTATE) cpu.extend = cpu.carry;
  return value;
}

function shiftRegister({ opcode, size, x, y }: Fields): Operation {
  const kind = (opcode >> 3) & 3;
  const left = (opcode & 0x100) !== 0;
  return (cpu) => {
    const count = opcode & 0x20 ? cpu.registers[x] & 63 : x || 8;
    writeRegister(cpu, y, size, shift(cpu, kind, left, signed(cpu.registers[y], size), size, count));
    cpu.clock += (size === 4 ? 4 : 2) + 2 * count;
  };
}

function shiftMemory({ opcode, ea, x }: Fields): Operation {
  return (cpu) => writeBack(cpu, ea, 2, shift(cpu, x, (opcode & 0x100) !== 0, readOperand(cpu, ea, 2), 2, 1));
}

const TEST = 0b00;
const CHANGE = 0b01;
const CLEAR = 0b10;

/** BTST, BCHG, BCLR and BSET: on a long in a register, or a byte in memory. */
function singleBit({ opcode, ea, x }: Fields): Operation | undefined {
  const action = (opcode >> 6) & 3;
  const numberInRegister = (opcode & 0x100) !== 0;
  if (action === TEST ? ea === IMMEDIATE && !numberInRegister : !DATA_ALTERABLE(ea)) return undefined;
  const size = isRegister(ea) ? 4 : 1;
  return (cpu) => {
    const number = (numberInRegister ? cpu.registers[x] : cpu.nextWord()) & (8 * size - 1);
    const bit = 1 << number;
    const value = readOperand(cpu, ea, size);
    cpu.zero = (value & bit) === 0;
    if (size === 4 || ea === IMMEDIATE) cpu.clock += 2;
    if (action === TEST) return;
    writeBack(cpu, ea, size, action === CHANGE ? value ^ bit : action === CLEAR ? value & ~bit : value | bit);
    if (size === 4) cpu.clock += (number > 15 ? 2 : 0) + (action === CLEAR ? 2 : 0);
  };
}

function tas({ ea }: Fields): Operation {
  return (cpu) => {
    writeBack(cpu, ea, 1, test(cpu, readOperand(cpu, ea, 1)) | 0x80);
    if (!isRegister(ea)) cpu.clock += 2;
  };
}

function scc({ opcode, ea }: Fields): Operation {
  return (cpu) => {
    const set = holds(cpu, (opcode >> 8) & 15);
    readOperand(cpu, ea, 1);
    writeBack(cpu, ea, 1, set ? 0xff : 0);
    if (set && isRegister(ea)) cpu.clock += 2;
  };
}

export const BITS: readonly Instruction[] = [
  instruction("0000 xxx1 aa eeeeee", singleBit, DATA),
  instruction("0000 1000 aa eeeeee", singleBit, DATA),
  instruction("0100 1010 11 eeeeee", tas, DATA_ALTERABLE),
  instruction("0101 cccc 11 eeeeee", scc, DATA_ALTERABLE),
  instruction("1110 xxxd ss rkkyyy", shiftRegister),
  instruction("1110 0kkd 11 eeeeee", shiftMemory, MEMORY_ALTERABLE),
];
