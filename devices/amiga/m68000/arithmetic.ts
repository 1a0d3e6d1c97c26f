/** Addition, subtraction, comparison and logic. */
import * as alu from "./alu.ts";
import { A0, type M68000, type Operation, type Size } from "./cpu.ts";
import { type Fields, type Instruction, instruction } from "./instruction.ts";
import {
  ALTERABLE,
  ANY,
  DATA,
  DATA_ALTERABLE,
  IMMEDIATE,
  immediate,
  isRegister,
  MEMORY_ALTERABLE,
  POSTINCREMENT,
  predecrement,
  readOperand,
  signed,
  writeBack,
  writeRegister,
} from "./operands.ts";

type Form = (calculate: alu.Calculation) => (fields: Fields) => Operation;

/** The ALU is 16 bits wide, so a long in a register takes a second pass. */
const secondPass = (ea: number, size: Size, cycles: number): number => (size === 4 && isRegister(ea) ? cycles : 0);

/** After a read from memory, half of that pass is hidden. */
const longDelay = (ea: number): number => (isRegister(ea) || ea === IMMEDIATE ? 4 : 2);

const toRegister: Form =
  (calculate) =>
  ({ size, ea, x }) => {
    const delay = size === 4 ? longDelay(ea) : 0;
    return (cpu) => {
      const source = readOperand(cpu, ea, size);
      writeRegister(cpu, x, size, calculate(cpu, signed(cpu.registers[x], size), source, size));
      cpu.clock += delay;
    };
  };

function modify(cpu: M68000, calculate: alu.Calculation, ea: number, size: Size, source: number): void {
  writeBack(cpu, ea, size, calculate(cpu, readOperand(cpu, ea, size), source, size));
  cpu.clock += secondPass(ea, size, 4);
}

const fromRegister: Form =
  (calculate) =>
  ({ size, ea, x }) =>
  (cpu) =>
    modify(cpu, calculate, ea, size, signed(cpu.registers[x], size));

const fromImmediate: Form =
  (calculate) =>
  ({ size, ea }) =>
  (cpu) =>
    modify(cpu, calculate, ea, size, immediate(cpu, size));

function quick({ opcode, size, ea, x }: Fields): Operation {
  const amount = x || 8;
  const subtracts = (opcode & 0x100) !== 0;
  if (ea >> 3 !== 0b001) return (cpu) => modify(cpu, subtracts ? alu.subtract : alu.add, ea, size, amount);
  return (cpu) => {
    cpu.registers[ea] += subtracts ? -amount : amount;
    cpu.clock += 4;
  };
}

function toAddress(sign: 1 | -1): (fields: Fields) => Operation {
  return ({ opcode, ea, x }) => {
    const size = opcode & 0x100 ? 4 : 2;
    const delay = size === 4 ? longDelay(ea) : 4;
    return (cpu) => {
      const source = readOperand(cpu, ea, size);
      cpu.registers[A0 + x] += Math.imul(sign, source);
      cpu.clock += delay;
    };
  };
}

/** ADDX, SUBX, ABCD and SBCD: between two data registers, or two predecremented addresses. */
function chained(calculate: alu.Calculation, { opcode, x, y }: Fields, size: Size, delay: number): Operation {
  if (opcode & 8) {
    return (cpu) => {
      cpu.clock += 2;
      const source = cpu.read(predecrement(cpu, A0 + y, size), size);
      const address = predecrement(cpu, A0 + x, size);
      cpu.write(address, size, calculate(cpu, cpu.read(address, size), source, size));
    };
  }
  return (cpu) => {
    writeRegister(cpu, x, size, calculate(cpu, signed(cpu.registers[x], size), signed(cpu.registers[y], size), size));
    cpu.clock += delay;
  };
}

const extended: Form = (calculate) => (fields) => chained(calculate, fields, fields.size, fields.size === 4 ? 4 : 0);
const decimal: Form = (calculate) => (fields) => chained(calculate, fields, 1, 2);

function unary(calculate: (cpu: M68000, value: number, size: Size) => number): (fields: Fields) => Operation {
  return ({ size, ea }) =>
    (cpu) => {
      writeBack(cpu, ea, size, calculate(cpu, readOperand(cpu, ea, size), size));
      cpu.clock += secondPass(ea, size, 2);
    };
}

const negx = unary((cpu, value, size) => alu.subtractExtended(cpu, 0, value, size));
const clr = unary((cpu) => alu.test(cpu, 0));
const neg = unary((cpu, value, size) => alu.subtract(cpu, 0, value, size));
const not = unary((cpu, value) => alu.test(cpu, ~value));

function nbcd({ ea }: Fields): Operation {
  return (cpu) => {
    writeBack(cpu, ea, 1, alu.subtractDecimal(cpu, 0, readOperand(cpu, ea, 1), 1));
    if (isRegister(ea)) cpu.clock += 2;
  };
}

function tst({ size, ea }: Fields): Operation {
  return (cpu) => alu.test(cpu, readOperand(cpu, ea, size));
}

function cmp({ size, ea, x }: Fields): Operation {
  return (cpu) => {
    const source = readOperand(cpu, ea, size);
    alu.compare(cpu, signed(cpu.registers[x], size), source, size);
    if (size === 4) cpu.clock += 2;
  };
}

function cmpa({ opcode, ea, x }: Fields): Operation {
  const size = opcode & 0x100 ? 4 : 2;
  return (cpu) => {
    const source = readOperand(cpu, ea, size);
    alu.compare(cpu, cpu.registers[A0 + x], source, 4);
    cpu.clock += 2;
  };
}

function cmpi({ size, ea }: Fields): Operation {
  return (cpu) => {
    const source = immediate(cpu, size);
    alu.compare(cpu, readOperand(cpu, ea, size), source, size);
    cpu.clock += secondPass(ea, size, 2);
  };
}

function cmpm({ size, x, y }: Fields): Operation {
  return (cpu) => {
    const source = readOperand(cpu, (POSTINCREMENT << 3) | y, size);
    alu.compare(cpu, readOperand(cpu, (POSTINCREMENT << 3) | x, size), source, size);
  };
}

export const ARITHMETIC: readonly Instruction[] = [
  instruction("0000 0000 ss eeeeee", fromImmediate(alu.or), DATA_ALTERABLE),
  instruction("0000 0010 ss eeeeee", fromImmediate(alu.and), DATA_ALTERABLE),
  instruction("0000 0100 ss eeeeee", fromImmediate(alu.subtract), DATA_ALTERABLE),
  instruction("0000 0110 ss eeeeee", fromImmediate(alu.add), DATA_ALTERABLE),
  instruction("0000 1010 ss eeeeee", fromImmediate(alu.eor), DATA_ALTERABLE),
  instruction("0000 1100 ss eeeeee", cmpi, DATA_ALTERABLE),
  instruction("0100 0000 ss eeeeee", negx, DATA_ALTERABLE),
  instruction("0100 0010 ss eeeeee", clr, DATA_ALTERABLE),
  instruction("0100 0100 ss eeeeee", neg, DATA_ALTERABLE),
  instruction("0100 0110 ss eeeeee", not, DATA_ALTERABLE),
  instruction("0100 1000 00 eeeeee", nbcd, DATA_ALTERABLE),
  instruction("0100 1010 ss eeeeee", tst, DATA_ALTERABLE),
  instruction("0101 xxxd ss eeeeee", quick, ALTERABLE),
  instruction("1000 xxx0 ss eeeeee", toRegister(alu.or), DATA),
  instruction("1000 xxx1 ss eeeeee", fromRegister(alu.or), MEMORY_ALTERABLE),
  instruction("1000 xxx1 00 00myyy", decimal(alu.subtractDecimal)),
  instruction("1001 xxx0 ss eeeeee", toRegister(alu.subtract), ANY),
  instruction("1001 xxx1 ss eeeeee", fromRegister(alu.subtract), MEMORY_ALTERABLE),
  instruction("1001 xxx1 ss 00myyy", extended(alu.subtractExtended)),
  instruction("1001 xxxl 11 eeeeee", toAddress(-1), ANY),
  instruction("1011 xxx0 ss eeeeee", cmp, ANY),
  instruction("1011 xxxl 11 eeeeee", cmpa, ANY),
  instruction("1011 xxx1 ss 001yyy", cmpm),
  instruction("1011 xxx1 ss eeeeee", fromRegister(alu.eor), DATA_ALTERABLE),
  instruction("1100 xxx0 ss eeeeee", toRegister(alu.and), DATA),
  instruction("1100 xxx1 ss eeeeee", fromRegister(alu.and), MEMORY_ALTERABLE),
  instruction("1100 xxx1 00 00myyy", decimal(alu.addDecimal)),
  instruction("1101 xxx0 ss eeeeee", toRegister(alu.add), ANY),
  instruction("1101 xxx1 ss eeeeee", fromRegister(alu.add), MEMORY_ALTERABLE),
  instruction("1101 xxx1 ss 00myyy", extended(alu.addExtended)),
  instruction("1101 xxxl 11 eeeeee", toAddress(1), ANY),
];
